import { expect, test } from 'vitest';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { stopAt, town } from './town.ts';

const date = '20260318';
const clock = (instant: number) => new Date(instant).toISOString().slice(11, 16);
const later = (time: string, minutes: number) => clock(Date.parse(`2026-03-18T${time}Z`) + minutes * 60_000);

/** A trip that leaves its first stop at `time`, and takes two minutes a hop. */
const via = (stopIds: string, time: string, more = {}) => ({
  calls: stopIds
    .split(' ')
    .map((stopId, index) => `${stopId} ${later(time, 2 * index)}`)
    .join(', '),
  ...more,
});
const leavingAt = (...times: string[]) => Object.fromEntries(times.map((time) => [time, via('A B C D E', time)]));

/** For a rider on the 08:00 from its first stop to its fifth. */
const othersOf = (timetable: Timetable) => timetable.otherRuns({ tripId: '08:00', date }, 0, 4);
const runsOf = (timetable: Timetable) =>
  othersOf(timetable).runs.map(({ departure, arrival }) => `${clock(departure)}-${clock(arrival)}`);

test('other runs are those within 20 minutes either way, soonest first, without the chosen one', async () => {
  const trips = leavingAt('07:30', '07:40', '07:50', '08:00', '08:20', '08:21');
  expect(runsOf(await town({ trips }))).toEqual(['07:40-07:48', '07:50-07:58', '08:20-08:28']);
});

test('on a thin service the run before counts, up to an hour off', async () => {
  expect(runsOf(await town({ trips: leavingAt('07:05', '07:15', '08:00', '08:45') }))).toEqual(['07:15-07:23']);
  expect(runsOf(await town({ trips: leavingAt('06:55', '08:00') }))).toEqual([]);
});

test('an express on another route counts, with its own arrival, unless it takes nobody on or runs another day', async () => {
  const timetable = await town({
    calendar: { daily: '1111111 20260101 20261231', sundays: '0000001 20260101 20261231' },
    trips: {
      ...leavingAt('08:00'),
      express: { route_id: 'X', calls: 'A 08:02, E 08:05' },
      full: { route_id: 'X', calls: 'A 08:04 pickup_type=1, D 08:06, E 08:07' },
      sunday: via('A B C D E', '07:55', { service_id: 'sundays' }),
    },
  });
  expect(runsOf(timetable)).toEqual(['08:02-08:05']);
  expect(othersOf(timetable).branches).toEqual([]);
});

test("a run from another platform of the rider's station counts", async () => {
  const stops = {
    S: stopAt('Alder Station', 0, 10, { location_type: 1 }),
    A: stopAt('Platform 1', 0, 0, { parent_station: 'S' }),
    A2: stopAt('Platform 2', 0, 20, { parent_station: 'S' }),
  };
  const trips = { ...leavingAt('08:00'), across: via('A2 B C D E', '07:57') };
  expect(runsOf(await town({ stops, trips }))).toEqual(['07:57-08:05']);
});

test("runs to a headway are told apart, and yesterday's last run counts after midnight", async () => {
  const frequencies = [{ trip_id: '08:00', start_time: '07:45:00', end_time: '08:16:00', headway_secs: 900 }];
  const repeated = await town({ trips: leavingAt('08:00'), tables: { frequencies } });
  const { runs } = repeated.otherRuns({ tripId: '08:00', date, startS: 8 * 3600 }, 0, 4);
  expect(runs.map(({ departure }) => clock(departure))).toEqual(['07:45', '08:15']);

  const night = await town({ trips: { first: { calls: 'A 00:10, B 00:12' }, last: { calls: 'A 24:02, B 24:04' } } });
  expect(night.otherRuns({ tripId: 'first', date }, 0, 1).runs).toEqual([
    { departure: Date.parse('2026-03-18T00:02Z'), arrival: Date.parse('2026-03-18T00:04Z') },
  ]);
});

test('a line that turns off is one branch, with its sign, where it parts, and its next stops', async () => {
  const stops = Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`N${n}`, stopAt(`North ${n}`, 1000, 500 * n)]));
  const north = (time: string) => via('A B C N1 N2 N3 N4 N5 N6', time, { trip_headsign: 'Hilltop' });
  const timetable = await town({ stops, trips: { ...leavingAt('08:00'), n1: north('07:56'), n2: north('08:06') } });
  const { runs, branches } = othersOf(timetable);
  expect(runs).toEqual([]);
  expect(branches).toMatchObject([{ headsign: 'Hilltop', route: { id: '1' }, terminus: null }]);
  expect(branches[0].partsAtM).toBeCloseTo(1000, -1);
  expect(branches[0].onward?.calls.map(({ stop }) => stop.id)).toEqual(['C', 'N1', 'N2', 'N3', 'N4']);
  expect(branches[0].onward?.calls[0].alongM).toBe(0);
});

test('a run that ends short is a branch that goes no further', async () => {
  const timetable = await town({ trips: { ...leavingAt('08:00'), short: via('A B C', '07:55') } });
  expect(othersOf(timetable).branches).toMatchObject([{ onward: null, terminus: { id: 'C' } }]);
});

test("a run that lets nobody off at the rider's stop is a branch", async () => {
  const through = { route_id: 'X', calls: 'A 08:02, E 08:06 drop_off_type=1, H 08:10' };
  const timetable = await town({ trips: { ...leavingAt('08:00'), through } });
  expect(othersOf(timetable)).toMatchObject({ runs: [], branches: [{ route: { id: 'X' } }] });
});

test('an unknown trip has no other runs', async () => {
  expect(othersOf(await town({ trips: leavingAt('07:50') }))).toEqual({ runs: [], branches: [] });
});

test.each([
  [9, 10],
  [0, 5],
  [-1, 2],
  [3, 1],
])('calls %d to %d, which are no ride on the trip, have no other runs', async (fromIndex, toIndex) => {
  const timetable = await town({ trips: leavingAt('07:50', '08:00') });
  expect(timetable.otherRuns({ tripId: '08:00', date }, fromIndex, toIndex)).toEqual({ runs: [], branches: [] });
});
