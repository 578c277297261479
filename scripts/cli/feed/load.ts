import { open, readFile, stat } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { describeWarning } from '../../../gtfs/compile/compile.ts';
import { isGzip, looksLikeTimetable } from '../../../gtfs/format/file.ts';
import { presetNamed } from '../../../gtfs/presets/index.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { type FeedSource, textSource } from '../../../gtfs/read/source.ts';
import { sampleFeed } from '../../../gtfs/sample/feed.ts';
import { orRefuse, printWarning, withProgress } from '../output/index.ts';
import { checkCompiledExtent, compileExtent, type Extent } from './area.ts';
import { download, isUrl, withDownloadFile } from './download.ts';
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

async function compile(source: FeedSource, extent: Extent, isSample = false): Promise<Uint8Array> {
  const sql = await loadSql();
  const { bytes, warnings } = await withProgress('Compiling', (onProgress) =>
    compileExtent(source, { sql, onProgress, isSample }, extent),
  );
  for (const warning of warnings) printWarning(describeWarning(warning));
  return bytes;
}

/** Empty for a folder, and for a pipe, which can be read only once. */
async function firstBytes(path: string): Promise<Uint8Array> {
  if (!(await stat(path)).isFile()) return new Uint8Array();
  const file = await open(path);
  return (await file.read(Buffer.alloc(16), 0, 16, 0).finally(() => file.close())).buffer;
}

async function timetableBytesAt(path: string, extent: Extent): Promise<Uint8Array> {
  const start = await orRefuse(`read ${path}`, () => firstBytes(path));
  if (!looksLikeTimetable(start)) return compile(await fileSource(path), extent);
  const bytes = await orRefuse(`read ${path}`, () => readFile(path));
  await checkCompiledExtent(bytes, extent);
  return isGzip(bytes) ? bytes : gzipSync(bytes, { level: 9 });
}

async function opened(feed: string, bytes: Uint8Array, etag: string | null = null): Promise<LoadedFeed> {
  return { bytes, etag, timetable: await openTimetable(await loadSql(), bytes), preset: presetNamed(feed) };
}

/** Reads, or downloads, what FEED names on the command line. Given the last load, it may return that unchanged. */
export async function loadFeed(feed: string, last?: LoadedFeed, extent: Extent = {}): Promise<LoadedFeed> {
  if (feed === SAMPLE) return opened(feed, await compile(textSource(sampleFeed()), extent, true));
  const url = feedUrl(feed);
  if (!url) return opened(feed, await timetableBytesAt(feed, extent));

  return withDownloadFile(async (file) => {
    const { isChanged, etag } = await download(url, file, { etag: last?.etag });
    return last && !isChanged ? last : await opened(feed, await timetableBytesAt(file, extent), etag);
  });
}
