import { MINUTE_MS } from '../clock.ts';
import { WALK_M } from '../journey/walking.ts';
import type { Departure, Instant, LatLon } from '../types.ts';
import type { NearbyStop, Timetable } from './types.ts';

const MOST_STOPS = 40;
const AHEAD_MS = 90 * MINUTE_MS;
/** Far enough back for a late bus that live data shows still to come. */
const BEHIND_MS = 30 * MINUTE_MS;

/** A route in one direction, at the nearest stop where it can be boarded soon. */
export interface NearbyLine {
  stop: NearbyStop;
  /** Soonest first, from half an hour ago. */
  departures: Departure[];
}

export interface LinesQuery {
  point: LatLon;
  now: Instant;
  limit: number;
}

/** A feed with no directions has only its signs to tell them apart. */
export function lineOf({ route, directionId, headsign }: Departure): string {
  return JSON.stringify([route.id, directionId ?? headsign]);
}

/** Nearest first, then soonest. */
export function linesNear(
  timetable: Pick<Timetable, 'nearby' | 'departures'>,
  { point, now, limit }: LinesQuery,
): NearbyLine[] {
  const lines = new Map<string, NearbyLine>();
  for (const stop of timetable.nearby(point, { radiusM: WALK_M, limit: MOST_STOPS })) {
    if (lines.size >= limit) break;
    const departures = timetable.departures({ stopId: stop.id, from: now - BEHIND_MS, until: now + AHEAD_MS });
    for (const line of departures.filter(({ scheduled }) => scheduled >= now).map(lineOf)) {
      if (!lines.has(line)) lines.set(line, { stop, departures: departures.filter((one) => lineOf(one) === line) });
    }
  }
  return [...lines.values()].slice(0, limit);
}
