import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceM, metresPerDegreeEast } from '../../gtfs/geometry.ts';
import { ALL_STOPS_ZOOM, firstZooms, worldX, worldY } from '../../src/map/declutter.ts';

const GAP_PX = 30;

const zoomsOf = (places: { lat: number; lon: number; gapPx: number }[]) =>
  firstZooms({
    xs: Float64Array.from(places, ({ lon }) => worldX(lon)),
    ys: Float64Array.from(places, ({ lat }) => worldY(lat)),
    gapsPx: Uint8Array.from(places, ({ gapPx }) => gapPx),
  });

test('of two stops across a street, the busier shows from far out and the other only close up', () => {
  const zooms = zoomsOf([49.26, 49.2602].map((lat) => ({ lat, lon: -123.1, gapPx: GAP_PX })));
  expect(zooms[0]).toBeLessThan(10);
  expect(zooms[1]).toBe(ALL_STOPS_ZOOM);
});

test('at every zoom, the stops shown are apart and each one hidden is near one shown', () => {
  const offset = fc.integer({ min: 0, max: 5000 }).map((steps) => steps / 1e5);
  const stops = fc.array(fc.tuple(offset, offset), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(stops, fc.integer({ min: -60, max: 60 }), fc.integer({ min: 8, max: 14 }), (offsets, lat, zoom) => {
      const places = offsets.map(([north, east]) => ({ lat: lat + north, lon: east - 0.02, gapPx: GAP_PX }));
      const zooms = zoomsOf(places);
      const gapM = (GAP_PX * 360 * metresPerDegreeEast(lat)) / 512 / 2 ** zoom;
      const shown = places.filter((_, index) => zooms[index] <= zoom);
      for (const place of places) {
        const nearestM = Math.min(...shown.filter((other) => other !== place).map((other) => distanceM(place, other)));
        if (shown.includes(place)) expect(nearestM).toBeGreaterThan(gapM * 0.99);
        else expect(nearestM).toBeLessThan(gapM * 1.01);
      }
    }),
    { seed: 7, numRuns: 100 },
  );
});
