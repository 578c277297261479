import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { at, leaving, onTheClock, stopAt, town, tripIds } from './town.ts';

afterEach(() => vi.unstubAllEnvs());

const nights = () =>
  town({
    calendar: { mon: '1000000 20260101 20261231', tue: '0100000 20260101 20261231' },
    trips: {
      evening: { service_id: 'mon', calls: 'A 23:58, B 24:03' },
      midnight: { service_id: 'mon', calls: 'A 24:01, B 24:06' },
      owl: { service_id: 'mon', calls: 'A 27:35, B 27:40' },
      coach: { service_id: 'mon', calls: 'C 20:00, A 49:10, B 50:00' },
      early: { service_id: 'tue', calls: 'A 02:35, B 02:40' },
      first: { service_id: 'tue', calls: 'A 04:00, B 04:05' },
    },
  });

test("at 23:57, 24:01 and Monday's 27:35 are in one list with Tuesday's 02:35, each on its own day", async () => {
  const timetable = await nights();
  const list = leaving(timetable, 'A', '2026-03-16 23:57', '2026-03-17 04:00');
  expect(list.map(({ trip, scheduled }) => [trip.tripId, trip.date, onTheClock(timetable, scheduled)])).toEqual([
    ['evening', '20260316', '03-16 23:58'],
    ['midnight', '20260316', '03-17 00:01'],
    ['early', '20260317', '03-17 02:35'],
    ['owl', '20260316', '03-17 03:35'],
    ['first', '20260317', '03-17 04:00'],
  ]);
});

test('a time runs on into a third day', async () => {
  const list = leaving(await nights(), 'A', '2026-03-18 01:10', '2026-03-18 01:10');
  expect(list.map(({ trip }) => trip)).toEqual([{ tripId: 'coach', date: '20260316' }]);
});

test('the next few departures are the start of a long enough window, from any instant', async () => {
  const timetable = await nights();
  const instants = fc.integer({ min: at('2026-01-01 00:00'), max: at('2027-02-01 00:00') });
  fc.assert(
    fc.property(instants, fc.integer({ min: 0, max: 14 }), (from, limit) => {
      const window = timetable.departures({ stopId: 'A', from, until: from + 28 * 86_400_000 });
      expect(timetable.nextDepartures({ stopId: 'A', from, limit })).toEqual(window.slice(0, limit));
    }),
    { seed: 1 },
  );
});

test("a day's times are those of its service day", async () => {
  const timetable = await nights();
  expect(tripIds(timetable.departuresOn({ stopId: 'A', date: '20260316' }))).toEqual([
    'evening',
    'midnight',
    'owl',
    'coach',
  ]);
  expect(timetable.departuresOn({ stopId: 'A', date: '20260231' })).toEqual([]);
});

test('when the clocks change, times count from noon less twelve hours', async () => {
  const timetable = await town({
    zone: 'America/New_York',
    trips: { small: { calls: 'A 00:30, B 00:40' }, morning: { calls: 'A 08:00, B 08:10' } },
  });
  const times = (date: string) => timetable.departuresOn({ stopId: 'A', date }).map(({ scheduled }) => scheduled);
  expect(times('20260308')).toEqual([at('2026-03-07 23:30-05:00'), at('2026-03-08 08:00-04:00')]);
  expect(times('20261101')).toEqual([at('2026-11-01 01:30-04:00'), at('2026-11-01 08:00-05:00')]);
  const eveningBefore = leaving(timetable, 'A', '2026-03-07 23:20-05:00', '2026-03-07 23:40-05:00');
  expect(eveningBefore.map(({ trip }) => trip.date)).toEqual(['20260308']);
});

test("times are the stop's, wherever the phone thinks that it is", async () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  const timetable = await town({ zone: 'America/Vancouver', trips: { bus: { calls: 'A 08:00, B 08:10' } } });
  const [{ scheduled }] = timetable.departuresOn({ stopId: 'A', date: '20261215' });
  expect(scheduled).toBe(at('2026-12-15 08:00-07:00'));
  expect(onTheClock(timetable, scheduled)).toBe('12-15 08:00');
});

