import { mkdtemp, open, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compileFeed, describeWarning } from '../../gtfs/compile/compile.ts';
import { presetNamed } from '../../gtfs/presets/index.ts';
import { openTimetable } from '../../gtfs/query/open.ts';
import type { Timetable } from '../../gtfs/query/types.ts';
import { type FeedSource, textSource } from '../../gtfs/read/source.ts';
import { sampleFeed } from '../../gtfs/sample/feed.ts';
import { orRefuse, printWarning, Refusal, withProgress } from '../output/index.ts';
import { download, isUrl } from './download.ts';
import { fileSource } from './files.ts';
import { loadSql } from './sql.ts';

export const SAMPLE = 'sample';

export interface LoadedFeed {
  /** The timetable file, gzipped, as a phone gets it. */
  bytes: Uint8Array;
  timetable: Timetable;
  /** Only where the feed was asked for by a preset's name, since a preset's services are on the network. */
  preset: ReturnType<typeof presetNamed>;
  /** The version that a server gave its download. */
  etag: string | null;
}

/** Where a feed is downloaded from, if it is. */
export function feedUrl(feed: string): string | null {
  return presetNamed(feed)?.feedUrl ?? (isUrl(feed) ? feed : null);
}

async function compile(source: FeedSource, isSample = false): Promise<Uint8Array> {
  const sql = await loadSql();
  const { bytes, warnings } = await withProgress('Compiling', (onProgress) =>
    compileFeed(source, { sql, onProgress, isSample }),
  );
  for (const warning of warnings) printWarning(describeWarning(warning));
  return bytes;
}

async function kindOf(path: string): Promise<'gtfs' | 'timetable' | 'unpacked timetable'> {
  const stats = await stat(path);
  if (stats.isDirectory()) return 'gtfs';
  if (!stats.isFile()) throw new Refusal(`Cannot read ${path}: it is neither a file nor a folder.`);
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(16), 0, 16, 0).finally(() => file.close());
  if (buffer[0] === 0x1f && buffer[1] === 0x8b) return 'timetable';
  return buffer.toString('latin1') === 'SQLite format 3\0' ? 'unpacked timetable' : 'gtfs';
}

async function timetableBytesAt(path: string): Promise<Uint8Array> {
  const kind = await orRefuse(`read ${path}`, () => kindOf(path));
  if (kind === 'gtfs') return compile(await fileSource(path));
  const bytes = await orRefuse(`read ${path}`, () => readFile(path));
  return kind === 'timetable' ? bytes : gzipSync(bytes, { level: 9 });
}

async function opened(feed: string, bytes: Uint8Array, etag: string | null = null): Promise<LoadedFeed> {
  return { bytes, etag, timetable: await openTimetable(await loadSql(), bytes), preset: presetNamed(feed) };
}

/** Reads, or downloads, what FEED names on the command line. Given the last load, it may return that unchanged. */
export async function loadFeed(feed: string, last?: LoadedFeed): Promise<LoadedFeed> {
  if (feed === SAMPLE) return opened(feed, await compile(textSource(sampleFeed()), true));
  const url = feedUrl(feed);
  if (!url) return opened(feed, await timetableBytesAt(feed));

  const folder = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
  try {
    const file = join(folder, 'download');
    const { isChanged, etag } = await download(url, file, { etag: last?.etag });
    return last && !isChanged ? last : await opened(feed, await timetableBytesAt(file), etag);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
