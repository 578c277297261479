import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { JourneyQuery } from '../../../gtfs/journey/types.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import { testSql } from '../../support/feeds.ts';
import { at, stopAt, town } from '../query/town.ts';

type Town = Parameters<typeof town>[0];
const clock = (instant: number) => new Date(instant).toISOString().slice(11, 16);
const tripsOf = (calls: Record<string, string>) =>
  Object.fromEntries(Object.entries(calls).map(([id, list]) => [id, { calls: list }]));

async function journeys(feed: Town, from: string, to: string, time: string, more: Partial<JourneyQuery> = {}) {
  const query = { from: { stopIds: [from] }, to: { stopIds: [to] }, at: at(`2026-03-18 ${time}`), walkM: 300, ...more };
  return (await town(feed)).plan(query);
}

/** Each journey as "trip FROM-TO", "walk" or "stay on trip FROM-TO" for each leg. */
async function ways(...question: Parameters<typeof journeys>) {
  return (await journeys(...question)).map(({ legs }) =>
    legs
      .map((leg) =>
        leg.kind === 'walk' ? 'walk' : `${leg.stayOn ? 'stay on ' : ''}${leg.trip.tripId} ${leg.from.id}-${leg.to.id}`,
      )
      .join(', '),
  );
}

test('a later trip that overtakes an earlier one is taken', async () => {
  const trips = tripsOf({ slow: 'A 08:00, B 08:20, C 08:40', fast: 'A 08:05, B 08:10, C 08:15' });
  expect(await ways({ trips }, 'A', 'C', '07:55')).toEqual(['fast A-C']);
});

test("yesterday's 27:35 and today's 02:35 are merged by instant, leaving and arriving", async () => {
  const trips = tripsOf({ late: 'A 27:35, C 27:50', early: 'A 02:35, C 02:50' });
  expect(await ways({ trips }, 'A', 'C', '02:00')).toEqual(['early A-C']);
  const [{ legs }] = await journeys({ trips }, 'A', 'C', '04:00', { when: 'arrive' });
  expect(legs).toMatchObject([{ trip: { tripId: 'late', date: '20260317' }, arrival: at('2026-03-18 03:50') }]);
});

test('either visit of a loop can be used, and the leg says which', async () => {
  const trips = tripsOf({ loop: 'A 08:00, B 08:05, C 08:10, B 08:15, D 08:20' });
  expect((await journeys({ trips }, 'B', 'C', '08:00'))[0].legs).toMatchObject([{ fromIndex: 1, toIndex: 2 }]);
  expect((await journeys({ trips }, 'B', 'D', '08:00'))[0].legs).toMatchObject([{ fromIndex: 3, toIndex: 4 }]);
});

test('a bus that carries on under another number is one vehicle, unless riders must get off', async () => {
  const trips = {
    in: { calls: 'A 08:00, C 08:10', block_id: 'b' },
    on: { calls: 'C 08:10, E 08:20', block_id: 'b', route_id: '2' },
  };
  expect(await ways({ trips }, 'A', 'E', '07:55')).toEqual(['in A-C, stay on on C-E']);
  expect(await journeys({ trips }, 'A', 'E', '07:55')).toMatchObject([{ vehicles: 1 }]);
  const transfers = [{ from_trip_id: 'in', to_trip_id: 'on', transfer_type: 5 }];
  expect(await ways({ trips, tables: { transfers } }, 'A', 'E', '07:55')).toEqual([]);
});

test('of journeys that arrive together: fewer vehicles, then less walking, then the later start', async () => {
  const stops = { N: stopAt('Near', 0, 100) };
  const two = { a: 'A 08:20, B 08:22', b: 'B 08:25, D 08:30' };
  const ones = { walked: 'N 08:15, D 08:30', early: 'A 08:00, D 08:30', later: 'A 08:05, D 08:30' };
  expect(await ways({ stops, trips: tripsOf({ ...two, ...ones }) }, 'A', 'D', '07:55')).toEqual(['later A-D']);
});

test('the same trip is boarded at the nearer of two stops', async () => {
  const stops = { N: stopAt('Near', 100), M: stopAt('Further', 250) };
  expect(await ways({ stops, trips: tripsOf({ t: 'N 08:10, M 08:15, D 08:30' }) }, 'A', 'D', '08:00')).toEqual([
    'walk, t N-D',
  ]);
});

test('a stop that is reached sooner on foot is still walked on from after a ride', async () => {
  const stops = { N: stopAt('Near', 250), Z: stopAt('Beyond', 500, 10) };
  expect(
    await ways({ stops, trips: tripsOf({ t: 'A 08:10, N 08:12', other: 'Z 01:00, H 01:10' }) }, 'A', 'Z', '08:00'),
  ).toEqual(['t A-N, walk']);
});

