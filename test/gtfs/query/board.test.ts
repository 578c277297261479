import { expect, test } from 'vitest';
import { byLine, mergedBoard } from '../../../src/state/departures.ts';
import { at, leaving, town, tripIds } from './town.ts';

const day = { from: at('2026-03-18 00:00'), until: at('2026-03-18 23:59') };

test('a layover written as two rows leaves once, and such a terminus never', async () => {
  const timetable = await town({ trips: { one: { calls: 'A 08:00, B 08:05, B 08:10, C 08:15, C 08:16' } } });
  const [layover, terminus] = timetable.board({ stopIds: ['B', 'C'], ...day });
  expect(layover.map(({ scheduled }) => scheduled)).toEqual([at('2026-03-18 08:10')]);
  expect(terminus).toEqual([]);
  expect(leaving(timetable, 'B', '2026-03-18 00:00', '2026-03-18 23:59')).toHaveLength(2);
});

test('one trip under two ids is listed once, and each branch is a line of its own', async () => {
  const calls = 'A 08:00, B 08:05';
  const timetable = await town({
    trips: {
      one: { calls },
      copy: { calls },
      later: { calls: 'A 08:10, B 08:15' },
      branch: { calls: 'A 08:00, C 08:09' },
    },
  });
  const [departures] = timetable.board({ stopIds: ['A'], ...day });
  const lines = byLine(mergedBoard([{ stop: { id: 'A', bay: 'Bay 1' }, departures, live: null }]));
  expect(lines.map((line) => [line[0].headsign, line[0].platform, line.length])).toEqual([
    ['Birch', 'Bay 1', 2],
    ['Cedar', 'Bay 1', 1],
  ]);
});

test('the last of the day is marked, but not before a midday gap, nor on a line that runs all night', async () => {
  const timetable = await town({
    trips: {
      morning: { calls: 'A 08:00, B 08:05' },
      evening: { calls: 'A 18:00, B 18:05' },
      early: { route_id: 'N', calls: 'A 00:20, B 00:25' },
      late: { route_id: 'N', calls: 'A 23:50, B 23:55' },
    },
  });
  const [departures] = timetable.board({ stopIds: ['A'], ...day });
  expect(tripIds(departures.filter(({ isLast }) => isLast))).toEqual(['evening']);
});
