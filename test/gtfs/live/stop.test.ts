import { describe, expect, test } from 'vitest';
import { applyLive } from '../../../gtfs/live/apply.ts';
import { liveDepartures } from '../../../gtfs/live/departures.ts';
import { callsAt } from '../../../gtfs/live/stop-calls.ts';
import { timetableFrom } from '../../support/feeds.ts';
import { seconds } from '../../support/mock-upstream.ts';
import { at, forecastOf, overTheWire, time, town, townFiles, TRIPS, update } from './town.ts';

/** What a phone lists at a stop between 07:00 and 10:15, by way of a relay. */
function board(stopId: string, entities: object[], { relay = town, madeAt = at('08:00'), clockAheadMs = 0 } = {}) {
  const calls = overTheWire(callsAt(forecastOf(entities, madeAt, relay), stopId));
  const departures = town.departures({ stopId, from: at('07:00'), until: at('10:15') });
  return applyLive(departures, { madeAt, clockAheadMs, calls, alerts: [] });
}

const summary = (...parameters: Parameters<typeof board>) =>
  board(...parameters).map(({ trip, status, delayS }) => `${trip.tripId} ${delayS ?? status}`);

describe('at a stop', () => {
  test('cancelled trips and skipped stops are shown as such, not removed', () => {
    const entities = [
      update('day', [], { scheduleRelationship: 'CANCELED' }),
      update('loop', [{ stopId: 'B', stopSequence: 2, scheduleRelationship: 'SKIPPED' }]),
    ];
    expect(summary('B', entities)).toEqual([
      'day cancelled',
      'loop skipped',
      'loop scheduled',
      'shuttle scheduled',
      'shuttle scheduled',
    ]);
  });

  test('a bus is listed where it is expected, long after its timetabled time', () => {
    const entities = [update('day', [{ stopId: 'A', departure: time('09:02') }])];
    expect(summary('B', entities, { madeAt: at('09:00') }).slice(0, 3)).toEqual([
      'loop scheduled',
      'day 3720',
      'loop scheduled',
    ]);
  });

  test("a first visit that is behind does not take the second's prediction", () => {
    const entities = [update('loop', [{ stopId: 'B', stopSequence: 4, departure: { delay: 60 } }])];
    expect(summary('B', entities, { madeAt: at('09:06') }).slice(1, 3)).toEqual(['loop scheduled', 'loop 60']);
  });

  test('one run on frequencies is told from the next', () => {
    const entities = [update('shuttle', [{ stopId: 'B', departure: time('10:15') }], { startTime: '10:10:00' })];
    expect(summary('B', entities, { madeAt: at('10:00') }).slice(3)).toEqual(['shuttle scheduled', 'shuttle 60']);
  });

  test('a station shows the platform that the vehicle has moved to', () => {
    const entities = [update('day', [{ stopId: 'P3', stopSequence: 4, departure: { delay: 30 } }])];
    expect(board('S', entities)).toMatchObject([{ stopId: 'P1', platform: '3', status: 'live', delayS: 30 }]);
  });

  test('a bus that has stopped reporting is back on the timetable', () => {
    const entities = [
      update('day', [{ stopId: 'B', departure: { delay: 60 } }], {}, { timestamp: seconds(at('07:50')) }),
    ];
    expect(summary('B', entities)[0]).toBe('day scheduled');
  });

  test("a phone's clock that is off moves the expected time, and not the delay", () => {
    const entities = [update('day', [{ stopId: 'B', departure: time('08:06') }])];
    expect(board('B', entities, { clockAheadMs: 300_000 })[0]).toMatchObject({ expected: at('08:11'), delayS: 60 });
  });
});

describe("when the relay's timetable is another version", () => {
  test('a trip that it has renumbered and retimed is still found', async () => {
    const relay = await timetableFrom(townFiles({ ...TRIPS, day: ['E 07:50', 'A 08:02', 'B 08:07', 'C 08:12'] }));
    const entities = [update('day', [{ stopId: 'A', stopSequence: 2, departure: { delay: 60 } }])];
    expect(board('B', entities, { relay })[0]).toMatchObject({ scheduled: at('08:05'), expected: at('08:08') });
  });

  test('a trip that it lacks is passed on by stop and by station, visits kept apart', async () => {
    const relay = await timetableFrom(townFiles({ shuttle: TRIPS.shuttle, second: TRIPS.second }));
    const entities = [
      update('day', [{ stopId: 'P1', stopSequence: 7, departure: time('08:22') }]),
      update('loop', [{ stopId: 'B', stopSequence: 4, departure: { ...time('09:12'), delay: 60 } }]),
    ];
    expect(summary('S', entities, { relay })).toEqual(['day 120']);
    expect(summary('B', entities, { relay }).slice(1, 3)).toEqual(['loop scheduled', 'loop 60']);
  });
});

describe('a window of departures', () => {
  const listed = (stopId: string, entities: object[], from: string, until: string) =>
    liveDepartures(forecastOf(entities), { stopId, from: at(from), until: at(until) }).map((one) => one.expected);
  const entities = [update('day', [{ stopId: 'B', departure: time('08:25') }])];

  test('holds a call if either of its times is in it, ends included', () => {
    expect(listed('B', entities, '08:05', '08:06')).toEqual([at('08:25')]);
    expect(listed('B', entities, '08:20', '08:25')).toEqual([at('08:25')]);
    expect(listed('B', entities, '08:06', '08:24')).toEqual([]);
  });

  test('holds an early bus from beyond its end', () => {
    const early = [update('day', [{ stopId: 'B', departure: time('08:01') }])];
    expect(listed('B', early, '08:00', '08:02')).toEqual([at('08:01')]);
  });

  test('leaves out an unknown trip, and an added one with no route', () => {
    const stops = [{ stopId: 'B', departure: time('08:40') }];
    const extra = [update('x', stops), update('y', stops, { scheduleRelationship: 'ADDED' })];
    expect(listed('B', extra, '08:30', '08:50')).toEqual([]);
  });
});
