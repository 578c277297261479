// Whether the rider can walk to a stop in time.
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { distanceM } from '../../gtfs/geometry.ts';
import { walkS } from '../../gtfs/journey/walking.ts';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { LatLon } from '../../gtfs/types.ts';
import { isToCome, leavesAt } from './departures.ts';
import { now } from './now.ts';
import { position, riderPoint } from './position.ts';

/** Any nearer, the rider may well be at the stop already. */
const AT_STOP_M = 75;
/** Any further, they are not about to walk there. */
const LONGEST_WALK_M = 2000;
const OLDEST_FIX_MS = 10 * MINUTE_MS;

/** 0 for a rider who is at the stop, or is not known to be within a walk of it. */
export function walkToMs(stop: LatLon): number {
  const [fix, point] = [position.value, riderPoint.value];
  if (!fix || !point || now.value - fix.receivedAt > OLDEST_FIX_MS) return 0;
  const awayM = distanceM(point, stop);
  return awayM > Math.max(AT_STOP_M, fix.accuracyM) && awayM <= LONGEST_WALK_M ? walkS(awayM) * 1000 : 0;
}

export function canReach(departure: LiveDeparture, walkMs: number): boolean {
  return walkMs > 0 ? now.value + walkMs <= leavesAt(departure) : isToCome(departure, now.value);
}
