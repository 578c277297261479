import { expect, test } from 'vitest';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { at, town, tripIds } from './town.ts';

// The feeds end on Sunday 2026-03-29. In June, the 1st is a Monday and the 7th a Sunday.
const WEEK = { weekdays: '1111100 20260105 20260329', sundays: '0000001 20260105 20260329' };
const TRIPS = {
  early: { service_id: 'weekdays', calls: 'A 07:00, B 07:10' },
  late: { service_id: 'weekdays', calls: 'A 17:00, B 17:10' },
  sunday: { service_id: 'sundays', calls: 'A 12:00, B 12:10' },
};

const on = (timetable: Timetable, date: string) => tripIds(timetable.departuresOn({ stopId: 'A', date }));

test('an expired timetable says when it ended, and runs each day as the same weekday', async () => {
  const timetable = await town({ calendar: WEEK, trips: TRIPS });
  expect(timetable.info().lastDate).toBe('20260329');
  expect(['20260601', '20260606', '20260607'].map((date) => on(timetable, date))).toEqual([
    ['early', 'late'],
    [],
    ['sunday'],
  ]);

  const window = { stopId: 'A', from: at('2026-06-01 06:00'), until: at('2026-06-01 08:00') };
  const [bus] = timetable.departures(window);
  expect(bus).toMatchObject({ trip: { date: '20260601' }, scheduled: at('2026-06-01 07:00') });
  expect(timetable.course(bus.trip)?.calls[1].arrival).toBe(at('2026-06-01 07:10'));
  expect(timetable.runsOf('early', '20260601')).toEqual([bus.trip]);
});

test.each([
  ['a holiday in the last week', ['20260323']],
  ['holidays in the last two weeks', ['20260316', '20260323']],
])('%s is not taken for ordinary', async (_, dates) => {
  const exceptions = dates.flatMap((date) => [`weekdays -${date}`, `sundays +${date}`]);
  const timetable = await town({ calendar: WEEK, trips: TRIPS, exceptions });
  expect(on(timetable, '20260323')).toEqual(['sunday']);
  expect(on(timetable, '20260601')).toEqual(['early', 'late']);
});

test('nor is a holiday with as many trips as any day, in a feed of two weeks', async () => {
  const timetable = await town({
    calendar: { weekdays: '1111100 20260316 20260329', sundays: '0000001 20260316 20260329' },
    exceptions: ['weekdays -20260323', 'sundays +20260323'],
    trips: { early: TRIPS.early, sunday: TRIPS.sunday },
  });
  expect(on(timetable, '20260601')).toEqual(['early']);
});

test('nor is a thin tail, however long', async () => {
  const timetable = await town({
    calendar: { ...WEEK, shuttle: '1010000 20260105 20261227' },
    trips: { ...TRIPS, shuttle: { service_id: 'shuttle', calls: 'A 09:00, B 09:10' } },
  });
  expect(on(timetable, '20260601')).toEqual(['shuttle']);
  expect(on(timetable, '20270104')).toEqual(['early', 'shuttle', 'late']);
});

test('a feed in which only a shuttle outlives the rest is out of date, though its calendar can still be read', async () => {
  const timetable = await town({
    calendar: { ...WEEK, shuttle: '0000010 20260404 99991231' },
    trips: { ...TRIPS, shuttle: { service_id: 'shuttle', calls: 'A 09:00, B 09:10' } },
  });
  expect(timetable.info().lastDate).toBe('20260327');
  expect([on(timetable, '20260601'), on(timetable, '20260606')]).toEqual([['early', 'late'], ['shuttle']]);
  const week = { stopId: 'A', from: at('2026-06-01 00:00'), until: at('2026-06-08 00:00') };
  expect(timetable.nextDepartures({ ...week, limit: 12 })).toEqual(timetable.departures(week));
  expect(tripIds(timetable.departures({ ...week, asPublished: true }))).toEqual(['shuttle']);
});

test('a new schedule that began in the last week is the one that carries on', async () => {
  const timetable = await town({
    calendar: { winter: '1111111 20260105 20260322', spring: '1111111 20260323 20260329' },
    trips: {
      old: { service_id: 'winter', calls: 'A 07:00, B 07:10' },
      new: { service_id: 'spring', calls: 'A 07:05, B 07:15' },
    },
  });
  expect(on(timetable, '20260601')).toEqual(['new']);
});

test('a feed of single dates has an ordinary week too', async () => {
  const mondays = ['20260302', '20260309', '20260316'].map((date) => `weekdays +${date}`);
  const timetable = await town({ calendar: {}, exceptions: [...mondays, 'sundays +20260323'], trips: TRIPS });
  expect(on(timetable, '20260601')).toEqual(['early', 'late']);
});

test("a feed whose last exception is before the calendar's end has not expired", async () => {
  const timetable = await town({ calendar: WEEK, trips: TRIPS, exceptions: ['weekdays -20260216'] });
  expect(timetable.info().lastDate).toBe('20260329');
  expect(on(timetable, '20260216')).toEqual([]);
});

test("a holiday on the feed's very last day stays a holiday", async () => {
  const timetable = await town({ calendar: WEEK, trips: TRIPS, exceptions: ['sundays -20260329'] });
  expect(on(timetable, '20260329')).toEqual([]);
  expect(on(timetable, '20260405')).toEqual(['sunday']);
});

test('a feed that starts in three days says so, and runs nothing until then', async () => {
  const timetable = await town({ calendar: WEEK, trips: TRIPS });
  expect(timetable.info().firstDate).toBe('20260105');
  expect(on(timetable, '20260102')).toEqual([]);
  const [next] = timetable.nextDepartures({ stopId: 'A', from: at('2026-01-02 06:00'), limit: 1 });
  expect(next.scheduled).toBe(at('2026-01-05 07:00'));
});

test.each([
  ['20260220', '20260220'],
  ['20270101', '20260329'],
  ['20250101', '20260329'],
  ['soon', '20260329'],
])('with a feed_end_date of %s it is out of date after %s, and its trips still run', async (end, lastDate) => {
  const tables = { 'feed_info.txt': [{ feed_publisher_name: 'Town', feed_end_date: end }] };
  const timetable = await town({ calendar: WEEK, trips: TRIPS, tables });
  expect(timetable.info().lastDate).toBe(lastDate);
  expect(on(timetable, '20260316')).toEqual(['early', 'late']);
});
