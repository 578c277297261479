import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { liveCourse } from '../../../gtfs/live/course.ts';
import { busPosition } from '../../../gtfs/live/position.ts';
import { timetableFrom } from '../../support/feeds.ts';
import { seconds } from '../../support/mock-upstream.ts';
import { at, heardOn, run, time, town, townFiles, TRIPS, update } from './town.ts';

const onDay = (stops: object[], trip = {}, more = {}) => heardOn(run('day'), [update('day', stops, trip, more)]);
const late = (delay: number) => ({ arrival: { delay }, departure: { delay } });
const SKIPPED = { scheduleRelationship: 'SKIPPED' };

describe('an update that says little is used, and carried on', () => {
  test.each([
    ['only an arrival', { arrival: time('08:07') }],
    ['only a departure', { departure: time('08:07') }],
    ['only a delay', { arrival: { delay: 120 } }],
    ['a time, which outranks its delay', { departure: { ...time('08:07'), delay: 999 } }],
    ['a delay beside a time of zero', { departure: { time: 0, delay: 120 } }],
  ])('%s', (_, event) => {
    const { arrivalDelays, departureDelays } = onDay([{ stopId: 'B', ...event }]);
    expect(arrivalDelays).toEqual([null, 120, 120, 120, 120]);
    expect(departureDelays).toEqual(arrivalDelays);
  });

  test('only a sequence', () => {
    expect(onDay([{ stopSequence: 3, ...late(60) }]).arrivalDelays).toEqual([null, null, 60, 60, 60]);
  });

  test('a delay of zero is a prediction', () => {
    expect(onDay([{ stopId: 'C', ...late(0) }]).arrivalDelays).toEqual([null, null, 0, 0, 0]);
  });

  test('some stops only: each delay holds until the next', () => {
    const stops = [
      { stopId: 'A', ...late(300) },
      { stopId: 'P1', ...late(60) },
    ];
    expect(onDay(stops).arrivalDelays).toEqual([300, 300, 300, 60, 60]);
  });

  test("it is the departure's delay that carries on", () => {
    const stops = [{ stopId: 'C', arrival: time('08:13'), departure: time('08:13') }];
    expect(onDay(stops).arrivalDelays).toEqual([null, null, 180, 60, 60]);
  });

  test('a delay carries over a skipped stop, and the skip does not', () => {
    const stops = [
      { stopId: 'A', ...late(90) },
      { stopId: 'C', ...SKIPPED, ...late(500) },
    ];
    expect(onDay(stops).arrivalDelays).toEqual([90, 90, 'skipped', 90, 90]);
  });

  test('NO_DATA ends it, until the next update', () => {
    const stops = [
      { stopId: 'A', ...late(90) },
      { stopId: 'C', scheduleRelationship: 'NO_DATA', ...late(5) },
      { stopId: 'E', ...late(30) },
    ];
    expect(onDay(stops).arrivalDelays).toEqual([90, 90, null, null, 30]);
  });

  test("the trip's own delay holds until a stop has one", () => {
    expect(onDay([], {}, { delay: 45 }).arrivalDelays).toEqual([45, 45, 45, 45, 45]);
    expect(onDay([{ stopId: 'P1', ...late(10) }], {}, { delay: 45 }).arrivalDelays).toEqual([45, 45, 45, 10, 10]);
  });

  test('a time that is a day out is no prediction', () => {
    expect(onDay([{ stopId: 'B', arrival: time('32:05') }]).live).toBeNull();
  });
});

