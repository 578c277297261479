import type { StopRecord } from '../format/records.ts';
import { STOP_UNITS_PER_DEGREE } from '../format/schema.ts';
import { between, METRES_PER_DEGREE, metresPerDegreeEast } from '../geometry.ts';
import type { Bounds, LatLon } from '../types.ts';

const CELL_M = 500;
const NEIGHBOURS = [-1, 0, 1];

export function boundsOf(points: readonly LatLon[]): Bounds {
  const bounds = { south: 90, west: 180, north: -90, east: -180 };
  for (const { lat, lon } of points) {
    bounds.south = Math.min(bounds.south, lat);
    bounds.west = Math.min(bounds.west, lon);
    bounds.north = Math.max(bounds.north, lat);
    bounds.east = Math.max(bounds.east, lon);
  }
  return bounds;
}

/** The middle of the calls in the busiest square of three cells by three. */
export function busiestPlace(stops: readonly StopRecord[]): LatLon {
  const eastScale = metresPerDegreeEast(stops[0].lat);
  const cellOf = ({ lat, lon }: LatLon): number =>
    Math.floor((lat * METRES_PER_DEGREE) / CELL_M) * 1e6 + Math.floor((lon * eastScale) / CELL_M);
  const around = (cell: number): number[] => NEIGHBOURS.flatMap((row) => NEIGHBOURS.map((at) => cell + row * 1e6 + at));

  const callsIn = new Map<number, number>();
  for (const stop of stops) callsIn.set(cellOf(stop), (callsIn.get(cellOf(stop)) ?? 0) + stop.callCount);
  let [busiest, mostCalls] = [new Set<number>(), -1];
  for (const cell of callsIn.keys()) {
    const calls = around(cell).reduce((sum, each) => sum + (callsIn.get(each) ?? 0), 0);
    if (calls > mostCalls) [busiest, mostCalls] = [new Set(around(cell)), calls];
  }

  let [middle, weight]: [LatLon, number] = [stops[0], 0];
  for (const stop of stops.filter((each) => busiest.has(cellOf(each)))) {
    weight += stop.callCount;
    middle = between(middle, stop, weight === 0 ? 1 : stop.callCount / weight);
  }
  const round = (degrees: number): number => Math.round(degrees * STOP_UNITS_PER_DEGREE) / STOP_UNITS_PER_DEGREE;
  return { lat: round(middle.lat), lon: round(middle.lon) };
}
