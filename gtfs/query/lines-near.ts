import { MINUTE_MS } from '../clock.ts';
import { METRES_PER_DEGREE } from '../geometry.ts';
import { WALK_M } from '../journey/walking.ts';
import type { Instant, LatLon } from '../types.ts';
import { boardOf, lineOf, LOOK_BACK_MS, type BoardLists } from './board.ts';
import type { Catalogue } from './catalogue.ts';
import { nearestPlaces } from './stops.ts';
import type { NearbyStop } from './types.ts';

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
export function linesNear(catalogue: Catalogue, { point, now, limit }: LinesQuery): NearbyLine[] {
  const around = catalogue.reader.stopsAround(point.lat, WALK_M / METRES_PER_DEGREE);
  const places = nearestPlaces(around, point, { radiusM: WALK_M, limit: MOST_STOPS });

  function linesWith(laterCount: number): NearbyLine[] {
    const lines = new Map<string, NearbyLine>();
    for (const { place, distanceM } of places) {
      if (lines.size >= limit) break;
      const [departures] = boardOf(catalogue, {
        stopIds: [place.id],
        from: now - LOOK_BACK_MS,
        until: now + AHEAD_MS,
        laterCount,
      });
      for (const line of new Set(departures.filter(({ scheduled }) => scheduled >= now).map(lineOf))) {
        if (lines.has(line)) continue;
        const stop = { ...catalogue.servedStop(place.index), distanceM };
        lines.set(line, { stop, departures: departures.filter((one) => lineOf(one) === line) });
      }
    }
    return [...lines.values()].slice(0, limit);
  }

  const soon = linesWith(0);
  return soon.length > 0 ? soon : linesWith(LATER_COUNT);
}
