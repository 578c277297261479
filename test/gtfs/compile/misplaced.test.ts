import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { between, distanceM } from '../../../gtfs/geometry.ts';
import { misplacedCalls } from '../../../gtfs/misplaced.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Course, LatLon, TripRef } from '../../../gtfs/types.ts';
import { fileSource } from '../../../scripts/cli/feed/files.ts';
import { planOf } from '../../../scripts/cli/replay/legs.ts';
import { playLine } from '../../../scripts/cli/replay/play.ts';
import { parse, rideSchema } from '../../../scripts/cli/replay/schema.ts';
import { spot } from '../query/town.ts';
import { compileFiles, compileSource, feedWith, table, testSql } from '../../support/feeds.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

vi.mock('../../../gtfs/misplaced.ts', { spy: true });

const WARNING = 'could not reach in the time given';
const TRIP = { tripId: 't1', date: '20260318' };
const IDS = [...'ABCDEFG'];
/** Due north, 1.1 km and three minutes a hop. */
const TRUE_PLACES = IDS.map((_, index) => spot(0, 1100 * index));
const BLANK = -1;
const NULL_ISLAND = { lat: 0.00005, lon: 0.00001 };

function feedOf(places: LatLon[], { minutes = places.map((_, call) => 3 * call), shape = [] as LatLon[], type = 3 }) {
  const time = (call: number) => (minutes[call] === BLANK ? '' : `08:${String(minutes[call]).padStart(2, '0')}:00`);
  return feedWith({
    'stops.txt': table(
      'stop_id,stop_name,stop_lat,stop_lon',
      ...places.map(({ lat, lon }, call) => [IDS[call], `Stop ${IDS[call]}`, lat, lon].join()),
    ),
    'routes.txt': table('route_id,route_short_name,route_type', `r,7,${type}`),
    'trips.txt': table('route_id,service_id,trip_id,shape_id', `r,s,t1,${shape.length > 0 ? 'line' : ''}`),
    'stop_times.txt': table(
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
      ...places.map((_, call) => ['t1', time(call), time(call), IDS[call], call + 1].join()),
    ),
    'shapes.txt': table(
      'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence',
      ...shape.map(({ lat, lon }, index) => ['line', lat, lon, index].join()),
    ),
  });
}

type Compile = () => ReturnType<typeof compileFiles>;

async function opened({ bytes, warnings }: Awaited<ReturnType<Compile>>) {
  const timetable = await openTimetable(await testSql(), bytes);
  return { timetable, warnings: warnings.filter((warning) => warning.includes(WARNING)) };
}

const COMPILERS = {
  "today's compiler": async (compile: Compile) => opened(await compile()),
  /** Its file has the trip out to the stop and back. */
  'a compiler that trusts every stop': async (compile: Compile) => {
    vi.mocked(misplacedCalls).mockReturnValue([]);
    const result = await opened(await compile().finally(() => vi.mocked(misplacedCalls).mockReset()));
    expect(result.warnings).toEqual([]);
    return result;
  },
};

const distrusted = ({ calls }: Course) => calls.filter((call) => call.isMisplaced).map(({ stop }) => stop.id);

/** Seconds of warning for a rider who keeps to the timetable through `places`, with a fix each five seconds. */
async function warningS(timetable: Timetable, trip: TripRef, fromIndex: number, places: LatLon[]) {
  const calls = timetable.course(trip)!.calls.slice(fromIndex, fromIndex + places.length);
  const [first, last] = [calls[0], calls.at(-1)!];
  const fixes = [];
  for (let at = first.departure; at < last.arrival; at += 5000) {
    const to = calls.findIndex(({ arrival }) => arrival > at);
    const hopMs = calls[to].arrival - calls[to - 1].departure;
    const share = Math.max(0, (at - calls[to - 1].departure) / hopMs);
    const { lat, lon } = between(places[to - 1], places[to], share);
    fixes.push([at, lat, lon, 8, share > 0 ? (1000 * distanceM(places[to - 1], places[to])) / hopMs : 0]);
  }
  const ride = { trip: trip.tripId, date: trip.date, from: first.sequence, to: last.sequence, lead: 120, fixes };
  return replayedWarningS(timetable, { ...ride, start: first.departure, end: last.arrival, arrival: last.arrival });
}

async function replayedWarningS(timetable: Timetable, ride: { arrival: number }) {
  const line = parse(rideSchema, ride);
  const outcome = playLine(await planOf(timetable, line), line);
  return (ride.arrival - (outcome.wake ?? Infinity)) / 1000;
}

function expectInTime(seconds: number) {
  expect(seconds).toBeGreaterThanOrEqual(60);
  expect(seconds).toBeLessThanOrEqual(330);
}

const FAULTS: [string, Record<number, LatLon>][] = [
  ['a stop near 0, 0', { 3: NULL_ISLAND }],
  ['a stop with latitude and longitude swapped', { 3: { lat: -57, lon: 49.03 } }],
  ['a stop 8 km off', { 3: spot(8000, 3300) }],
  ['two stops in a row near 0, 0', { 2: NULL_ISLAND, 3: NULL_ISLAND }],
  ['the first stop near 0, 0', { 0: NULL_ISLAND }],
  ['the last stop near 0, 0', { 6: NULL_ISLAND }],
  ['the last stop 8 km off', { 6: spot(8000, 6600) }],
];

