import type { Compass, LatLon } from './types.ts';

export const METRES_PER_DEGREE = 111_195;
const RADIANS_PER_DEGREE = Math.PI / 180;

export function metresPerDegreeEast(lat: number): number {
  return METRES_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE);
}

/** The short way round, so that a line may cross the date line. */
export function degreesEast(fromLon: number, toLon: number): number {
  const degrees = toLon - fromLon;
  return degrees > 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;
}

/** Treats the ground as flat between the two points, which holds at the scale of a region. */
export function distanceM(a: LatLon, b: LatLon): number {
  const northM = (b.lat - a.lat) * METRES_PER_DEGREE;
  const eastM = degreesEast(a.lon, b.lon) * metresPerDegreeEast((a.lat + b.lat) / 2);
  return Math.sqrt(northM * northM + eastM * eastM);
}

/** Clockwise from north, 0 to 360. */
export function bearingDeg(from: LatLon, to: LatLon): number {
  const northM = (to.lat - from.lat) * METRES_PER_DEGREE;
  const eastM = degreesEast(from.lon, to.lon) * metresPerDegreeEast(from.lat);
  return (Math.atan2(eastM, northM) / RADIANS_PER_DEGREE + 360) % 360;
}

/** The smaller angle between two bearings, 0 to 180. */
export function turnDeg(aDeg: number, bDeg: number): number {
  const degrees = Math.abs(aDeg - bDeg) % 360;
  return degrees > 180 ? 360 - degrees : degrees;
}

export function compassOf(bearing: number): Compass {
  return (['north', 'east', 'south', 'west'] as const)[Math.round(bearing / 90) % 4];
}

export function moved(from: LatLon, bearing: number, byM: number): LatLon {
  return {
    lat: from.lat + (byM * Math.cos(bearing * RADIANS_PER_DEGREE)) / METRES_PER_DEGREE,
    lon: from.lon + (byM * Math.sin(bearing * RADIANS_PER_DEGREE)) / metresPerDegreeEast(from.lat),
  };
}

export function between(a: LatLon, b: LatLon, share: number): LatLon {
  return { lat: a.lat + (b.lat - a.lat) * share, lon: a.lon + degreesEast(a.lon, b.lon) * share };
}

/** How far along the line each of its points lies. */
export function distancesAlongM(line: readonly LatLon[]): number[] {
  let totalM = 0;
  return line.map((point, index) => (totalM += index === 0 ? 0 : distanceM(line[index - 1], point)));
}

/** The index of the segment that holds `alongM`, kept within the line. */
export function segmentAt(pointsAlongM: ArrayLike<number>, alongM: number): number {
  let low = 0;
  let high = pointsAlongM.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (pointsAlongM[middle] <= alongM) low = middle;
    else high = middle;
  }
  return low;
}

export function pointAlong(line: readonly LatLon[], pointsAlongM: ArrayLike<number>, alongM: number): LatLon {
  if (line.length < 2) return line[0];
  const index = segmentAt(pointsAlongM, alongM);
  const share = (alongM - pointsAlongM[index]) / (pointsAlongM[index + 1] - pointsAlongM[index] || 1);
  return between(line[index], line[index + 1], Math.min(1, Math.max(0, share)));
}

/** The stretch of a line between two distances along it. */
export function sliceLine(line: readonly LatLon[], fromM: number, toM: number): LatLon[] {
  const alongM = distancesAlongM(line);
  const inner = line.filter((_, index) => alongM[index] > fromM && alongM[index] < toM);
  return [pointAlong(line, alongM, fromM), ...inner, pointAlong(line, alongM, toM)];
}

/** The nearest place to `point` on the segment from `a` to `b`: its share of the way, and how far off it is. */
export function nearestOnSegment(point: LatLon, a: LatLon, b: LatLon): { share: number; offM: number } {
  const eastScale = metresPerDegreeEast(point.lat);
  const pointEastM = degreesEast(a.lon, point.lon) * eastScale;
  const pointNorthM = (point.lat - a.lat) * METRES_PER_DEGREE;
  const endEastM = degreesEast(a.lon, b.lon) * eastScale;
  const endNorthM = (b.lat - a.lat) * METRES_PER_DEGREE;
  const lengthSquared = endEastM * endEastM + endNorthM * endNorthM;
  const share = Math.min(1, Math.max(0, (pointEastM * endEastM + pointNorthM * endNorthM) / (lengthSquared || 1)));
  const offEastM = pointEastM - share * endEastM;
  const offNorthM = pointNorthM - share * endNorthM;
  return { share, offM: Math.sqrt(offEastM * offEastM + offNorthM * offNorthM) };
}

export function distanceToLineM(point: LatLon, line: readonly LatLon[]): number {
  return line.reduce((leastM, end, index) => {
    return Math.min(leastM, nearestOnSegment(point, line[Math.max(0, index - 1)], end).offM);
  }, Infinity);
}
