import { expose } from 'comlink';
import { PHONE_MAX_STOPS } from '../gtfs/area.ts';
import { findCentres, type Centre } from '../gtfs/compile/centres.ts';
import { compileFeed } from '../gtfs/compile/compile.ts';
import type { FeedWarning } from '../gtfs/read/warnings.ts';
import { zipSource } from '../gtfs/read/source.ts';
import type { Bounds } from '../gtfs/types.ts';
import type { InspectedFile } from '../src/shared/library.ts';
import { inspectFile } from './inspect.ts';
import { loadSql } from './sql.ts';

export interface ImportedFeed {
  file: InspectedFile;
  warnings: FeedWarning[];
}

const service = {
  async compile(zip: Blob, area: Bounds | undefined, onProgress: (share: number) => void): Promise<ImportedFeed> {
    const [sql, buffer] = await Promise.all([loadSql(), zip.arrayBuffer()]);
    const options = { sql, area, maxStops: PHONE_MAX_STOPS, onProgress };
    const { bytes, warnings } = await compileFeed(zipSource(new Uint8Array(buffer)), options);
    return { file: await inspectFile(sql, bytes), warnings };
  },
  findCentres: (zip: Blob, text: string): Promise<Centre[]> => findCentres(zipSource(zip), text),
};

export type ImportService = typeof service;

expose(service);
