import { expect, test } from 'vitest';
import { distanceM, distancesAlongM, pointAlong } from '../../../gtfs/geometry.ts';
import { at, shape, stopAt, town } from './town.ts';

const date = '20260318';
const from = at('2026-03-18 07:00');

const interlined = () =>
  town({
    trips: {
      five: { route_id: '5', block_id: 'x', shape_id: 'west', calls: 'A 08:00, B 08:05, C 08:10' },
      six: { route_id: '6', block_id: 'x', shape_id: 'east', calls: 'C 08:12, D 08:17, E 08:22' },
      alone: { route_id: '5', shape_id: 'west', calls: 'A 07:30, B 07:35, C 07:40' },
    },
    tables: {
      shapes: [...shape('west', [-100, 0], [250, 80], [500, 0], [1150, 0]), ...shape('east', [900, 0], [2100, 0])],
    },
  });

test('a course says where a rider cannot get off, or has to ask', async () => {
  const timetable = await town({
    trips: {
      bus: { calls: 'A 08:00, B 08:05 drop_off_type=1, C 08:10-08:11 drop_off_type=3, D 08:15 drop_off_type=2' },
    },
  });
  const course = timetable.course({ tripId: 'bus', date })!;
  expect(course.calls.map(({ dropOff }) => dropOff)).toEqual(['regular', 'none', 'driver', 'phone']);
  expect(course.calls[2]).toMatchObject({ arrival: at('2026-03-18 08:10'), departure: at('2026-03-18 08:11') });
  expect(course.hasShape).toBe(false);
  expect(timetable.connections({ fromStopId: 'A', toStopId: 'B', from, limit: 1 })).toEqual([]);
});

test('an unknown trip or a date that is none has no course', async () => {
  const timetable = await interlined();
  expect(timetable.course({ tripId: 'seven', date })).toBeNull();
  for (const bad of ['', 'today', '20261340']) {
    expect(timetable.course({ tripId: 'five', date: bad })).toBeNull();
    expect(timetable.runsOf('five', bad)).toEqual([]);
  }
});

test('a bus that changes its number is one course, and the stop where it does counts once', async () => {
  const { parts, calls } = (await interlined()).course({ tripId: 'five', date })!;
  expect(parts.map(({ route, firstCallIndex }) => [route.name, firstCallIndex])).toEqual([
    ['5', 0],
    ['6', 3],
  ]);
  const open = calls.filter(({ pickup, dropOff }) => pickup !== 'none' || dropOff !== 'none');
  expect(open.map(({ stop }) => stop.id)).toEqual(['A', 'B', 'C', 'D', 'E']);
  expect(open[2].arrival).toBe(at('2026-03-18 08:10'));
});

test('the joined line has every call in its place, and no spur where the shapes overlap', async () => {
  const { calls, line } = (await interlined()).course({ tripId: 'five', date })!;
  const alongM = distancesAlongM(line);
  for (const call of calls) expect(distanceM(pointAlong(line, alongM, call.alongM), call.stop)).toBeLessThan(30);
  expect(calls[3].alongM - calls[2].alongM).toBeLessThan(3);
});

test('connections take only the buses that get there, with or without a change of number', async () => {
  const timetable = await interlined();
  const to = (toStopId: string) =>
    timetable
      .connections({ fromStopId: 'B', toStopId, from, limit: 2 })
      .map(({ departure, toIndex, arrival }) => [departure.trip.tripId, toIndex, arrival]);
  expect(to('C')).toEqual([
    ['alone', 2, at('2026-03-18 07:40')],
    ['five', 2, at('2026-03-18 08:10')],
  ]);
  expect(to('E')).toEqual([
    ['five', 5, at('2026-03-18 08:22')],
    ['five', 5, at('2026-03-19 08:22')],
  ]);
  expect([to('A'), to('H'), to('nowhere')]).toEqual([[], [], []]);
});

test('another platform of the same station is the same destination', async () => {
  const timetable = await town({
    stops: {
      S: stopAt('Central', 900, 0, { location_type: 1 }),
      S1: stopAt('Central', 900, 10, { parent_station: 'S' }),
      S2: stopAt('Central', 900, -10, { parent_station: 'S' }),
    },
    trips: { one: { calls: 'A 08:00, S1 08:05' }, two: { calls: 'A 08:10, S2 08:15' } },
  });
  const found = timetable.connections({ fromStopId: 'A', toStopId: 'S1', from, limit: 2 });
  expect(found.map(({ departure }) => departure.trip.tripId)).toEqual(['one', 'two']);
});

test('a loop that runs to a headway carries on past its first stop, until its last lap', async () => {
  const timetable = await town({
    stops: { N: stopAt('North', 250, 400) },
    trips: { loop: { calls: 'A 00:00, B 00:04, N 00:08, A 00:12' } },
    tables: { frequencies: [{ trip_id: 'loop', start_time: '08:00:00', end_time: '08:30:00', headway_secs: 600 }] },
  });
  const found = timetable.connections({ fromStopId: 'N', toStopId: 'B', from, limit: 3 });
  expect(found.map(({ arrival }) => arrival)).toEqual(
    ['18 08:16', '18 08:26', '19 08:16'].map((time) => at(`2026-03-${time}`)),
  );
  expect(timetable.course(found[0].departure.trip)?.calls[found[0].toIndex].stop.id).toBe('B');
});
