import { expose } from 'comlink';
import { compileFeed } from '../gtfs/compile/compile.ts';
import type { FeedWarning } from '../gtfs/read/warnings.ts';
import { zipSource } from '../gtfs/read/source.ts';
import type { InspectedFile } from '../src/shared/library.ts';
import { inspectFile } from './inspect.ts';
import { loadSql } from './sql.ts';

export interface ImportedFeed {
  file: InspectedFile;
  warnings: FeedWarning[];
}

async function importFeed(zip: Blob, onProgress: (share: number) => void): Promise<ImportedFeed> {
  const [sql, buffer] = await Promise.all([loadSql(), zip.arrayBuffer()]);
  const { bytes, warnings } = await compileFeed(zipSource(new Uint8Array(buffer)), { sql, onProgress });
  return { file: await inspectFile(sql, bytes), warnings };
}

export type ImportFeed = typeof importFeed;

expose(importFeed);