describe('finding the call', () => {
  test('the stop decides where the sequence disagrees', () => {
    expect(onDay([{ stopId: 'C', stopSequence: 2, ...SKIPPED }]).arrivalDelays).toEqual([
      null,
      null,
      'skipped',
      null,
      null,
    ]);
  });

  test("a stop that the trip does not have takes nobody's place", () => {
    expect(onDay([{ stopId: 'new', stopSequence: 2, ...SKIPPED }]).live).toBeNull();
  });

  const onLoop = (stops: object[]) => heardOn(run('loop'), [update('loop', stops)]).arrivalDelays;

  test('the sequence chooses between two visits', () => {
    expect(onLoop([{ stopId: 'B', stopSequence: 4, ...late(60) }])).toEqual([null, null, null, 60, 60]);
    expect(onLoop([{ stopId: 'A', stopSequence: 5, ...late(60) }])).toEqual([null, null, null, null, 60]);
  });

  test('also when the feed numbers the whole trip differently', () => {
    const stops = [
      { stopId: 'B', stopSequence: 4, ...SKIPPED },
      { stopId: 'C', stopSequence: 5, ...late(30) },
      { stopId: 'B', stopSequence: 6, ...late(60) },
    ];
    expect(onLoop(stops)).toEqual([null, 'skipped', 30, 60, 60]);
  });

  test('with no sequence, order chooses, then time', () => {
    const inOrder = [
      { stopId: 'C', ...late(30) },
      { stopId: 'B', ...late(60) },
    ];
    expect(onLoop(inOrder)).toEqual([null, null, 30, 60, 60]);
    expect(onLoop([{ stopId: 'B', arrival: time('09:12') }])).toEqual([null, null, null, 60, 60]);
  });

  test.each([
    ['named as the stop', [{ stopId: 'P3', stopSequence: 4, ...late(60) }]],
    ['assigned', [{ stopSequence: 4, stopTimeProperties: { assignedStopId: 'P3' }, ...late(60) }]],
    ['named by the station', [{ stopId: 'S', ...late(60) }]],
    [
      'added, with the first skipped',
      [
        { stopId: 'P1', stopSequence: 4, ...SKIPPED },
        { stopId: 'P3', stopSequence: 5, ...late(60) },
      ],
    ],
  ])('another platform of the station is the same call: %s', (_, stops) => {
    expect(onDay(stops).arrivalDelays).toEqual([null, null, null, 60, 60]);
  });

  test("the phone's timetable need not be the relay's", async () => {
    const relay = await timetableFrom(townFiles({ shuttle: TRIPS.shuttle }));
    const entities = [update('day', [{ stopId: 'C', stopSequence: 9, ...late(60) }])];
    expect(heardOn(run('day'), entities, { relay }).arrivalDelays).toEqual([null, null, 60, 60, 60]);
  });
});

describe('finding the run', () => {
  const stops = [{ stopId: 'B', ...late(60) }];
  const isHeard = (...parameters: Parameters<typeof heardOn>) => heardOn(...parameters).live !== null;

  test('an update is for its own day only, and a trip with none is not called on time', () => {
    expect(isHeard(run('day', { date: '20260319' }), [update('day', stops)])).toBe(false);
    expect(isHeard(run('loop'), [update('day', stops)])).toBe(false);
  });

  test.each([
    ['under way', 'day', '08:03', '20260318'],
    ["past midnight, on yesterday's service", 'owl', '24:35', '20260318'],
    ['just before midnight, about to start', 'owl', '23:55', '20260318'],
    ['running late into the next day', 'late', '24:20', '20260318'],
    ['announced in the morning for the evening', 'late', '06:00', '20260318'],
    ['announced at night for the morning', 'day', '23:00', '20260319'],
  ])('with no start date: %s', (_, tripId, now, date) => {
    const entities = [update(tripId, stops, { startDate: undefined })];
    const dates = ['20260317', '20260318', '20260319'];
    expect(dates.filter((one) => isHeard(run(tripId, { date: one }), entities, { madeAt: at(now) }))).toEqual([date]);
  });

  test('with no trip id: by route, direction, day and start time', () => {
    const named = (directionId: number) => [update('', stops, { routeId: 'r', directionId, startTime: '08:00:00' })];
    expect(isHeard(run('day'), named(0))).toBe(true);
    expect(isHeard(run('loop'), named(0))).toBe(false);
    expect(isHeard(run('day'), named(1))).toBe(false);
  });

  test('on frequencies: only the run that starts nearest, with delays counted from the start given', () => {
    const entities = [update('shuttle', stops, { startTime: '10:12:00', scheduleRelationship: 'UNSCHEDULED' })];
    const delays = (startS: number) => heardOn(run('shuttle', { startS }), entities).arrivalDelays[1];
    expect([36_000, 36_600, 37_200].map(delays)).toEqual([null, 180, null]);
  });

  test('on frequencies with no start time: none', () => {
    expect(isHeard(run('shuttle', { startS: 36_000 }), [update('shuttle', stops)])).toBe(false);
  });

  test.each(['ADDED', 'DUPLICATED', 8])('an extra run (%s) says nothing of the trip whose id it has', (kind) => {
    const entity = update('day', stops, { scheduleRelationship: kind });
    expect(isHeard(run('day'), [entity])).toBe(false);
  });

  test.each(['CANCELED', 7])('a run that is called off (%s) has no times', (kind) => {
    const { live, arrivalDelays } = onDay(stops, { scheduleRelationship: kind });
    expect(live?.isCancelled).toBe(true);
    expect(arrivalDelays).toEqual([null, null, null, null, null]);
  });
});