test("a call with no pickup and a trip's last call are left out, and one by arrangement says so", async () => {
  const timetable = await town({
    trips: { bus: { calls: 'A 08:00 pickup_type=1, B 08:05-08:07 pickup_type=3, C 08:10' } },
  });
  const day = (stopId: string) => timetable.departuresOn({ stopId, date: '20260318' });
  expect([day('A'), day('C'), day('nowhere')]).toEqual([[], [], []]);
  expect(day('B')).toMatchObject([{ pickup: 'driver', sequence: 20, callIndex: 1, scheduled: at('2026-03-18 08:07') }]);
  expect(timetable.nextDepartures({ stopId: 'C', from: 0, limit: 1 })).toEqual([]);
  expect(['A', 'B', 'C'].map((id) => timetable.stop(id)?.canBoard)).toEqual([false, true, false]);
});

test('a trip on frequencies leaves once a headway, and not at the end time', async () => {
  const span = { start_time: '08:00:00', end_time: '08:30:00', headway_secs: 600 };
  const timetable = await town({
    trips: { loose: { calls: 'A 00:00, B 00:04, C 00:09' }, exact: { calls: 'D 00:00, E 00:04' } },
    tables: {
      frequencies: [
        { trip_id: 'loose', ...span },
        { trip_id: 'exact', ...span, exact_times: 1 },
      ],
    },
  });
  const list = timetable.departuresOn({ stopId: 'B', date: '20260318' });
  expect(list.map(({ scheduled }) => onTheClock(timetable, scheduled).slice(6))).toEqual(['08:04', '08:14', '08:24']);
  expect(list[1]).toMatchObject({ isExact: false, trip: { startS: 29_400 } });
  expect(timetable.runsOf('loose', '20260318')).toEqual(list.map(({ trip }) => trip));
  expect(timetable.course(list[1].trip)?.calls[2].arrival).toBe(at('2026-03-18 08:19'));
  expect(timetable.departuresOn({ stopId: 'D', date: '20260318' })[0].isExact).toBe(true);
});

test('a station stands for its platforms', async () => {
  const timetable = await town({
    stops: {
      S: stopAt('Central', 0, 50, { location_type: 1 }),
      S1: stopAt('Central', 0, 40, { parent_station: 'S', platform_code: '1' }),
      S2: stopAt('Central', 0, 60, { parent_station: 'S', platform_code: '2' }),
    },
    trips: { late: { calls: 'S1 08:10, B 08:15' }, soon: { route_id: '2', calls: 'S2 08:05, C 08:15' } },
  });
  expect(timetable.departuresOn({ stopId: 'S', date: '20260318' })).toMatchObject([
    { stopId: 'S2', platform: '2' },
    { stopId: 'S1', platform: '1' },
  ]);
  expect(tripIds(timetable.departuresOn({ stopId: 'S1', date: '20260318' }))).toEqual(['late']);
  expect(tripIds(timetable.departuresOn({ stopId: 'S', date: '20260318', routeId: '2' }))).toEqual(['soon']);
  expect(timetable.stop('S')?.routes.map(({ name }) => name)).toEqual(['1', '2']);
});

test("the sign is the stop's own, else the trip's, else the last stop's name", async () => {
  const timetable = await town({
    trips: {
      own: { trip_headsign: 'Town', calls: 'A 08:00 stop_headsign=Market, B 08:05, C 08:10' },
      none: { calls: 'A 09:00, B 09:05, D 09:10, H 09:20 pickup_type=1 drop_off_type=1' },
    },
  });
  const signs = (stopId: string) =>
    timetable.departuresOn({ stopId, date: '20260318' }).map(({ headsign }) => headsign);
  expect(signs('A')).toEqual(['Market', 'Dogwood']);
  expect(signs('B')).toEqual(['Town', 'Dogwood']);
  const from = at('2026-03-18 07:00');
  expect(tripIds(timetable.nextDepartures({ stopId: 'B', from, limit: 2, headsign: 'Dogwood' }))).toEqual([
    'none',
    'none',
  ]);
});

test('the next departure is found however many months off', async () => {
  const timetable = await town({
    calendar: { daily: '1111111 20260101 20261231', summer: '0000010 20260701 20260831' },
    exceptions: ['summer -20260704'],
    trips: { bus: { calls: 'A 08:00, B 08:05' }, beach: { service_id: 'summer', calls: 'C 10:00, D 10:30' } },
  });
  const next = (from: string) => timetable.nextDepartures({ stopId: 'C', from: at(from), limit: 1 });
  expect(next('2026-02-01 12:00')[0].trip.date).toBe('20260711');
  expect(next('2026-09-01 12:00')).toEqual([]);
});
