import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { findFeeds } from '../../../gtfs/catalogue/find.ts';
import { type ListedFeed, parseFeedList } from '../../../gtfs/catalogue/list.ts';
import { catalogueCsv } from '../../support/mock-catalogue.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const box = (lat: number, lon: number, reachDeg: number) => ({
  south: lat - reachDeg,
  north: lat + reachDeg,
  west: lon - reachDeg,
  east: lon + reachDeg,
});
const { feeds } = parseFeedList(
  catalogueCsv([
    { id: 'country', provider: 'Rail', ...box(45, 10, 8) },
    { id: 'abroad', provider: 'Island Bus', country: 'FR', ...box(30, 0, 30) },
    { id: 'campus', provider: 'Loop', municipality: 'Łódź', ...box(45, 10, 0.005) },
    { id: 'city', provider: 'Metro', municipality: 'Suburb', subdivision: 'Québec', ...box(45.02, 10, 0.2) },
    { id: 'far', provider: 'Metro 都営バス', ...box(-30, 140, 0.2) },
  ]),
);
const ids = (query: Parameters<typeof findFeeds>[1]) => findFeeds(feeds, query).map(({ id }) => id);

test("a position finds the city's network before a box that merely holds it", () => {
  const found = ids({ near: { lat: 45, lon: 10 } });
  expect(found[0]).toBe('city');
  expect(found.sort()).toEqual(['campus', 'city', 'country']);
  expect(ids({ near: { lat: -70, lon: 0 } })).toEqual([]);
});

test.each([
  ['QUEBEC', 'city'],
  ['metro sub', 'city'],
  ['lodz', 'city'],
  ['バス', 'far'],
  ['campus', 'campus'],
  ['zzz', undefined],
  ['?', undefined],
])('"%s" finds %s first', (text, id) => {
  expect(ids({ text })[0]).toBe(id);
});

test('a position decides between namesakes', () => {
  expect(ids({ text: 'metro', near: { lat: -30, lon: 140 } })).toEqual(['far', 'city']);
  expect(ids({ text: 'metro', near: { lat: 45, lon: 10 } })).toEqual(['city', 'far']);
});

describe.skipIf(!hasShared)('the real list', () => {
  let real: ListedFeed[];
  beforeAll(() => {
    real = parseFeedList(readFileSync(sharedPath('catalogue', 'feeds_v2.csv'), 'utf8')).feeds;
  });

  test.each([
    ['Vancouver', 49.2827, -123.1207, 'mdb-696'],
    ['Toronto', 43.653, -79.383, 'mdb-732'],
    ['Boston', 42.36, -71.058, 'mdb-437'],
    ['Montreal', 45.502, -73.567, 'mdb-2126'],
    ['Chicago', 41.88, -87.63, 'mdb-389'],
    ['Sao Paulo', -23.55, -46.63, 'mdb-8'],
    ['Berlin', 52.52, 13.405, 'mdb-782'],
    ['Helsinki', 60.17, 24.94, 'mdb-865'],
  ])('%s comes first by name and by position', (text, lat, lon, id) => {
    expect([findFeeds(real, { text })[0].id, findFeeds(real, { near: { lat, lon } })[0].id]).toEqual([id, id]);
  });
});
