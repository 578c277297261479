import { degreesEast, METRES_PER_DEGREE, metresPerDegreeEast } from '../geometry.ts';
import type { LatLon } from '../types.ts';

/** Well within a lane's width, and within the best fix's error. */
const TOLERANCE_M = 1.5;
/** Bounds the method's worst case, which is quadratic. */
const WINDOW_POINTS = 1000;

/** The indexes of the points that matter, by Douglas and Peucker's method. It keeps a turn back along the same line. */
export function simplify(line: readonly LatLon[]): number[] {
  const kept = [0];
  for (let start = 0; start < line.length - 1; start += WINDOW_POINTS) {
    const ends = [Math.min(start + WINDOW_POINTS, line.length - 1)];
    while (ends.length > 0) {
      const split = worstPoint(line, kept[kept.length - 1], ends[ends.length - 1]);
      if (split < 0) kept.push(ends[ends.length - 1]);
      if (split < 0) ends.pop();
      else ends.push(split);
    }
  }
  return kept;
}

/** The point furthest from where a straight run from `from` to `to` would be, or −1 if all are near enough. */
function worstPoint(line: readonly LatLon[], from: number, to: number): number {
  if (to - from < 2) return -1;
  const origin = line[from];
  const eastScale = metresPerDegreeEast(origin.lat);
  const endEastM = degreesEast(origin.lon, line[to].lon) * eastScale;
  const endNorthM = (line[to].lat - origin.lat) * METRES_PER_DEGREE;
  const lengthSquared = endEastM * endEastM + endNorthM * endNorthM || 1;
  let worst = -1;
  let worstSquared = TOLERANCE_M * TOLERANCE_M;
  let reached = 0;
  for (let index = from + 1; index < to; index++) {
    const eastM = degreesEast(origin.lon, line[index].lon) * eastScale;
    const northM = (line[index].lat - origin.lat) * METRES_PER_DEGREE;
    // A straight run only goes forward, so a point behind where it has reached counts as off it.
    reached = Math.min(1, Math.max(reached, (eastM * endEastM + northM * endNorthM) / lengthSquared));
    const offSquared = (eastM - reached * endEastM) ** 2 + (northM - reached * endNorthM) ** 2;
    if (offSquared > worstSquared) {
      worst = index;
      worstSquared = offSquared;
    }
  }
  return worst;
}
