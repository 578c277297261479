import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import type { FixedLeg, GotOff } from '../../../gtfs/journey/fixed-legs.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { zipSource } from '../../../gtfs/read/source.ts';
import { compileSource, feedWith, table, testSql, timetableFrom } from '../../support/feeds.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const at = (time: string) => Date.parse(`2026-03-18T${time}-07:00`);

/** A trip's id begins with its route's. */
const TRIPS = {
  'train-in': 'West 08:00, Hub 08:20, East 08:40',
  'train-next': 'West 08:10, Hub 08:30, East 08:50',
  'train-back': 'Hub 09:00, West 09:20',
  'metro-0820': 'Hub 08:20, South 08:30',
  'metro-slow': 'Hub 08:23, South 08:50',
  'metro-fast': 'Hub 08:25, South 08:35',
  'ferry-0825': 'Pier 08:25, North 08:37',
  'ferry-0828': 'Pier 08:28, North 08:40',
  'ferry-back': 'North 08:30, Pier 08:42',
};

function harbour(...transfers: string[]) {
  const stopTimes = Object.entries(TRIPS).flatMap(([trip, calls]) =>
    calls.split(', ').map((call, index) => {
      const [stop, time] = call.split(' ');
      return `${trip},${time}:00,${time}:00,${stop},${index}`;
    }),
  );
  return timetableFrom(
    feedWith({
      'stops.txt': table(
        'stop_id,stop_name,stop_lat,stop_lon',
        'West,West,49.26,-123.2',
        'Hub,Hub,49.26,-123.1',
        'Pier,Pier,49.261,-123.1',
        'East,East,49.26,-123',
        'South,South,49.22,-123.1',
        'North,North,49.29,-123.1',
      ),
      'routes.txt': table('route_id,route_short_name,route_type', 'train,T,1', 'metro,M,1', 'ferry,F,4'),
      'trips.txt': table(
        'route_id,service_id,trip_id',
        ...Object.keys(TRIPS).map((id) => `${id.split('-')[0]},s,${id}`),
      ),
      'stop_times.txt': table('trip_id,arrival_time,departure_time,stop_id,stop_sequence', ...stopTimes),
      'transfers.txt': table('from_stop_id,to_stop_id,transfer_type,min_transfer_time', ...transfers),
    }),
  );
}

const TRAIN: FixedLeg = { fromId: 'West', routeId: 'train', toId: 'Hub' };
const FERRY: FixedLeg = { fromId: 'Pier', routeId: 'ferry', toId: 'North' };

function afterTheTrain(timetable: Timetable, leg: FixedLeg, lateMs = 0) {
  const [first] = timetable.legConnections(TRAIN, { from: at('08:00'), readyAt: at('08:00') });
  const chosen = timetable.connectionsAlong([TRAIN, leg], { ...first, arrival: first.arrival + lateMs });
  return chosen && { trip: chosen[1].departure.trip.tripId, arrival: chosen[1].arrival, changeS: chosen[1].changeS };
}

function onwardFromTheTrain(timetable: Timetable) {
  const course = timetable.course({ tripId: 'train-in', date: '20260318' })!;
  return timetable
    .onwardDepartures({ stop: course.calls[1].stop, at: at('08:20'), run: { course, toIndex: 1 } })
    .flatMap(({ departures }) => departures.map(({ trip }) => trip.tripId));
}

test('onward is not what leaves as the train arrives, nor the ferry before the feed’s time is up', async () => {
  expect(onwardFromTheTrain(await harbour('Hub,Pier,2,480'))).toEqual([
    'metro-slow',
    'train-next',
    'train-back',
    'ferry-0828',
  ]);
  expect(onwardFromTheTrain(await harbour())).toContain('ferry-0825');
});

test('the train just left is not offered, however long it stands', async () => {
  const timetable = await harbour();
  const course = timetable.course({ tripId: 'train-in', date: '20260318' })!;
  const early = { stop: course.calls[1].stop, at: at('08:15') };
  const offered = (run: GotOff['run']) => timetable.onwardDepartures({ ...early, run })[0].departures;
  expect(offered(null).map(({ trip }) => trip.tripId)).toContain('train-in');
  expect(offered({ course, toIndex: 1 }).map(({ trip }) => trip.tripId)).not.toContain('train-in');
});

test('a later leg waits for the change, says how long that is, and gives the final arrival', async () => {
  const timetable = await harbour('Hub,Pier,2,480');
  expect(afterTheTrain(timetable, FERRY)).toEqual({ trip: 'ferry-0828', arrival: at('08:40'), changeS: 480 });
  expect(afterTheTrain(timetable, FERRY, 1000)?.arrival).toBe(Date.parse('2026-03-19T08:37-07:00'));
});

