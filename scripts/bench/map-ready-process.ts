// Does in one process what the page's two workers do to make the map and search ready, with the code in a given folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import initSqlJs from 'sql.js';
import type * as Open from '../../gtfs/query/open.ts';
import type * as Tiles from '../../src/map/network-tiles.ts';

export interface Readiness {
  stopCount: number;
  cpuMs: Record<'open' | 'network' | 'tiles' | 'search', number>;
  /** Both over that before the timetable is opened. */
  peakMb: number;
  keptMb: number;
}

/** The first view of a city, and one of its streets. */
const ZOOMS = [11, 14];
const AROUND = [-1, 0, 1];

const [root, timetablePath] = process.argv.slice(2);
const { openTimetable } = (await import(pathToFileURL(join(root, 'gtfs/query/open.ts')).href)) as typeof Open;
const { tileCutter } = (await import(pathToFileURL(join(root, 'src/map/network-tiles.ts')).href)) as typeof Tiles;
const [sql, bytes] = [await initSqlJs(), readFileSync(timetablePath)];

function liveBytes(): number {
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const cpuMs: Readiness['cpuMs'] = { open: 0, network: 0, tiles: 0, search: 0 };
async function timed<Result>(stage: keyof typeof cpuMs, work: () => Result | Promise<Result>): Promise<Result> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  cpuMs[stage] += (user + system) / 1000;
  return result;
}

const [startLiveBytes, startRssBytes] = [liveBytes(), process.memoryUsage().rss];
const timetable = await timed('open', () => openTimetable(sql, bytes));
const { centre, counts } = timetable.info();
const network = await timed('network', () => timetable.network());
const cut = await timed('tiles', () => tileCutter(network));
const [east, south] = [centre.lon / 360, -Math.asinh(Math.tan((centre.lat * Math.PI) / 180)) / 2 / Math.PI];
for (const zoom of ZOOMS) {
  const [x, y] = [east, south].map((share) => Math.floor((share + 0.5) * 2 ** zoom));
  for (const layer of ['lines', 'stops'] as const) {
    const tiles = await timed('tiles', () =>
      AROUND.flatMap((dx) => AROUND.map((dy) => cut(layer, zoom, x + dx, y + dy))),
    );
    if (tiles.every((tile) => tile.length === 0)) throw new Error(`The map has no ${layer} at zoom ${zoom}.`);
  }
}
await timed('search', () => timetable.prepareSearch());
if ((await timed('search', () => timetable.search('broadway'))).length === 0) throw new Error('Search found nothing.');

const readiness: Readiness = {
  stopCount: counts.stops,
  cpuMs,
  peakMb: (process.resourceUsage().maxRSS * 1024 - startRssBytes) / 1e6,
  keptMb: (liveBytes() - startLiveBytes) / 1e6,
};
console.log(JSON.stringify(readiness));
// Used after the count, so that they are alive for it.
cut('stops', 0, 0, 0);
timetable.close();
