import { describe, expect, test } from 'vitest';
import { addressOf, questionAt, type RelayQuestion } from '../../../gtfs/live/addresses.ts';
import { alertsFor } from '../../../gtfs/live/alerts.ts';
import type { CourseAnswer, StopAnswer, TripAnswer } from '../../../gtfs/live/answers.ts';
import { liveBoard } from '../../../gtfs/live/apply.ts';
import { liveCourse } from '../../../gtfs/live/course.ts';
import { liveDepartures } from '../../../gtfs/live/departures.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import {
  type AlertSelector,
  emptySnapshot,
  type FeedAlert,
  type Modification,
  type RunName,
  type Snapshot,
  type StopUpdate,
  type TripUpdate,
} from '../../../gtfs/live/snapshot.ts';
import type { LiveCourse, LiveDeparture } from '../../../gtfs/live/types.ts';
import type { TripRef } from '../../../gtfs/types.ts';
import { Answerer } from '../../../scripts/cli/relay/answerer.ts';
import { table, timetableFrom } from '../../support/feeds.ts';
import { applyLive as releasedApplyLive } from './released/apply.ts';
import { liveCourse as releasedLiveCourse } from './released/course.ts';
import { at, DATE, overTheWire, run, town, townFiles } from './town.ts';

type News = Partial<Snapshot>;

const clock = (instant: number) => new Date(instant - at('00:00')).toISOString().slice(11, 16);
const startS = (time: string) => (at(time) - at('00:00')) / 1000;
const named = (tripId: string | null, more: Partial<RunName> = {}): RunName => ({
  tripId,
  routeId: null,
  directionId: null,
  date: DATE,
  startS: null,
  ...more,
});

function stop(stopId: string | null, sequence: number, time: string, more: Partial<StopUpdate> = {}): StopUpdate {
  const event = { time: at(time), delayS: null };
  return { stopId, sequence, isSkipped: false, arrival: event, departure: event, ...more };
}

function update(name: RunName, stops: StopUpdate[], more: Partial<TripUpdate> = {}): TripUpdate {
  return {
    run: name,
    relationship: 'scheduled',
    madeAt: at('07:58'),
    isCancelled: false,
    delayS: null,
    stops,
    properties: null,
    vehicleId: null,
    ...more,
  };
}

function alert(selector: Partial<AlertSelector>, more: Partial<FeedAlert> = {}): FeedAlert {
  const selectors = [
    { agencyId: null, routeId: null, routeType: null, directionId: null, stopId: null, run: null, ...selector },
  ];
  return {
    id: 'a',
    periods: [],
    impactPeriods: [],
    effect: 'noService',
    selectors,
    header: [{ language: '', text: 'Closed' }],
    description: [],
    ...more,
  };
}

/** Takes C out of `day`. */
function detour(more: Partial<Modification> = {}, dates = [DATE]): News {
  const call = { sequence: 3, stopId: null };
  const modifications = [{ first: call, last: call, propagatedDelayS: 0, replacements: [], alertId: null, ...more }];
  return { modifications: [{ id: 'm', tripIds: ['day'], startsS: [], dates, modifications }] };
}

const snapshotOf = (news: News): Snapshot => ({ ...emptySnapshot(at('07:58')), ...news });

function ask<Answer>(news: News, question: RelayQuestion): Answer {
  const tripUpdates = snapshotOf({ ...news, alerts: [] });
  const others = {
    vehicles: { ...emptySnapshot(0), extraVehicles: news.extraVehicles ?? [] },
    alerts: { ...emptySnapshot(0), alerts: news.alerts ?? [] },
  };
  const answerer = new Answerer({ timetable: town, tripUpdates, ...others }, tripUpdates.madeAt);
  return overTheWire(answerer.answer(questionAt(addressOf(question))!)) as Answer;
}

const row = ({ status, expected, scheduled }: LiveDeparture) => `${status} ${clock(expected ?? scheduled)}`;

