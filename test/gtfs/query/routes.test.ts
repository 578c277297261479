import { describe, expect, test } from 'vitest';
import { modeOf } from '../../../gtfs/modes.ts';
import { feedWith, table, timetableFrom } from '../../support/feeds.ts';
import { at, spot, stopAt, town } from './town.ts';

const now = at('2026-03-18 08:07');

/** Out along A to E, and back by the lower-case stops across the street. */
function crosstown(directions: (string | number)[] = [0, 1]) {
  const [out, back] = directions.map((id) => ({ direction_id: id }));
  return town({
    stops: {
      X: stopAt('Hospital', 1000, 600),
      b: stopAt('Birch', 530, 20),
      c: stopAt('Cedar Park', 1060, 20),
      d: stopAt('Dogwood', 1530, 20),
    },
    trips: {
      main1: { ...out, calls: 'A 08:00, B 08:05, C 08:10, D 08:15, E 08:20' },
      main2: { ...out, calls: 'A 08:10, B 08:15, C 08:20, D 08:25, E 08:30' },
      main3: { ...out, calls: 'A 12:00, B 12:05, C 12:10, D 12:15, E 12:20' },
      short: { ...out, calls: 'A 08:30, B 08:35, C 08:40' },
      express: { ...out, calls: 'A 16:00, E 16:10' },
      branch: { ...out, calls: 'A 20:00, B 20:05, X 20:10, D 20:15, E 20:20' },
      back: { ...back, calls: 'E 08:00, d 08:05, c 08:10, b 08:15, A 08:20' },
      night: { route_id: 'N1', calls: 'A 26:00, B 26:05, C 26:10' },
    },
  });
}

test('routes come in the order of their numbers, named as riders say them, without those that never run', async () => {
  const calls = 'A 08:00, B 08:05';
  const timetable = await town({
    routes: {
      sea: { route_short_name: '', route_long_name: 'SeaBus', route_type: 4 },
      9: { route_long_name: '9' },
      idle: {},
    },
    trips: Object.fromEntries(['100', 'sea', '9', 'N10', 'N9'].map((id) => [id, { route_id: id, calls }])),
  });
  expect(timetable.routes().map(({ name }) => name)).toEqual(['9', '100', 'N9', 'N10', 'SeaBus']);
  expect(timetable.route('sea')).toMatchObject({ longName: '', mode: 'ferry', agency: 'Town Transit' });
  expect(timetable.route('9')?.longName).toBe('');
  expect(timetable.route('nowhere')).toBeNull();
});

test('basic and extended route types have their modes', () => {
  expect([0, 1, 11, 106, 401, 715, 900, 1000, 1400, 1100, 99].map(modeOf).join(' ')).toBe(
    'tram metro bus rail metro bus tram ferry cable other other',
  );
});

test.each([
  ['stated', [0, 1]],
  ['left out', ['', '']],
  ['all the same', [0, 0]],
])('branches, short turns and expresses are told apart, with directions %s', async (_, ids) => {
  const [out, back] = (await crosstown(ids)).routeDirections('1');
  expect([out.headsign, back.headsign]).toEqual(['Elm', 'Alder']);
  expect(out.variants).toMatchObject([
    { kind: 'main', tripCount: 3, skipsStops: false },
    { kind: 'branch', via: 'Hospital' },
    { kind: 'short-turn', headsign: 'Cedar', skipsStops: false },
    { kind: 'short-turn', headsign: 'Elm', skipsStops: true },
  ]);
  expect(back.variants).toHaveLength(1);
});

test("a route's stops leave out closed calls, and count a stop that comes twice in a row once", async () => {
  const closed = 'pickup_type=1 drop_off_type=1';
  const timetable = await town({
    trips: { bus: { calls: `A 08:00 ${closed}, B 08:05, C 08:10 pickup_type=1, C 08:15 drop_off_type=1, D 08:20` } },
  });
  const { stops } = timetable.routeDirections('1')[0].variants[0];
  expect(stops.map(({ stop, canBoard, canAlight }) => [stop.id, canBoard, canAlight])).toEqual([
    ['B', true, false],
    ['C', true, true],
    ['D', false, true],
  ]);
  expect(timetable.stop('A')?.routes).toEqual([]);
});

describe('a rider already on board', () => {
  const rider = { point: spot(700, 10), accuracyM: 10, now };

  test('is offered what passes there now, their way, with its next stop', async () => {
    const timetable = await crosstown();
    const fits = timetable.routesPassing({ ...rider, headingDeg: 90 });
    expect(fits.map(({ route, headsign }) => `${route.name} ${headsign}`)).toEqual(['1 Elm', '1 Cedar']);
    const { directionIndex, variantIndex, nextStopIndex } = fits[0];
    expect(timetable.routeDirections('1')[directionIndex].variants[variantIndex].stops[nextStopIndex].stop.id).toBe(
      'C',
    );
  });

  test('is offered both directions without a heading, the night bus at night, and nothing far from a route', async () => {
    const timetable = await crosstown();
    const signs = (query: object) =>
      timetable
        .routesPassing({ ...rider, headingDeg: null, ...query })
        .map(({ route, headsign }) => `${route.name} ${headsign}`);
    expect(signs({})).toEqual(expect.arrayContaining(['1 Elm', '1 Alder']));
    expect(signs({ now: at('2026-03-18 02:07') })).toEqual(['N1 Cedar']);
    expect(signs({ point: spot(700, -900) })).toEqual([]);
  });

  test('may be on any run that is on its way to the stop, or to its twin across the street', async () => {
    const found = (await crosstown()).coursesTowards({ routeId: '1', stopId: 'C', now });
    const runs = found.map(({ course, toIndex }) => `${course.parts[0].trip.tripId} ${course.calls[toIndex].stop.id}`);
    expect(runs.sort()).toEqual(['back c', 'main1 C', 'main2 C', 'short C']);
  });

  test('may be bound for either visit to a stop that is served twice', async () => {
    const timetable = await town({ trips: { spur: { calls: 'A 08:00, B 08:05, C 08:10, B 08:15, D 08:25' } } });
    expect(timetable.coursesTowards({ routeId: '1', stopId: 'B', now }).map(({ toIndex }) => toIndex)).toEqual([1, 3]);
    expect(timetable.coursesTowards({ routeId: '1', stopId: 'H', now })).toEqual([]);
  });
});

test("the network draws each of a route's hops once, and lists only served stops", async () => {
  const { lines, stops } = (await crosstown()).network();
  const hops = lines.filter(({ name }) => name === '1').reduce((sum, { lonLats }) => sum + lonLats.length / 2 - 1, 0);
  expect(hops).toBe(4 + 4 + 1 + 2);
  expect(stops.ids.join('')).toBe('ABCDEXbcd');
  expect(stops.lonLats[3]).toBeCloseTo(49, 4);
  expect(stops.bearingsDeg[stops.ids.indexOf('C')]).toBeCloseTo(90, -1);
  expect([...stops.isRail]).not.toContain(1);
});

test('a route with no long name is described by its ends, and a sign that names both is cut to the last', async () => {
  const timetable = await timetableFrom(
    feedWith({
      'routes.txt': table('route_id,route_short_name,route_type', 'r,7,3'),
      'trips.txt': table('route_id,service_id,trip_id,trip_headsign', 'r,s,t1,Alder St - Cedar St'),
    }),
  );
  expect(timetable.searchRoutes('cedar')).toMatchObject([{ name: '7', longName: '', termini: 'Alder St – Cedar St' }]);
  expect(timetable.nextDepartures({ stopId: 'B', from: now, limit: 1 })[0].headsign).toBe('Cedar St');
});