describe.each(FAULTS)('%s', (_, moved) => {
  const places = TRUE_PLACES.map((place, call) => moved[call] ?? place);
  const movedIds = Object.keys(moved).map((call) => IDS[Number(call)]);
  const compile = () => compileFiles(feedOf(places, {}));

  test("is named in a warning, and left out of the city's bounds", async () => {
    const { timetable, warnings } = await opened(await compile());
    expect(warnings).toEqual([expect.stringContaining(`"${movedIds[0]}"`)]);
    const { south, west, east } = timetable.info().bounds;
    expect(south).toBeGreaterThan(48.9);
    expect(east - west).toBeLessThan(0.05);
  });

  describe.each(Object.entries(COMPILERS))('in a file from %s', (_, compiler) => {
    test('is marked, and the course does not go there', async () => {
      const course = (await compiler(compile)).timetable.course(TRIP)!;
      expect(distrusted(course)).toEqual(movedIds);
      expect(course.calls.at(-1)!.alongM).toBeLessThan(6700);
      course.calls.forEach(({ stop }, call) => expect(distanceM(stop, TRUE_PLACES[call])).toBeLessThan(1150));
    });

    test.each([2, 3, 4, 6])('does not keep the alarm from a rider to call %d', async (toIndex) => {
      const { timetable } = await compiler(compile);
      expectInTime(await warningS(timetable, TRIP, 0, TRUE_PLACES.slice(0, toIndex + 1)));
    });
  });
});

const spur = TRUE_PLACES.with(3, spot(6000, 3300));

test.each<[string, LatLon[], Parameters<typeof feedOf>[1]]>([
  ['a long spur with time allowed for it', spur, { minutes: [0, 3, 6, 16, 26, 29, 32] }],
  ['a fast spur that the shape follows', spur, { shape: spur }],
  ['a loop', [spot(0), spot(2000), spot(4000), spot(4000, 2000), spot(2000, 2000), spot(0, 2000), spot(0)], {}],
  ['a motorway run to the last stop', TRUE_PLACES.with(6, spot(0, 35_000)), { minutes: [0, 3, 6, 9, 12, 15, 33] }],
  ['times rounded to one minute', TRUE_PLACES.with(6, spot(0, 7100)), { minutes: [0, 3, 6, 9, 12, 15, 15] }],
  [
    'a long first hop to a stop with no time',
    [0, 7800, 8000, 9100, 10_200].map((northM) => spot(0, northM)),
    { minutes: [0, BLANK, 6, 9, 12] },
  ],
  [
    'a last stop whose neighbour may be the one at fault',
    [0, 5000, 10_000, 15_000].map((northM) => spot(0, northM)).concat(spot(-8000, 15_000), spot(0, 28_000)),
    { minutes: [0, 6, 12, 18, 27, 30] },
  ],
  ['a fast train', TRUE_PLACES.with(6, spot(0, 150_000)), { minutes: [0, 3, 6, 9, 12, 15, 45], type: 2 }],
])('%s is trusted', async (_, places, options) => {
  const { timetable, warnings } = await opened(await compileFiles(feedOf(places, options)));
  const course = timetable.course(TRIP)!;
  expect(warnings).toEqual([]);
  expect(distrusted(course)).toEqual([]);
  course.calls.forEach(({ stop }, call) => expect(distanceM(stop, places[call])).toBeLessThan(2));
});

describe.skipIf(!hasShared).each(Object.entries(COMPILERS))('real data, in a file from %s', (_, compiler) => {
  const open = (...path: string[]) => compiler(async () => compileSource(await fileSource(sharedPath(...path))));

  test.each([
    ['ride-past-stop-near-0-0', 'C'],
    ['ride-to-stop-near-0-0', 'D'],
    ['ride-just-after-swapped-stop', 'D'],
    ['ride-just-after-stop-8-km-off', 'D'],
  ])('%s wakes the rider in time', async (name, stopId) => {
    const { timetable } = await open('cases', 'reported', `${name}.zip`);
    const ride = JSON.parse(readFileSync(sharedPath('cases', 'reported', `${name}.jsonl`), 'utf8'));
    expect(distrusted(timetable.course({ tripId: ride.trip, date: ride.date })!)).toEqual([stopId]);
    expectInTime(await replayedWarningS(timetable, ride));
  });

  test("KTMB's night train wakes a rider from Kemayan, though Mengkuang is 240 km from its place", async () => {
    const { timetable } = await open('feeds', 'ktmb.zip');
    const trip = { tripId: '26', date: '20260505' };
    const course = timetable.course(trip)!;
    expect(distrusted(course)).toContain('64100');
    const fromIndex = course.calls.findIndex(({ stop }) => stop.id === '63700');
    const [kemayan, , triang] = course.calls.slice(fromIndex).map(({ stop }) => stop);
    // By the feed's own distances, Mengkuang is 10.1 km along the 14.3 km between its neighbours.
    const places = [kemayan, between(kemayan, triang, 10.1 / 14.3), triang];
    expectInTime(await warningS(timetable, trip, fromIndex, places.slice(0, 2)));
    expectInTime(await warningS(timetable, trip, fromIndex, places));
  });

  test("KTMB's train to Tanjung Malim, which is in its place, wakes the rider though the stop before is not", async () => {
    const { timetable } = await open('feeds', 'ktmb.zip');
    const trip = { tripId: 'weekday_2110', date: '20260505' };
    const course = timetable.course(trip)!;
    expect(distrusted(course)).toEqual([]);
    const [rasa, kualaKubu, , tanjungMalim] = course.calls.slice(-4).map(({ stop }) => stop);
    const places = [rasa, kualaKubu, between(kualaKubu, tanjungMalim, 0.65), tanjungMalim];
    expectInTime(await warningS(timetable, trip, course.calls.length - 4, places));
  });
});
