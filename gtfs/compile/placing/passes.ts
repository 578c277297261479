import { degreesEast, nearestOnSegment } from '../../geometry.ts';
import type { LatLon } from '../../types.ts';

/** A place where a line comes closest to a stop before drawing away again. */
export interface Pass {
  alongM: number;
  offM: number;
  /** 1 where the stop is on the vehicle's left, −1 on its right, 0 where it is too close to tell. */
  side: number;
}

export interface MeasuredLine {
  points: LatLon[];
  alongM: number[];
}

/** A stop further than this from a line is not on it. A large station's middle can be nearly so far from its track. */
export const REACH_M = 250;
const MAX_PASSES = 24;
const SIDE_KNOWN_FROM_M = 2;

/** Every pass within reach, in order. */
export function passesOf(stop: LatLon, { points, alongM }: MeasuredLine): Pass[] {
  const passes: Pass[] = [];
  let wasClosing = true;
  for (let index = 0; index < points.length - 1; index++) {
    const lengthM = alongM[index + 1] - alongM[index];
    if (lengthM === 0) continue;
    const { share, offM } = nearestOnSegment(stop, points[index], points[index + 1]);
    const isLast = alongM[index + 1] === alongM[points.length - 1];
    const isNearest = share === 0 ? wasClosing : share < 1 || isLast;
    if (isNearest && offM <= REACH_M) {
      const side = offM < SIDE_KNOWN_FROM_M ? 0 : sideOf(stop, points[index], points[index + 1]);
      passes.push({ alongM: alongM[index] + share * lengthM, offM, side });
    }
    wasClosing = share === 1;
    // The line cannot come within reach sooner than it would by heading straight for the stop.
    const clearUntilM = alongM[index + 1] + (offM - REACH_M) * 0.9;
    while (index + 2 < points.length && alongM[index + 2] < clearUntilM) index++;
  }
  if (passes.length <= MAX_PASSES) return passes;
  const nearest = passes.sort((a, b) => a.offM - b.offM).slice(0, MAX_PASSES);
  return nearest.sort((a, b) => a.alongM - b.alongM);
}

function sideOf(stop: LatLon, from: LatLon, to: LatLon): number {
  const left =
    degreesEast(from.lon, to.lon) * (stop.lat - from.lat) - (to.lat - from.lat) * degreesEast(from.lon, stop.lon);
  return Math.sign(left);
}

/** The nearest place to a stop between two distances along a line, however far off. */
export function nearestWithin(stop: LatLon, { points, alongM }: MeasuredLine, fromM: number, toM: number): number {
  let [bestM, bestOffM] = [fromM, Infinity];
  for (let index = 0; index < points.length - 1 && alongM[index] <= toM; index++) {
    if (alongM[index + 1] < fromM) continue;
    const { share, offM } = nearestOnSegment(stop, points[index], points[index + 1]);
    if (offM < bestOffM) [bestM, bestOffM] = [alongM[index] + share * (alongM[index + 1] - alongM[index]), offM];
  }
  return Math.min(toM, Math.max(fromM, bestM));
}
