import type { StopRecord } from '../format/records.ts';
import { distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import type { Pattern } from './patterns.ts';

/** Across a street, or between the bays of an exchange. */
const SAME_PLACE_M = 150;
/** The two ways of a route may use neighbouring streets. */
const SAME_WAY_M = 300;
/** A vehicle that waits no longer than this has not really ended its run. */
const PAUSE_S = 120;
/** The share of a trip's stops that must be new for riders to gain by staying on. */
const NEW_SHARE = { afterLayoverOnSameRoute: 0.5, otherwise: 0.2 };

/** Judges whether a rider would gain by staying on when a vehicle runs one pattern, waits, and runs another. */
export function stayingOnJudge(stops: readonly StopRecord[]): (from: Pattern, to: Pattern, waitS: number) => boolean {
  const shares = new Map<Pattern, Map<Pattern, number>>();
  const stopsOf = (pattern: Pattern): StopRecord[] => pattern.calls.map((call) => stops[call.stop]);
  return (from, to, waitS) => {
    const byNext = shares.get(from) ?? new Map<Pattern, number>();
    const share = byNext.get(to) ?? newShare(stopsOf(from), stopsOf(to));
    shares.set(from, byNext.set(to, share));
    const mayTurnBack = from.model.route === to.model.route && waitS > PAUSE_S;
    return share > (mayTurnBack ? NEW_SHARE.afterLayoverOnSameRoute : NEW_SHARE.otherwise);
  };
}

/** The share of the second trip's stops that the first did not pass. 0 where it starts somewhere else. */
function newShare(before: readonly StopRecord[], after: readonly StopRecord[]): number {
  const end = before[before.length - 1];
  if (!isSamePlace(end, after[0])) return 0;
  // Whoever boards a loop late has its early stops still to come.
  if (before.length > 2 && isSamePlace(before[0], end)) return 1;

  const passed = before.slice(0, -1);
  const isNew = (stop: StopRecord): boolean => {
    // A stop just beyond the end is near the one before the end too, but nearer to the end.
    const withinM = Math.min(SAME_WAY_M, distanceM(stop, end));
    const withinDeg = withinM / METRES_PER_DEGREE;
    return !passed.some((each) => Math.abs(each.lat - stop.lat) < withinDeg && distanceM(each, stop) < withinM);
  };
  return after.slice(1).filter(isNew).length / (after.length - 1);
}

function isSamePlace(a: StopRecord, b: StopRecord): boolean {
  return (a.station !== null && a.station === b.station) || distanceM(a, b) <= SAME_PLACE_M;
}