/** What is listed over the next 45 minutes: by the command, by a phone, and by a phone on the first release. */
function boards(stopId: string, news: News) {
  const snapshot = snapshotOf(news);
  const query = { stopId, from: snapshot.madeAt, until: snapshot.madeAt + 45 * 60_000 };
  const live = { ...ask<StopAnswer>(news, { subject: { kind: 'stops', id: stopId } }), clockAheadMs: 0, alerts: [] };
  const isToCome = (one: LiveDeparture) => (one.expected ?? one.scheduled) > snapshot.madeAt - 60_000;
  const listed = liveBoard(town.departures(query), live);
  expect(liveDepartures(new RunPrediction(snapshot, town), query).map(row)).toEqual(listed.map(row));
  return {
    listed,
    now: listed.map(row),
    released: releasedApplyLive(town.departures(query), live).filter(isToCome).map(row),
  };
}

const times = (live: LiveCourse | null) =>
  live?.calls.map((call) => (call.isSkipped ? 'skipped' : call.arrival && clock(call.arrival)));
const tripAnswer = (news: News, trip: TripRef) => ask<TripAnswer>(news, { subject: { kind: 'trips', runs: [trip] } });

/** What the alarm hears of `day`, which is the same on the first release. */
function ride(news: News) {
  const heard = [town.course(run('day'))!, tripAnswer(news, run('day')), at('07:58')] as const;
  expect(times(releasedLiveCourse(...heard))).toEqual(times(liveCourse(...heard)));
  return times(liveCourse(...heard));
}

/** Boards the added run at a stop, as a phone does. */
function rideAdded(stopId: string, news: News) {
  const { trip } = boards(stopId, news).listed.find(({ isAdded }) => isAdded)!;
  const course = ask<CourseAnswer>(news, { subject: { kind: 'trips', runs: [trip] }, wantsCourse: true }).course!;
  const live = liveCourse(course, tripAnswer(news, trip), snapshotOf(news).madeAt);
  return { stops: course.calls.map((call) => call.stop.id).join(' '), times: times(live), vehicle: live?.vehicle };
}

describe('a call that the vehicle has passed', () => {
  const madeAt = at('08:03');
  const day = (...stops: StopUpdate[]): News => ({ madeAt, updates: [update(named('day'), stops, { madeAt })] });

  test.each([
    ['is due at the next stop in a minute', day(stop('C', 3, '08:04'))],
    ['left it early', day(stop('B', 2, '08:02'))],
    ['is under way, and lists only the calls after it', day(stop('C', 3, '08:09'), stop('P1', 4, '08:18'))],
    [
      'says that it is making for the next',
      {
        madeAt,
        progress: [
          {
            run: named('day'),
            relationship: 'scheduled',
            vehicleId: null,
            madeAt,
            sequence: 3,
            stopId: null,
            status: 'inTransit',
          },
        ],
      } satisfies News,
    ],
  ])('is not offered where the vehicle %s', (_, news) => {
    expect(boards('B', news)).toMatchObject({ now: [], released: [] });
  });

  test('is told from one that the feed merely says nothing of', () => {
    expect(boards('B', day(stop('P1', 4, '08:21'))).now).toEqual(['scheduled 08:05']);
  });
});

