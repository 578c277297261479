import { expect, test } from 'vitest';
import type { Network } from '../../gtfs/query/types.ts';
import { drawnLines, drawnStops, unwrapped } from '../../src/map/features.ts';
import { visibleColor } from '../../src/map/palette.ts';

function network(
  stops: { id: string; weight: number; isRail?: boolean; isStation?: boolean; isInHub?: boolean; bearing?: number }[],
) {
  return {
    lines: [],
    stops: {
      ids: stops.map(({ id }) => id),
      names: stops.map(({ id }) => id),
      lonLats: Float64Array.from(stops.flatMap((_, index) => [8.5, 47 + index / 100])),
      bearingsDeg: Float32Array.from(stops, ({ bearing }) => bearing ?? NaN),
      isStation: Uint8Array.from(stops, ({ isStation }) => Number(isStation ?? false)),
      isInHub: Uint8Array.from(stops, ({ isInHub }) => Number(isInHub ?? false)),
      isRail: Uint8Array.from(stops, ({ isRail }) => Number(isRail ?? false)),
      weights: Uint32Array.from(stops, ({ weight }) => weight),
    },
  } satisfies Network;
}

const propertiesOf = (from: Network) => from.stops.ids.map((_, rank) => drawnStops(from).propertiesOf(rank));

test('where every stop is a station, only those on rails stand out, ahead of the busiest', () => {
  const stops = [
    { id: 'quiet', weight: 1, isStation: true },
    { id: 'busy', weight: 900, isStation: true },
    { id: 'train', weight: 20, isStation: true, isRail: true },
  ];
  expect(propertiesOf(network(stops)).map(({ id, isMajor }) => [id, isMajor])).toEqual([
    ['train', true],
    ['busy', false],
    ['quiet', false],
  ]);
});

test('due north has an arrow, and a stop with no one direction has none', () => {
  const stops = [
    { id: 'north', weight: 2, bearing: 0 },
    { id: 'both', weight: 1 },
  ];
  expect(propertiesOf(network(stops)).map(({ bearingDeg }) => bearingDeg)).toEqual([0, undefined]);
});

test("a rail line keeps its route's colour, and lies over those with none", () => {
  const lonLats = Float32Array.of(8, 47, 8.1, 47);
  const lines = [
    { name: 'S1', color: '#0033a0', mode: 'metro', lonLats, hasShape: true },
    { name: '4', color: null, mode: 'bus', lonLats, hasShape: true },
  ] satisfies Network['lines'];
  expect(drawnLines({ ...network([]), lines }).map(({ properties }) => properties)).toMatchObject([
    { name: '4', kind: 'bus' },
    { name: 'S1', kind: 'rail', light: '#0033a0' },
  ]);
});

test('a white route shows on the light map, and a black one on the dark', () => {
  expect([visibleColor('#ffffff', false), visibleColor('#000000', true)]).toEqual(['#b8b8b8', '#808080']);
});

test('a line over the date line goes the short way', () => {
  expect(
    unwrapped([
      [179.5, -16],
      [-179.5, -16],
    ])[1],
  ).toEqual([180.5, -16]);
});

test('bays show only from close up, however busy, and take no room from other stops', () => {
  const stops = [
    { id: 'bay', weight: 900, isInHub: true },
    { id: 'stop', weight: 1 },
  ];
  expect(propertiesOf(network(stops)).map(({ id, firstZoom }) => [id, firstZoom])).toEqual([
    ['stop', 5],
    ['bay', 17],
  ]);
});
