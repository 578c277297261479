import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { Instant, LatLon } from '../../../gtfs/types.ts';
import type { RideLine } from '../schema.ts';

type Fixes = RideLine['fixes'];

/** A real phone's approach to a stop, with no timetable. */
export interface Trace {
  id: string;
  group: string;
  destination: LatLon;
  fixes: Fixes;
  /** Null where the phone never got there. */
  arrival: Instant | null;
}

/** A trace that comes no nearer than this did not reach the stop. */
const REACHED_M = 100;
/** As in the score, arrival is a little short of the nearest point. */
const AT_STOP_M = 25;
/** Where a rider got off is taken from a fix this near in time to their log, and this precise. */
const ALIGHTED_MS = 60_000;
const ALIGHTED_ACCURACY_M = 100;

const rowsOf = (path: string): string[][] =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

function reachedAt(fixes: Fixes, destination: LatLon): Instant | null {
  const distancesM = fixes.map(([, lat, lon]) => distanceM({ lat, lon }, destination));
  const nearestM = Math.min(...distancesM);
  return nearestM > REACHED_M ? null : fixes[distancesM.findIndex((leftM) => leftM <= nearestM + AT_STOP_M)][0];
}

export function oneBusAwayTraces(folder: string): Trace[] {
  return readdirSync(folder).map((id) => {
    const [head, ...rows] = rowsOf(join(folder, id));
    const destination = { lat: Number(head[2]), lon: Number(head[3]) };
    // Some wall clocks are frozen, so times come from the elapsed nanoseconds.
    const bootedAt = Number(rows[0][4]) - Number(rows[0][3]) / 1e6;
    const fixes: Fixes = rows
      .map((row) => row.map(Number))
      .map((row) => [Math.round(bootedAt + row[3] / 1e6), row[5], row[6], row[10], row[8]]);
    return { id, group: 'OneBusAway bus', destination, fixes, arrival: reachedAt(fixes, destination) };
  });
}

/** The logs name stops but do not place them, so a leg with no fix at its end has no trace. */
export function helsinkiTraces(folder: string): Trace[] {
  const positions = rowsOf(join(folder, 'positions.csv'));
  return rowsOf(join(folder, 'legs.csv'))
    .slice(1)
    .flatMap((leg) => {
      const [id, mode] = leg;
      const loggedAt = Number(leg.at(-3));
      const fixes: Fixes = positions
        .filter(([rideId]) => rideId === id)
        .map(([, , , at, lat, lon, accuracyM]) => [Number(at), Number(lat), Number(lon), Number(accuracyM), null]);
      const last = fixes.findLast(
        ([at, , , accuracyM]) => at >= loggedAt && at <= loggedAt + ALIGHTED_MS && accuracyM <= ALIGHTED_ACCURACY_M,
      );
      if (!last) return [];
      const destination = { lat: last[1], lon: last[2] };
      // Logs are to the minute and fixes may lag, so the sooner of the two is the stricter.
      const arrival = Math.min(loggedAt, reachedAt(fixes, destination) ?? loggedAt);
      // No alarm could be in time for a trace that begins at its end.
      if (arrival - fixes[0][0] < ALIGHTED_MS) return [];
      return { id, group: mode === 'SUBWAY' ? 'Helsinki metro' : 'Helsinki surface', destination, fixes, arrival };
    });
}
