import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bearingDeg,
  compassOf,
  distanceM,
  distancesAlongM,
  moved,
  nearestOnSegment,
  sliceLine,
  turnDeg,
} from '../../gtfs/geometry.ts';

test('a degree of longitude is half as long at 60° north, and the date line is no obstacle', () => {
  expect(distanceM({ lat: 60, lon: 10 }, { lat: 60, lon: 11 })).toBeCloseTo(55_597, -1);
  expect(distanceM({ lat: 0, lon: 179.999 }, { lat: 0, lon: -179.999 })).toBeCloseTo(222, 0);
  expect(bearingDeg({ lat: 0, lon: 179.999 }, { lat: 0, lon: -179.999 })).toBe(90);
});

test('moving on a bearing is undone by measuring', () => {
  const lats = fc.integer({ min: -70, max: 70 });
  fc.assert(
    fc.property(lats, fc.nat(359), fc.integer({ min: 1, max: 2000 }), (lat, bearing, byM) => {
      const to = moved({ lat, lon: 5 }, bearing, byM);
      expect(distanceM({ lat, lon: 5 }, to)).toBeCloseTo(byM, 0);
      expect(turnDeg(bearingDeg({ lat, lon: 5 }, to), bearing)).toBeLessThan(0.01);
    }),
    { seed: 1 },
  );
});

test('a bearing is named by its nearest quarter', () => {
  expect([0, 44, 46, 180, 314, 316, 360].map(compassOf).join(' ')).toBe('north north east south west north north');
});

test('a slice keeps the corners within it, and a point is placed on the nearest part of a segment', () => {
  const start = { lat: 49, lon: -123 };
  const corner = moved(start, 90, 100);
  const slice = sliceLine([start, corner, moved(corner, 0, 100)], 40, 130);
  expect(distancesAlongM(slice).map(Math.round)).toEqual([0, 60, 90]);
  const { share, offM } = nearestOnSegment(moved(moved(start, 90, 25), 180, 10), start, corner);
  expect([Math.round(share * 100), Math.round(offM)]).toEqual([25, 10]);
});