test('a walk gives its straight line and both its ends, so that it can be drawn and judged', async () => {
  const feed = {
    stops: { W: stopAt('Across the water', 1000, 250) },
    trips: tripsOf({ a: 'A 08:00, C 08:05', b: 'W 08:11, H 08:20' }),
  };
  const [{ legs }] = await journeys(feed, 'A', 'H', '08:00');
  expect(legs[1]).toMatchObject({
    kind: 'walk',
    from: { id: 'C' },
    to: { id: 'W' },
    distanceM: expect.closeTo(250, 0),
  });
});

test('a walk that is quicker than any bus is offered, and for "arrive by" ends at that time', async () => {
  const feed = { trips: tripsOf({ t: 'A 08:30, B 08:32' }) };
  expect(await ways(feed, 'A', 'B', '08:00', { walkM: 600 })).toEqual(['walk']);
  const [walk] = await journeys(feed, 'A', 'B', '09:00', { walkM: 600, when: 'arrive' });
  expect([walk.vehicles, clock(walk.arrival)]).toEqual([0, '09:00']);
});

test('a station stands for its platforms, and its row in transfers.txt holds for them unless they have their own', async () => {
  const platform = (northM: number) => stopAt('Hub', 1000, northM, { parent_station: 'S' });
  const stops = { S: stopAt('Hub', 1000, 0, { location_type: 1 }), P: platform(0), Q: platform(10) };
  const trips = tripsOf({ a: 'A 08:00, P 08:10', soon: 'Q 08:13, H 08:20', next: 'Q 08:20, H 08:30' });
  const row = (from: string, to: string, seconds: number) => ({
    from_stop_id: from,
    to_stop_id: to,
    transfer_type: 2,
    min_transfer_time: seconds,
  });
  const by = (...transfers: ReturnType<typeof row>[]) =>
    ways({ stops, trips, tables: { transfers } }, 'A', 'H', '08:00');
  expect(await ways({ stops, trips }, 'S', 'H', '08:00')).toEqual(['soon Q-H']);
  expect(await by(row('S', 'S', 300))).toEqual(['a A-P, walk, next Q-H']);
  expect(await by(row('S', 'S', 300), row('P', 'Q', 120))).toEqual(['a A-P, walk, soon Q-H']);
});

test('a trip on frequencies gives the run that is caught', async () => {
  const frequencies = [{ trip_id: 't', start_time: '08:00:00', end_time: '09:00:00', headway_secs: 600 }];
  const [{ legs }] = await journeys(
    { trips: tripsOf({ t: 'A 00:00, C 00:07' }), tables: { frequencies } },
    'A',
    'C',
    '08:11',
  );
  expect(legs).toMatchObject([{ trip: { startS: 30_000 }, arrival: at('2026-03-18 08:27'), isExact: false }]);
});

test('step-free leaves out only what the feed says a wheelchair cannot use', async () => {
  const trips = {
    steps: { calls: 'A 08:00, C 08:10', wheelchair_accessible: 2 },
    unknown: { calls: 'A 08:10, C 08:20' },
  };
  expect(await ways({ trips }, 'A', 'C', '08:00', { isStepFree: true })).toEqual(['unknown A-C']);
});

test('later journeys follow, and the last tonight may be after midnight', async () => {
  const trips = tripsOf({
    a: 'A 18:00, C 18:10',
    b: 'A 19:00, C 19:10',
    owl: 'A 25:00, C 25:10',
    dawn: 'A 05:00, C 05:10',
  });
  expect(await ways({ trips }, 'A', 'C', '17:00', { atLeast: 2 })).toEqual(['a A-C', 'b A-C']);
  expect(await ways({ trips }, 'A', 'C', '12:00', { when: 'last' })).toEqual(['owl A-C']);
});

test('a file from before transfers were kept still plans', async () => {
  const timetable = await openTimetable(await testSql(), readFileSync('test/fixtures/formats/timetable-v1.sqlite.gz'));
  const [{ id }] = timetable.busiestStops(9).filter(({ canBoard }) => canBoard);
  const [{ trip, scheduled, callIndex }] = timetable.nextDepartures({
    stopId: id,
    from: at('2026-03-18 00:00'),
    limit: 1,
  });
  const to = timetable.course(trip)!.calls.find((call, index) => index > callIndex && call.dropOff !== 'none')!;
  const found = timetable.plan({ from: { stopIds: [id] }, to: { stopIds: [to.stop.id] }, at: scheduled, walkM: 0 });
  expect(found.map(({ arrival }) => arrival)).toContain(to.arrival);
});

test('a feed whose trips call at a station itself, and not at a platform, still plans', async () => {
  const stops = {
    S: stopAt('Hub', 1000, 0, { location_type: 1 }),
    P: stopAt('Hub', 1000, 10, { parent_station: 'S' }),
  };
  const trips = tripsOf({ a: 'A 08:00, S 08:10', b: 'S 08:15, H 08:30' });
  expect(await ways({ stops, trips }, 'A', 'H', '08:00')).toEqual(['a A-S, b S-H']);
  expect(await ways({ stops, trips }, 'S', 'H', '08:00')).toEqual(['b S-H']);
});
