import { MINUTE_MS } from '../clock.ts';
import { WALK_M } from '../journey/walking.ts';
import type { Instant, LatLon } from '../types.ts';
import { lineOf, LOOK_BACK_MS, type BoardLists } from './board.ts';
import type { NearbyStop, Timetable } from './types.ts';

const MOST_STOPS = 40;
const AHEAD_MS = 90 * MINUTE_MS;
const LATER_COUNT = 4;

/** A line, at the nearest stop where it can be boarded soon. */
export interface NearbyLine {
  stop: NearbyStop;
  /** Soonest first, from as far back as a board looks. */
  departures: BoardLists[number];
}

export interface LinesQuery {
  point: LatLon;
  now: Instant;
  limit: number;
}

/** Nearest first, then soonest. Where nothing leaves soon, the lines that leave next, however far off. */
export function linesNear(
  timetable: Pick<Timetable, 'nearby' | 'board'>,
  { point, now, limit }: LinesQuery,
): NearbyLine[] {
  const stops = timetable.nearby(point, { radiusM: WALK_M, limit: MOST_STOPS });

  function linesWith(laterCount: number): NearbyLine[] {
    const lines = new Map<string, NearbyLine>();
    for (const stop of stops) {
      if (lines.size >= limit) break;
      const [departures] = timetable.board({
        stopIds: [stop.id],
        from: now - LOOK_BACK_MS,
        until: now + AHEAD_MS,
        laterCount,
      });
      for (const line of new Set(departures.filter(({ scheduled }) => scheduled >= now).map(lineOf))) {
        if (!lines.has(line)) lines.set(line, { stop, departures: departures.filter((one) => lineOf(one) === line) });
      }
    }
    return [...lines.values()].slice(0, limit);
  }

  const soon = linesWith(0);
  return soon.length > 0 ? soon : linesWith(LATER_COUNT);
}
