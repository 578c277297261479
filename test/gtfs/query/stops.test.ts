import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceM } from '../../../gtfs/geometry.ts';
import { spot, stopAt, town } from './town.ts';

const withStation = () =>
  town({
    stops: {
      S: stopAt('Central', 100, 100, { location_type: 1, stop_code: '7' }),
      S1: stopAt('Central', 100, 90, { parent_station: 'S', stop_code: '7' }),
    },
    routes: { train: { route_type: 2 } },
    trips: {
      one: { calls: 'A 08:00, B 08:05, C 08:10, D 08:15' },
      two: { calls: 'B 09:05, D 09:15' },
      train: { route_id: 'train', calls: 'S1 08:00, D 08:15' },
    },
  });

test('nearby stops are served ones, with a station in place of its platforms', async () => {
  const timetable = await withStation();
  const near = timetable.nearby(spot(90, 60), { limit: 5, radiusM: 250 });
  expect(near.map(({ id, distanceM }) => [id, Math.round(distanceM)])).toEqual([
    ['S', 41],
    ['A', 108],
  ]);
  expect(near[1]).toMatchObject({ direction: 'east', routes: [{ name: '1' }] });
  expect(timetable.nearby(spot(3500), { limit: 5, radiusM: 250 })).toEqual([]);
  expect(timetable.nearby(spot(3500), { limit: 1 })[0].id).toBe('D');
  expect(timetable.stopsWithCode('7').map(({ id }) => id)).toEqual(['S']);
  expect([...timetable.network().stops.isRail]).toEqual([0, 0, 0, 1, 1]);
});

test('nearby agrees with measuring to every stop', async () => {
  const timetable = await withStation();
  const stops = [...'ABCDS'].map((id) => timetable.stop(id)!);
  const metres = fc.integer({ min: -3000, max: 3000 });
  fc.assert(
    fc.property(metres, metres, fc.nat(6), fc.nat(4000), (eastM, northM, limit, radiusM) => {
      const point = spot(eastM, northM);
      const all = stops.map((stop) => distanceM(point, stop)).sort((a, b) => a - b);
      const found = timetable.nearby(point, { limit, radiusM }).map((stop) => stop.distanceM);
      expect(found).toEqual(all.filter((awayM) => awayM <= radiusM).slice(0, limit));
    }),
    { seed: 1 },
  );
});

test.each([
  ['Platform 2', 'Central, Platform 2'],
  ['Central North', 'Central North'],
  ['Central, Blue/Orange Line Track 2 Platform', 'Central'],
])('a platform named "%s" reads "%s"', async (feedName, name) => {
  const timetable = await town({
    stops: { S: stopAt('Central', 100, 0, { location_type: 1 }), P: stopAt(feedName, 100, 0, { parent_station: 'S' }) },
    trips: { train: { calls: 'P 08:00, D 08:15' } },
  });
  expect(timetable.stop('P')).toMatchObject({ name, feedName });
});

test('a number that only keeps a copied name unique is left off', async () => {
  const timetable = await town({
    stops: { copy: stopAt('Alder_1_2', 20), own: stopAt('Pier_4', 90) },
    trips: { bus: { calls: 'copy 08:00, own 08:15' } },
  });
  expect(['copy', 'own'].map((id) => timetable.stop(id)?.name)).toEqual(['Alder', 'Pier_4']);
});

test('the busiest stops are ones that a rider can leave from', async () => {
  const timetable = await withStation();
  const busiest = (limit: number) => timetable.busiestStops(limit).map(({ id }) => id);
  // D has the most calls, but every trip ends there.
  expect([0, 1, 2, 50].map(busiest)).toEqual([[], ['B'], ['B', 'A'], ['B', 'A', 'C', 'S']]);
});

describe('after a feed changes its ids', () => {
  const saved = { id: 'A', code: '100', feedName: 'Main St', ...spot(0) };
  const find = async (stops: Parameters<typeof town>[0]['stops'], key: object = {}) => {
    const calls = [...Object.keys(stops!), 'H'].map((id, index) => `${id} 08:0${index}`).join(', ');
    return (
      (await town({ stops: { A: stopAt('Far away', 9000), ...stops }, trips: { bus: { calls } } })).findStop({
        ...saved,
        ...key,
      })?.id ?? null
    );
  };

  test('a stop is found by its code, though renamed and moved up the street', async () => {
    expect(await find({ new: stopAt('Main St North', 120, 0, { stop_code: '100' }) })).toBe('new');
  });

  test('a stop without a code is found by its name, on its own side of the street', async () => {
    expect(await find({ A: stopAt('Main St', 25, 15), new: stopAt('Main St', 0) }, { code: null })).toBe('new');
  });

  test('an id or a code that has gone to another stop does not match', async () => {
    expect(await find({ A: stopAt('Oak St', 40, 0, { stop_code: '200' }) })).toBeNull();
    expect(await find({ A: stopAt('Oak St', 900, 0, { stop_code: '100' }) })).toBeNull();
  });

  test('a stop that has gone is not mistaken for the one across the street', async () => {
    expect(await find({ twin: stopAt('Main St', 20, 15, { stop_code: '101' }) })).toBeNull();
  });

  test('a route is found by its name, and not by an id that another has taken', async () => {
    const timetable = await town({
      routes: { r1: { route_short_name: '20' }, r2: { route_short_name: '9', route_long_name: 'Broadway' } },
      trips: { a: { route_id: 'r1', calls: 'A 08:00, B 08:05' }, b: { route_id: 'r2', calls: 'A 08:00, B 08:05' } },
    });
    expect(timetable.findRoute({ id: 'r1', name: '9', longName: 'Boundary/Alma' })?.id).toBe('r2');
    expect(timetable.findRoute({ id: 'r2', name: '90', longName: 'Broadway' })?.id).toBe('r2');
    expect(timetable.findRoute({ id: 'r1', name: '14', longName: '' })).toBeNull();
  });

  test('of routes with the same names, the saved one is found for as long as it runs', async () => {
    const names = { route_short_name: '9', route_long_name: 'Broadway' };
    const timetable = await town({
      routes: { r1: names, r2: names, idle: names },
      trips: { a: { route_id: 'r1', calls: 'A 08:00, B 08:05' }, b: { route_id: 'r2', calls: 'A 08:00, B 08:05' } },
    });
    const found = (id: string) => timetable.findRoute({ id, name: '9', longName: 'Broadway' })?.id;
    expect(['r1', 'r2', 'idle'].map(found)).toEqual(['r1', 'r2', 'r1']);
  });
});