test('a later leg takes the run that arrives first', async () => {
  const metro = { fromId: 'Hub', routeId: 'metro', toId: 'South' };
  expect(afterTheTrain(await harbour(), metro)).toEqual({ trip: 'metro-fast', arrival: at('08:35'), changeS: 60 });
});

test('a forbidden change is neither made nor offered', async () => {
  const timetable = await harbour('Hub,Pier,3,');
  expect(afterTheTrain(timetable, FERRY)).toBeNull();
  expect(onwardFromTheTrain(timetable)).toEqual(['metro-slow', 'train-next', 'train-back']);
});

test('the trip back has only changes that are allowed', async () => {
  const back = (timetable: Timetable) =>
    timetable.legsBack(
      [TRAIN, FERRY].map(({ fromId, routeId, toId }) => ({
        from: timetable.stop(fromId)!,
        route: timetable.route(routeId!)!,
        to: timetable.stop(toId)!,
      })),
      at('08:00'),
    );
  expect(back(await harbour())).toEqual([
    { fromId: 'North', routeId: 'ferry', toId: 'Pier' },
    { fromId: 'Hub', routeId: 'train', toId: 'West' },
  ]);
  expect(back(await harbour('Pier,Hub,3,'))).toBeNull();
});

test('a bus that carries on under another number needs no time for a change', async () => {
  const timetable = await timetableFrom(
    feedWith({
      'routes.txt': table('route_id,route_short_name,route_type', 'r,7,3', 'q,8,3'),
      'trips.txt': table('route_id,service_id,trip_id,block_id', 'r,s,t1,b', 'q,s,t2,b'),
      'stop_times.txt': table(
        'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
        't1,08:00:00,08:00:00,A,1',
        't1,08:10:00,08:10:00,B,2',
        't2,08:10:00,08:10:00,B,1',
        't2,08:20:00,08:20:00,C,2',
      ),
    }),
  );
  const legs = [
    { fromId: 'A', routeId: 'r', toId: 'B' },
    { fromId: 'B', routeId: 'q', toId: 'C' },
  ];
  const [first] = timetable.legConnections(legs[0], { from: at('08:00'), readyAt: at('08:00') });
  expect(timetable.connectionsAlong(legs, first)?.[1]).toMatchObject({ arrival: at('08:20'), changeS: 0 });
});

describe.skipIf(!hasShared)("TransLink's feed", () => {
  let timetable: Timetable;
  beforeAll(async () => {
    const { bytes } = await compileSource(zipSource(readFileSync(sharedPath('vancouver', 'translink.zip'))));
    timetable = await openTimetable(await testSql(), bytes);
  }, 120_000);

  // `transfers.txt` gives each line's platform its own time to the SeaBus.
  test.each([
    ['Canada Line', 480],
    ['Expo Line', 360],
  ])('at Waterfront, from the %s train due at 8:20', (line, seaBusS) => {
    const gotOff = timetable
      .nearby(timetable.stop('12034')!, { radiusM: 800, limit: Infinity })
      .flatMap(({ id }) => timetable.departures({ stopId: id, from: at('08:15'), until: at('08:20') }))
      .filter(({ route }) => route.name === line)
      .flatMap(({ trip, callIndex }): GotOff[] => {
        const course = timetable.course(trip)!;
        const { stop, arrival } = course.calls[callIndex + 1];
        return stop.name.includes('Waterfront') ? [{ stop, at: arrival, run: { course, toIndex: callIndex + 1 } }] : [];
      })
      .find((one) => one.at >= at('08:20') && one.at < at('08:21'))!;
    const onward = timetable.onwardDepartures(gotOff).flatMap(({ departures }) => departures);
    const firstOf = (name: string) => onward.find(({ route }) => route.name === name)!;

    expect(firstOf('Canada Line').scheduled).toBeGreaterThanOrEqual(at('08:21'));
    const ridden = gotOff.run!.course.parts.map(({ trip }) => trip.tripId);
    expect(onward.filter(({ trip }) => ridden.includes(trip.tripId))).toEqual([]);
    expect(timetable.changeAfterS(gotOff, firstOf('SeaBus'))).toBe(seaBusS);
    const sailings = timetable.nextDepartures({ stopId: firstOf('SeaBus').stopId, from: gotOff.at, limit: 2 });
    expect(sailings.map(({ scheduled }) => scheduled)).toEqual([at('08:25'), at('08:35')]);
    expect(firstOf('SeaBus').scheduled).toBe(at('08:35'));
  });
});
