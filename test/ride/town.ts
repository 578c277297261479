import { distancesAlongM, METRES_PER_DEGREE, metresPerDegreeEast, pointAlong } from '../../gtfs/geometry.ts';
import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Course, LatLon, Mode, Stop } from '../../gtfs/types.ts';
import type { LegPlan } from '../../src/ride/types.ts';

export const EIGHT = Date.UTC(2026, 2, 18, 15);
export const BUS_MPS = 6;
export const minutes = (count: number) => count * 60;

/** Metres east and north of the town's centre. */
export type Spot = [number, number];

export const spot = ([eastM, northM]: Spot): LatLon => ({
  lat: 49.26 + northM / METRES_PER_DEGREE,
  lon: -123.1 + eastM / metresPerDegreeEast(49.26),
});

export function stopAt(id: string, { lat, lon }: LatLon): Stop {
  const unknown = { code: null, direction: null, bearingDeg: null, stationId: null, platform: null };
  return { id, name: id, feedName: id, lat, lon, isStation: false, wheelchair: 'unknown', ...unknown };
}

/** A run along `corners` that calls at each of `stopsM`, timetabled at one speed. */
export function courseOf(
  corners: Spot[],
  stopsM: number[],
  { mps = BUS_MPS, leavesAt = EIGHT, tripId = 'trip', mode = 'bus' as Mode, hasShape = true } = {},
): Course {
  const line = corners.map(spot);
  const pointsAlongM = distancesAlongM(line);
  const route = { id: '7', name: '7', longName: '', mode, color: null, textColor: null, agency: 'Town' };
  return {
    parts: [{ trip: { tripId, date: '20260318' }, route, headsign: 'East', directionId: null, firstCallIndex: 0 }],
    calls: stopsM.map((alongM, index) => {
      const time = leavesAt + Math.round(alongM / mps) * 1000;
      const stop = stopAt(`${tripId}-${index}`, pointAlong(line, pointsAlongM, alongM));
      return {
        stop,
        sequence: index + 1,
        arrival: time,
        departure: time,
        alongM,
        pickup: 'regular',
        dropOff: 'regular',
      };
    }),
    line,
    hasShape,
  };
}

export const every = (stepM: number, untilM: number) =>
  Array.from({ length: Math.floor(untilM / stepM) + 1 }, (_, index) => index * stepM);

/** Corners from a flat list of east, north, east, north… */
export const path = (...metres: number[]) =>
  metres.flatMap((eastM, index): Spot[] => (index % 2 === 0 ? [[eastM, metres[index + 1]]] : []));

/** Due east for 9 km, with a stop each 600 m, which takes 100 s. */
export const crosstown = courseOf(path(0, 0, 9000, 0), every(600, 9000));

export const trip = (course: Course, fromIndex: number, toIndex: number) =>
  ({ kind: 'trip', course, fromIndex, toIndex }) satisfies LegPlan;

export function prediction(course: Course, madeAt: number, delayS: number, skipped: number[] = []): LiveCourse {
  const calls = course.calls.map((call, index) => {
    const at = skipped.includes(index) || call.arrival + delayS * 1000 < madeAt ? null : call.arrival + delayS * 1000;
    return { arrival: at, departure: at, isSkipped: skipped.includes(index) };
  });
  return { madeAt, isCancelled: false, calls, vehicle: null };
}
