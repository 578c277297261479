import { degreesEast, METRES_PER_DEGREE, metresPerDegreeEast } from './geometry.ts';
import type { Bounds, LatLon } from './types.ts';

/**
 * The map and search hold every stop in memory, and a phone ends a page that takes too much of it. This leaves room
 * for a very large city, and none for a country: 500,000 stops took a desktop browser 49 s and 1.65 GB.
 */
export const PHONE_MAX_STOPS = 60_000;

/** An area whose west is greater than its east lies across the date line. */
export function isInArea({ lat, lon }: LatLon, { south, west, north, east }: Bounds): boolean {
  return lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}

/** The square that reaches this far north, south, east and west. */
export function areaAround({ lat, lon }: LatLon, reachM: number): Bounds {
  const [latReach, lonReach] = [reachM / METRES_PER_DEGREE, reachM / metresPerDegreeEast(lat)];
  const [west, east] = lonReach < 180 ? [lon - lonReach, lon + lonReach].map((to) => degreesEast(0, to)) : [-180, 180];
  return { south: Math.max(-90, lat - latReach), west, north: Math.min(90, lat + latReach), east };
}
