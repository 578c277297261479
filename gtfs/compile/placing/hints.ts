import { distanceM, pointAlong, segmentAt } from '../../geometry.ts';
import type { LatLon } from '../../types.ts';
import type { MeasuredLine } from './passes.ts';

const BELIEVED_WITHIN_M = 100;
const BELIEVED_SHARE = 0.8;

/**
 * Turns the calls' `shape_dist_traveled` into metres along the line, whatever its unit. It is believed only if it
 * puts most stops near where they are. NaN for a call without one.
 */
export function hintsAlong(
  stops: readonly LatLon[],
  callDistances: readonly number[],
  line: MeasuredLine,
  pointDistances: ArrayLike<number> | null,
): number[] | null {
  const givenCount = callDistances.filter((distance) => distance >= 0).length;
  if (givenCount < 2) return null;
  const marks = pointDistances ?? line.alongM;
  const toMetres = (distance: number): number => {
    const index = segmentAt(marks, distance);
    const share = Math.min(1, Math.max(0, (distance - marks[index]) / (marks[index + 1] - marks[index] || 1)));
    return line.alongM[index] + share * (line.alongM[index + 1] - line.alongM[index]);
  };
  // The two files should share a unit. Where they do not, the last call is likely to be at the shape's end.
  for (const scale of [1, marks[marks.length - 1] / callDistances[callDistances.length - 1]]) {
    const hintsM = callDistances.map((distance) => toMetres(distance * scale));
    const near = hintsM.filter(
      (hintM, call) => distanceM(pointAlong(line.points, line.alongM, hintM), stops[call]) <= BELIEVED_WITHIN_M,
    );
    const spanM = Math.max(...near) - Math.min(...near);
    if (near.length >= givenCount * BELIEVED_SHARE && spanM > BELIEVED_WITHIN_M) return hintsM;
  }
  return null;
}
