import type { MultiPolygon, Position } from 'geojson';
import coast from './coast.json' with { type: 'json' };

function ringOf(steps: number[]): Position[] {
  const ring: Position[] = [];
  let [lon, lat] = [0, 0];
  for (let index = 0; index < steps.length; index += 2) {
    lon += steps[index];
    lat += steps[index + 1];
    ring.push([lon / coast.unitsPerDegree, lat / coast.unitsPerDegree]);
  }
  return [...ring, ring[0]];
}

/** The sea around Metro Vancouver, © OpenStreetMap contributors (ODbL). scripts/make/coast.ts cuts it. */
export const sampleCoast: MultiPolygon = {
  type: 'MultiPolygon',
  coordinates: coast.polygons.map((rings) => rings.map(ringOf)),
};