describe('a bus that carries on as another trip', () => {
  const through = (...entities: object[]) => heardOn(run('first'), entities);
  const first = (delay: number) => update('first', [{ stopId: 'B', ...late(delay) }]);

  test('has the predictions of each', () => {
    const { arrivalDelays } = through(first(60), update('second', [{ stopId: 'P2', ...late(20) }]));
    expect(arrivalDelays).toEqual([null, 60, 60, null, 20, 20]);
  });

  test('carries on the part of its delay that the three-minute wait does not absorb', () => {
    expect(through(first(300)).arrivalDelays).toEqual([null, 300, 300, 120, 120, 120]);
    expect(through(first(60)).arrivalDelays).toEqual([null, 60, 60, null, null, null]);
  });

  test('skips the calls of a second trip that is cancelled', () => {
    const { live, arrivalDelays } = through(first(0), update('second', [], { scheduleRelationship: 'CANCELED' }));
    expect(live?.isCancelled).toBe(false);
    expect(arrivalDelays).toEqual([null, 0, 0, 'skipped', 'skipped', 'skipped']);
  });
});

describe('predictions that run backwards', () => {
  test('give way to the earlier', () => {
    const { live } = onDay([
      { stopId: 'B', arrival: time('08:15') },
      { stopId: 'C', arrival: time('08:11') },
    ]);
    expect(live?.calls.slice(1, 3).map((call) => call.arrival)).toEqual([at('08:11'), at('08:11')]);
  });

  test('come out in order, and never later than the agency said', () => {
    const ids = ['A', 'B', 'C', 'P1', 'E'];
    const delays = fc.array(fc.option(fc.integer({ min: -1500, max: 1500 })), { minLength: 5, maxLength: 5 });
    const holds = fc.property(delays, (given) => {
      const stops = given.flatMap((delay, index) => (delay === null ? [] : [{ stopId: ids[index], ...late(delay) }]));
      const { live, arrivalDelays } = onDay(stops);
      const times = live?.calls.flatMap((call) => [call.arrival, call.departure]).filter((one) => one !== null) ?? [];
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      given.forEach((delay, index) => delay !== null && expect(arrivalDelays[index]).toBeLessThanOrEqual(delay));
    });
    fc.assert(holds, { seed: 6, numRuns: 150 });
  });
});

describe('age', () => {
  const course = town.course(run('day'))!;
  const madeAt = at('08:00');
  const answer = { version: 1 as const, madeAt, runs: [{ madeAt, delayS: 60, stops: [] }] };

  test('an answer lapses after five minutes, and one from the future is not believed', () => {
    expect(liveCourse(course, answer, at('08:05'))?.madeAt).toBe(madeAt);
    expect(liveCourse(course, answer, at('08:05:01'))).toBeNull();
    expect(liveCourse(course, answer, at('07:50'))).toBeNull();
  });

  test("on a phone that is ten minutes slow, times are by the phone's clock", () => {
    const live = liveCourse(course, answer, at('07:50'), -600_000);
    expect([live?.madeAt, live?.calls[4].arrival]).toEqual([at('07:50'), at('08:21')]);
  });

  test('a bus that has stopped reporting loses its times, and keeps its skips', () => {
    const stops = [
      { stopId: 'A', ...late(60) },
      { stopId: 'C', ...SKIPPED },
    ];
    expect(onDay(stops, {}, { timestamp: seconds(at('07:58')) }).live?.madeAt).toBe(at('07:58'));
    expect(onDay(stops, {}, { timestamp: seconds(at('07:50')) }).arrivalDelays).toEqual([
      null,
      null,
      'skipped',
      null,
      null,
    ]);
  });
});

describe('the bus on the map', () => {
  const { course, live } = onDay([{ stopId: 'C', ...late(60) }]);
  const vehicle = { lat: 49.2605, lon: -123.15, at: at('08:03') };

  test('moves with the predictions, and is not drawn before or after its trip', () => {
    expect(busPosition(course, live, at('08:08:30'))?.lon).toBeCloseTo(-123.13, 4);
    expect(busPosition(course, live, at('08:12'))?.lon).toBeCloseTo(-123.12, 4);
    expect(busPosition(course, live, at('07:55'))).toBeNull();
    expect(busPosition(course, live, at('08:40'))).toBeNull();
  });

  test('is where it reported, until that is old', () => {
    expect(busPosition(course, { ...live!, vehicle }, at('08:04'))?.lon).toBe(-123.15);
    expect(busPosition(course, { ...live!, vehicle }, at('08:06'))?.lon).toBeCloseTo(-123.14, 4);
  });
});
