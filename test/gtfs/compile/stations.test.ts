import { expect, test } from 'vitest';
import { feedWith, readerFrom, table, timetableFrom } from '../../support/feeds.ts';

/** The base feed's stops A and B, with a parent that the file lacks. */
const orphans = (nameA: string, nameB: string, lonB = -123.139) =>
  feedWith({
    'stops.txt': table(
      'stop_id,stop_name,stop_lat,stop_lon,parent_station',
      `A,${nameA},49.26,-123.14,lost`,
      `B,${nameB},49.26,${lonB},lost`,
      'C,Cedar St,49.26,-123.10,alone',
    ),
  });

test('platforms whose station is missing are found as one place, which stands for them all', async () => {
  const timetable = await timetableFrom(orphans('Zug', 'Zug'));
  expect(timetable.search('zug')).toMatchObject([{ stop: { id: 'lost', isStation: true, lon: -123.1395 } }]);
  const from = Date.parse('2025-06-02T15:00Z');
  const stopsOf = (stopId: string) =>
    timetable.departures({ stopId, from, until: from + 3_600_000 }).map((each) => each.stopId);
  expect([stopsOf('lost'), stopsOf('A')]).toEqual([['A', 'B'], ['A']]);
});

test.each([
  ['Main Hall - Platform 1', 'Main Hall - Platform 2', 'Main Hall'],
  ['Main Hall', 'Main Hall East', 'Main Hall'],
])('the station of "%s" and "%s" is "%s"', async (nameA, nameB, name) => {
  const { reader, warnings } = await readerFrom(orphans(nameA, nameB));
  expect(reader.findStop('lost')?.name).toBe(name);
  expect(warnings).toEqual([
    expect.stringMatching(/line 2: .*a station is made of its stops \("lost"\)/),
    expect.stringMatching(/line 4: .*ignored \("alone"\)/),
  ]);
});

test.each([
  ['are far apart', orphans('Zug', 'Zug', -123.12)],
  ['have no name in common', orphans('Alder St', 'Birch St')],
  ['are named only as platforms', orphans('Platform 1', 'Platform 2')],
])('stops that %s stay apart', async (_, feed) => {
  const { reader } = await readerFrom(feed);
  expect(reader.stops().map((stop) => stop.station)).toEqual([null, null, null]);
});
