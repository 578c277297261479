import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Bounds } from '../../../gtfs/types.ts';
import { orRefuse, Refusal } from '../output/index.ts';
import type { FileOnDisk } from './files.ts';

const PMTILES_3 = 'PMTiles\x03';
/** About 2 km, so that the outermost stops have streets around them. */
const MARGIN_DEG = 0.02;

export function readBasemap(path: string): Promise<FileOnDisk> {
  return orRefuse(`read the basemap ${path}`, async () => {
    const modifiedAt = (await stat(path)).mtimeMs;
    const hash = createHash('sha256');
    let sizeBytes = 0;
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      if (sizeBytes === 0 && chunk.toString('latin1', 0, PMTILES_3.length) !== PMTILES_3) break;
      hash.update(chunk);
      sizeBytes += chunk.length;
    }
    if (sizeBytes === 0) throw new Refusal(`The basemap ${path} is not a PMTiles file of version 3.`);
    return { path, sizeBytes, modifiedAt, sha256: hash.digest('hex') };
  });
}

/** The command that cuts a feed's area out of Protomaps' map of the world. Its builds are named by day. */
export function extractCommand({ west, south, east, north }: Bounds, now: number): string {
  const yesterday = new Date(now - 86_400_000).toISOString().slice(0, 10).replaceAll('-', '');
  const box = [
    Math.max(west - MARGIN_DEG, -180),
    Math.max(south - MARGIN_DEG, -85),
    Math.min(east + MARGIN_DEG, 180),
    Math.min(north + MARGIN_DEG, 85),
  ].map((degrees) => degrees.toFixed(3));
  return `pmtiles extract https://build.protomaps.com/${yesterday}.pmtiles streets.pmtiles --bbox=${box.join(',')} --maxzoom=14`;
}