describe('a call that is taken out', () => {
  const replacement = {
    updates: [
      update(named('day'), [stop('A', 1, '08:00'), stop('B', 2, '08:07'), stop('E', 3, '08:25')], {
        relationship: 'replacement',
      }),
    ],
  };
  const late = [update(named('day'), [stop('A', 1, '08:01')])];

  test.each([
    ['a replacement', replacement, ['08:00', '08:07', 'skipped', 'skipped', '08:25']],
    ['a detour', { ...detour(), updates: late }, ['08:01', '08:06', 'skipped', '08:21', '08:31']],
    ['a detour with no update', detour({ propagatedDelayS: 120 }), [null, null, 'skipped', null, null]],
    [
      'a no-service alert',
      { alerts: [alert({ routeId: 'r', stopId: 'C' })], updates: late },
      ['08:01', '08:06', 'skipped', '08:21', '08:31'],
    ],
    ['a no-service alert with no update', { alerts: [alert({ stopId: 'C' })] }, [null, null, 'skipped', null, null]],
  ])('by %s is a skip, on the board and for the alarm', (_, news, heard) => {
    expect(boards('C', news)).toMatchObject({ now: ['skipped 08:12'], released: ['skipped 08:12'] });
    expect(ride(news)).toEqual(heard);
  });

  test.each([
    ["another day's detour", detour({}, ['20260319'])],
    ['a detour that only changes the way', detour({ last: null })],
    ["another route's closure", { alerts: [alert({ routeId: 'q', stopId: 'C' })] }],
    [
      'a later closure',
      { alerts: [alert({ stopId: 'C' }, { impactPeriods: [{ from: at('09:00'), before: Infinity }] })] },
    ],
    ['an alert with another effect', { alerts: [alert({ stopId: 'C' }, { effect: 'detour' })] }],
  ])('is not one under %s', (_, news) => {
    expect(boards('C', news).now).toEqual(['scheduled 08:12']);
  });

  test('a closed station closes its platforms', () => {
    expect(boards('P1', { alerts: [alert({ stopId: 'S' })] }).now).toEqual(['skipped 08:20']);
  });

  test('nobody boards where a replacement now ends', () => {
    const news = {
      updates: [update(named('day'), [stop('A', 1, '08:00'), stop('B', 2, '08:06')], { relationship: 'replacement' })],
    };
    expect(boards('B', news).now).toEqual(['skipped 08:05']);
    expect(ride(news)).toEqual(['08:00', '08:06', 'skipped', 'skipped', 'skipped']);
  });

  test.each([
    ['pickup', 'skipped 08:05', '08:07', 'skipped'],
    ['dropOff', 'live 08:07', 'skipped', '08:07'],
  ])('a withdrawn %s is a skip only for the rider who needs it', (access, listed, gettingOff, gettingOn) => {
    const news = { updates: [update(named('day'), [stop('B', 2, '08:07', { [access]: 'none' })])] };
    expect(boards('B', news).now).toEqual([listed]);
    expect(ride(news)).toEqual([null, gettingOff, '08:12', '08:22', '08:32']);
    expect(times(liveCourse(town.course(run('day'))!, tripAnswer(news, run('day')), at('07:58'), 0, 1))?.[1]).toBe(
      gettingOn,
    );
  });

  test('an update on a detour counts the detoured calls', () => {
    const updates = [
      update(named('day'), [stop('A', 1, '08:00')]),
      update(named('day', { modificationsId: 'm' }), [stop(null, 3, '08:24')]),
    ];
    expect(ride({ ...detour(), updates })).toEqual([null, null, 'skipped', '08:24', '08:34']);
  });
});

test('an update survives an assigned stop outside the station, even one that the trip calls at later', () => {
  for (const id of ['unknown', 'E']) {
    const news = { updates: [update(named('day'), [stop(id, 2, '08:10', { assignedStopId: id })])] };
    expect(boards('C', news).now).toEqual(['live 08:17']);
    expect(ride(news)).toEqual([null, '08:10', '08:15', '08:25', '08:35']);
  }
});

test('a deleted trip is not shown, and is cancelled for the first release and for a rider', () => {
  const news = { updates: [update(named('day'), [], { relationship: 'deleted', isCancelled: true })] };
  expect(boards('B', news)).toMatchObject({ now: [], released: ['cancelled 08:05'] });
  expect(tripAnswer(news, run('day')).runs[0]?.isCancelled).toBe(true);
});

