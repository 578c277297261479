import { distanceM, nearestOnSegment } from '../../gtfs/geometry.ts';
import type { Course, LatLon } from '../../gtfs/types.ts';
import { profileOf } from './profile.ts';
import { THRESHOLDS } from './thresholds.ts';

const { match } = THRESHOLDS;

/** Somewhere on a line that a fix may have come from. */
export interface Place {
  alongM: number;
  /** How uncertain that is. */
  noiseM: number;
  /** How badly it fits, as a negative log likelihood. */
  misfit: number;
}

/** One place for each time that the line passes near a point. */
export function placesNear(course: Course, point: LatLon, accuracyM: number): Place[] {
  const { points, pointsAlongM, slacksM, stretches } = profileOf(course);
  const places: Place[] = [];
  let wasNearing = true;
  for (const { first, end, centre, radiusM } of stretches) {
    if (distanceM(centre, point) > radiusM + match.corridor * accuracyM) continue;
    for (let index = first; index < end; index++) {
      const { share, offM } = nearestOnSegment(point, points[index], points[index + 1]);
      const isNearest = share === 0 ? wasNearing : share < 1 || index === slacksM.length - 1;
      wasNearing = share === 1;
      const noiseM = slacksM[index] + accuracyM;
      if (!isNearest || offM > match.corridor * noiseM) continue;

      const alongM = pointsAlongM[index] + share * (pointsAlongM[index + 1] - pointsAlongM[index]);
      const place = { alongM, noiseM, misfit: (offM / noiseM) ** 2 / 2 };
      const previous = places.at(-1);
      if (!previous || alongM - previous.alongM > match.samePlaceM) places.push(place);
      else if (place.misfit < previous.misfit) places[places.length - 1] = place;
    }
  }
  return places;
}
