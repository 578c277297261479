import { existsSync } from 'node:fs';
import { appendFile, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { loadFeed } from '../cli/feed/load.ts';
import { PACKAGE_DIR } from '../paths.ts';

const TILED = ['stops.txt', 'routes.txt', 'trips.txt', 'stop_times.txt', 'shapes.txt'];
const RENAMED = ['stop_id', 'stop_code', 'parent_station', 'route_id', 'trip_id', 'block_id', 'shape_id'];
const COMMA_OUTSIDE_QUOTES = /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;
const TILE_WIDTH_DEG = 1.2;
const COPIES = 4;
const CACHE = join(PACKAGE_DIR, '.cache', 'map-ready');

/** Unpacks a feed with copies of its city side by side. Ids differ between them, and names do not. */
async function writeTiledFeed(zipPath: string, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, bytes] of Object.entries(unzipSync(await readFile(zipPath)))) {
    const path = join(folder, name);
    const text = new TextDecoder().decode(bytes).trim();
    await writeFile(path, `${text}\n`);
    if (!TILED.includes(name)) continue;
    const [header, ...lines] = text.split(/\r?\n/);
    const columns = header.split(',');
    const isRenamed = columns.map((column) => RENAMED.includes(column));
    const lonAt = columns.findIndex((column) => column.endsWith('_lon'));
    for (let copy = 1; copy < COPIES; copy++) {
      const moved = (field: string, at: number): string => {
        if (field && at === lonAt) return (Number(field) + copy * TILE_WIDTH_DEG).toFixed(6);
        return field && isRenamed[at] ? `c${copy}-${field}` : field;
      };
      const fieldsOf = (line: string): string[] => line.split(line.includes('"') ? COMMA_OUTSIDE_QUOTES : ',');
      await appendFile(path, `${lines.map((line) => fieldsOf(line).map(moved).join(',')).join('\n')}\n`);
    }
  }
}

/** The path of a compiled timetable with four times TransLink's stops. */
export async function tiledTimetable(sharedDir: string): Promise<string> {
  const [folder, path] = [join(CACHE, 'feed'), join(CACHE, 'timetable.bin')];
  if (existsSync(path)) return path;
  await writeTiledFeed(join(sharedDir, 'vancouver', 'translink.zip'), folder);
  await writeFile(path, (await loadFeed(folder)).bytes);
  await rm(folder, { recursive: true });
  return path;
}