describe('a run that the timetable lacks', () => {
  const stops = [stop('A', 1, '08:02'), stop('B', 2, '08:09'), stop('E', 3, '08:20')];
  const properties = { tripId: 'copy', date: DATE, startS: startS('08:20'), headsign: null, shortName: null };
  const copy = update(named('day'), [stop(null, 1, '08:21')], { relationship: 'duplicated', properties });

  test.each([
    ['new', 'extra'],
    ['added', 'extra'],
    ['added', 'day'],
  ] as const)('%s, with the id %s, is listed and can be ridden', (relationship, id) => {
    const name = named(id, { routeId: 'r' });
    const vehicle = { run: name, relationship, vehicleId: null, madeAt: at('07:58'), lat: 49.26, lon: -123.16 };
    const news = { extraUpdates: [update(name, stops, { relationship })], extraVehicles: [vehicle] };
    expect(boards('B', news)).toMatchObject({ now: ['scheduled 08:05', 'live 08:09'], released: ['scheduled 08:05'] });
    expect(boards('E', news).now).toEqual([]);
    expect(rideAdded('B', news)).toMatchObject({
      stops: 'A B E',
      times: ['08:02', '08:09', '08:20'],
      vehicle: { lat: 49.26 },
    });
    expect(ride(news)).toBeUndefined();
  });

  test('a duplicate is listed once, though it is also given as added', () => {
    const news = {
      extraUpdates: [copy, update(named('day', { startS: properties.startS }), [], { relationship: 'added' })],
    };
    expect(boards('B', news)).toMatchObject({ now: ['scheduled 08:05', 'live 08:26'], released: ['scheduled 08:05'] });
    expect(rideAdded('B', news).times).toEqual(['08:21', '08:26', '08:31', '08:41', '08:51']);
  });

  test('two buses on one headway are two buses', () => {
    const madeAt = at('10:05');
    const bus = (start: string) =>
      update(named('shuttle', { startS: startS(start) }), [stop('C', 1, start)], { madeAt });
    const news = { madeAt, updates: [bus('10:07'), bus('10:14')] };
    expect(boards('C', news).now.slice(0, 3)).toEqual(['live 10:07', 'live 10:14', 'scheduled 10:20']);
    expect(rideAdded('C', news).times).toEqual(['10:14', '10:18', '10:22']);
  });

  test("a detour's new stop lists the trip, on its real journey", () => {
    const news = detour({ replacements: [{ stopId: 'P3', travelS: 240 }], propagatedDelayS: 120 });
    expect(boards('P3', news).now).toEqual(['scheduled 08:09']);
    expect(boards('P1', news).now).toEqual(['live 08:22']);
    expect(rideAdded('P3', news).stops).toBe('A B P3 P1 E');
  });
});

describe('an alert', async () => {
  const files = townFiles();
  const region = await timetableFrom({
    ...files,
    'agency.txt': table(
      'agency_id,agency_name,agency_url,agency_timezone',
      'bus,Bus,https://example.org,America/Vancouver',
      'rail,Rail,https://example.org,America/Vancouver',
    ),
    'routes.txt': table('route_id,agency_id,route_short_name,route_type', 'r,bus,7,3', 'q,bus,8,11', 'train,rail,T,2'),
    'stops.txt': `${String(files['stops.txt']).trimEnd()}\ngate,,Lift,49.26,-123.101,2,S,\nfront,,,,,4,P2,\n`,
  });

  test.each([
    [{ agencyId: 'rail' }, 'B'],
    [{ agencyId: 'ferry' }, ''],
    [{ agencyId: 'rail', stopId: 'S' }, ''],
    [{ agencyId: 'rail', routeId: 'r' }, ''],
    [{ routeId: 'r', routeType: 2 }, ''],
    [{ routeType: 11 }, 'S P2'],
    [{ routeType: 100 }, 'B'],
    [{ routeId: 'r', directionId: 1, stopId: 'B' }, ''],
    [{ routeId: 'r', directionId: 0, stopId: 'B' }, 'B'],
    [{ run: named(null, { routeId: 'r', directionId: 0, startS: startS('08:00') }) }, 'B S P1'],
    [{ run: named(null, { routeId: 'r', directionId: 0, startS: startS('22:00') }) }, ''],
    [{ stopId: 'gate' }, 'S P1 P2'],
    [{ stopId: 'front' }, 'S P2'],
  ])('about %j reaches "%s"', (selector, expected) => {
    const isTold = (id: string) => alertsFor([alert(selector)], { kind: 'stops', id }, region, at('08:00')).length > 0;
    expect(['B', 'S', 'P1', 'P2'].filter(isTold).join(' ')).toBe(expected);
  });

  test('that closes an entrance closes no platform', () => {
    const forecast = new RunPrediction(snapshotOf({ alerts: [alert({ stopId: 'gate' })] }), region);
    expect(liveDepartures(forecast, { stopId: 'S', from: at('08:00'), until: at('08:30') }).map(row)).toEqual([
      'scheduled 08:20',
    ]);
  });
});
