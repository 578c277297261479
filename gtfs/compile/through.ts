import type { StopRecord } from '../format/records.ts';
import { distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import type { Pattern } from './patterns.ts';

/** Across a street, or between the bays of an exchange. */
const SAME_PLACE_M = 150;
/** The two ways of a route may use neighbouring streets. */
const SAME_WAY_M = 300;
/** A trip only turns back if this share of its stops were passed on the way out. */
const TURNS_BACK_FROM = { sameRoute: 0.5, otherRoute: 0.8 };

/** Whether a rider would gain by staying on when a vehicle runs one pattern and then the other. */
export function isWorthStayingOn(stops: readonly StopRecord[], from: Pattern, to: Pattern): boolean {
  const [before, after] = [from, to].map((pattern) => pattern.calls.map((call) => stops[call.stop]));
  const end = before[before.length - 1];
  if (!isSamePlace(end, after[0])) return false;
  const isLoop = before.length > 2 && isSamePlace(before[0], end);
  if (isLoop) return true;

  const passed = before.slice(0, -1);
  const isRetraced = (stop: StopRecord): boolean => {
    // Stops just beyond the end are near it too, but not nearer to one before it.
    const withinM = Math.min(SAME_WAY_M, distanceM(stop, end));
    const withinDeg = withinM / METRES_PER_DEGREE;
    return passed.some((each) => Math.abs(each.lat - stop.lat) < withinDeg && distanceM(each, stop) < withinM);
  };
  const retracedShare = after.slice(1).filter(isRetraced).length / (after.length - 1);
  return retracedShare < TURNS_BACK_FROM[from.model.route === to.model.route ? 'sameRoute' : 'otherRoute'];
}

function isSamePlace(a: StopRecord, b: StopRecord): boolean {
  return (a.station !== null && a.station === b.station) || distanceM(a, b) <= SAME_PLACE_M;
}
