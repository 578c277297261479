import { expect, test } from 'vitest';
import { at, spot, stopAt, town, tripIds } from './town.ts';

test('each line is listed once for each direction, at the nearest stop that it is about to leave', async () => {
  const timetable = await town({
    stops: { N: stopAt('Next bay', 30) },
    trips: {
      east: { direction_id: 0, calls: 'A 02:20, B 02:22, C 02:25' },
      eastAgain: { direction_id: 0, calls: 'A 02:50, B 02:52, C 02:55' },
      west: { direction_id: 1, calls: 'C 02:20, B 02:23, A 02:25' },
      morning: { route_id: '2', calls: 'A 05:38, C 05:45' },
      night: { route_id: 'N9', calls: 'N 02:39, C 02:45' },
      far: { route_id: '3', calls: 'D 02:20, E 02:25' },
    },
  });
  const lines = timetable.linesNear({ point: spot(0), now: at('2026-03-18 02:10'), limit: 10 });
  expect(lines.map(({ stop, departures }) => [stop.id, ...tripIds(departures)])).toEqual([
    ['A', 'east', 'eastAgain'],
    ['N', 'night'],
    ['B', 'west'],
  ]);
});

test('a layover written as two rows is one departure, and a line whose last bus is near says so', async () => {
  const timetable = await town({ trips: { one: { calls: 'B 23:00, A 23:05, A 23:10, C 23:15' } } });
  const [{ departures }] = timetable.linesNear({ point: spot(0), now: at('2026-03-18 23:00'), limit: 1 });
  expect(departures).toMatchObject([{ scheduled: at('2026-03-18 23:10'), isLast: true }]);
});

test('when nothing leaves soon, the morning’s first are listed; with no stop in reach, nothing is', async () => {
  const timetable = await town({ trips: { first: { calls: 'A 05:38, C 05:45' } } });
  const linesAt = (eastM: number) =>
    timetable.linesNear({ point: spot(eastM), now: at('2026-03-18 23:00'), limit: 10 });
  expect(linesAt(0)).toMatchObject([{ stop: { id: 'A' }, departures: { 0: { scheduled: at('2026-03-19 05:38') } } }]);
  expect(linesAt(-700)).toEqual([]);
});
