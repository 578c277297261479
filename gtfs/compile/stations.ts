import type { StopRecord } from '../format/records.ts';
import { compareIds } from '../format/trip-ids.ts';
import { distanceM } from '../geometry.ts';
import { addTo } from '../lists.ts';
import type { Warnings } from '../read/warnings.ts';
import { type Identified, indexIds, UNKNOWN } from './ids.ts';

export type StopRow = Identified &
  Omit<StopRecord, 'index' | 'station' | 'bearingDeg' | 'callCount'> & { parentId: string };

/** Stops further than this from their middle share a placeholder, such as 0, and not a station. */
const STATION_RADIUS_M = 500;

/** A feed cut from a larger one may keep a station's platforms and lose the station. In the order of their ids. */
export function withImpliedStations(rows: readonly StopRow[], warnings: Warnings): StopRow[] {
  const findStop = indexIds(rows);
  const orphans = new Map<string, StopRow[]>();
  for (const row of rows) {
    if (!row.parentId || row.isStation || findStop(row.parentId) !== UNKNOWN) continue;
    addTo(orphans, row.parentId, row);
  }
  const stations = [...orphans.values()].flatMap((platforms) => stationOf(platforms) ?? []);
  for (const { id, line } of stations) {
    warnings.add('stops.txt', line, 'parent_station is not in this file, so a station is made of its stops', id);
  }
  return [...rows, ...stations].sort((a, b) => compareIds(a.id, b.id));
}

function stationOf(platforms: readonly StopRow[]): StopRow | null {
  const mean = (axis: 'lat' | 'lon'): number => platforms.reduce((sum, row) => sum + row[axis], 0) / platforms.length;
  const middle = { lat: mean('lat'), lon: mean('lon') };
  const name = sharedName(platforms.map((row) => row.name));
  if (platforms.length < 2 || !name || platforms.some((row) => distanceM(row, middle) > STATION_RADIUS_M)) return null;
  const [{ parentId: id, line }] = platforms;
  const unknown = { code: null, parentId: '', platform: null, wheelchair: 'unknown' } as const;
  return { id, line, name, ...middle, isStation: true, ...unknown };
}

/** The words that all the names start with, up to a word for a platform. */
function sharedName(names: readonly string[]): string {
  if (names.every((name) => name === names[0])) return names[0];
  const [first, ...others] = names.map((name) => name.split(' '));
  const differsAt = first.findIndex((word, at) => others.some((words) => words[at] !== word));
  return first
    .slice(0, differsAt < 0 ? first.length : differsAt)
    .join(' ')
    .replace(/(?:^| )(?:platform|track|bay|stand|quai|voie|gleis|kante|andén|binario)$/i, '')
    .replace(/[\s,:@/–-]+$/, '');
}
