import { expect, test } from 'vitest';
import { areaAround, isInArea } from '../../../gtfs/area.ts';
import { compileFeed, describeWarning, type CompileOptions } from '../../../gtfs/compile/compile.ts';
import { FeedTooLargeError } from '../../../gtfs/errors.ts';
import { openReader } from '../../../gtfs/format/reader.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import { textSource } from '../../../gtfs/read/source.ts';
import { feedWith, table, testSql } from '../../support/feeds.ts';

/** Holds B, D and E. The trip goes A, B, C, D, E, F, and so leaves at C and comes back. */
const area = { south: 49.25, west: -123.13, north: 49.265, east: -123.07 };
const STOPS = table(
  'stop_id,stop_name,stop_lat,stop_lon',
  ...['A,Alder,49.26,-123.14', 'B,Birch,49.26,-123.12', 'C,Cedar,49.27,-123.11', 'D,Dogwood,49.26,-123.10'],
  ...['E,Elm,49.26,-123.08', 'F,Fir,49.26,-123.06', 'X,Far,50,-120', 'Y,Farther,50,-120.2'],
);
const CALLS = 'trip_id,departure_time,stop_id,stop_sequence';
const callsOf = (trip: string, hour: string, stops: string) =>
  [...stops].map((stop, at) => `${trip},${hour}:${at}0:00,${stop},${at + 1}`);
const TABLES = {
  'stops.txt': STOPS,
  'routes.txt': table('route_id,route_short_name,route_type', 'r,7,3', 'far,8,3'),
  'trips.txt': table('route_id,service_id,trip_id,shape_id', 'r,s,t1,', 'far,s,t2,faulty'),
  'stop_times.txt': table(CALLS, ...callsOf('t1', '08', 'ABCDEF').reverse(), ...callsOf('t2', '08', 'XY')),
  'shapes.txt': table('shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', 'faulty,99,0,1'),
};

async function compiled(changes: Record<string, string> = {}, options: Partial<CompileOptions> = { area }) {
  const sql = await testSql();
  const { bytes, warnings } = await compileFeed(textSource(feedWith({ ...TABLES, ...changes })), { sql, ...options });
  const [reader, timetable] = [await openReader(sql, bytes), await openTimetable(sql, bytes)];
  const from = Date.parse('2025-06-02T14:00Z');
  return {
    reader,
    warnings: warnings.map(describeWarning),
    stopsOf: (pattern: number) => reader.calls(pattern).reduce((ids, { stop }) => ids + reader.stop(stop).id, ''),
    departuresAt: (stopId: string) => timetable.departures({ stopId, from, until: from + 4 * 3_600_000 }),
  };
}

test('a trip keeps every call from its first in the area to its last, and the rest goes without a warning', async () => {
  const { reader, warnings, stopsOf } = await compiled();
  expect(stopsOf(0)).toBe('BCDE');
  expect(reader.calls(0).map(({ sequence }) => sequence)).toEqual([2, 3, 4, 5]);
  expect(reader.stops().map(({ id }) => id)).toEqual([...'BCDE']);
  expect(reader.routes().map(({ id }) => id)).toEqual(['r']);
  expect(warnings).toEqual([]);
});

test.each<[string, Record<string, string>]>([
  ['a timed trip', {}],
  [
    'frequencies',
    { 'frequencies.txt': table('trip_id,start_time,end_time,headway_secs', 't1,07:30:00,09:00:00,1800') },
  ],
  ['a blank time', { 'stop_times.txt': TABLES['stop_times.txt'].replace('t1,08:10:00', 't1,') }],
  [
    'ids that a spreadsheet changed',
    {
      'stops.txt': STOPS.replace('D,', '007,'),
      'stop_times.txt': TABLES['stop_times.txt'].replace(',D,', ',7,'),
    },
  ],
])('departures have the times and signs of the whole feed, with %s', async (_, changes) => {
  const [whole, part] = [await compiled(changes, {}), await compiled(changes)].map(({ departuresAt }) =>
    departuresAt('B').map(({ scheduled, headsign }) => [scheduled, headsign]),
  );
  expect(part[0]).toEqual([expect.any(Number), 'Fir']);
  expect(part).toEqual(whole);
});

test('a bus that turns round outside the area is not said to carry on from its last stop inside', async () => {
  const successorsWith = async (options: Partial<CompileOptions>) => {
    const { reader, warnings } = await compiled(
      {
        'trips.txt': table('route_id,service_id,trip_id,block_id', 'r,s,t1,b', 'far,s,t2,b'),
        'stop_times.txt': table(CALLS, ...callsOf('t1', '08', 'DEF'), ...callsOf('t2', '09', 'FED')),
        'transfers.txt': table('from_trip_id,to_trip_id,transfer_type', 't1,t2,4'),
        'shapes.txt': '',
      },
      options,
    );
    expect(warnings).toEqual([]);
    return reader.patterns().flatMap(({ index }) => reader.trips(index).flatMap(({ successors }) => successors));
  };
  expect(await successorsWith({})).toHaveLength(1);
  expect(await successorsWith({ area })).toEqual([]);
});

test('transfers and translations are kept only for the area', async () => {
  const { reader, warnings } = await compiled({
    'transfers.txt': table('from_stop_id,to_stop_id,transfer_type,min_transfer_time', 'B,D,2,60', 'B,X,2,60'),
    'translations.txt': table(
      'table_name,field_name,language,translation,field_value',
      ...['stops,stop_name,fr,Bouleau,Birch', 'stops,stop_name,fr,Loin,Far', 'stops,stop_name,fr,Sapin,Fir'],
    ),
  });
  expect(reader.extra('transfers')).toMatchObject([{ from: 0, to: 2, leastS: 60 }]);
  expect(reader.extra('translations')?.languages[0][1].map(([, french]) => french)).toEqual(['Bouleau', 'Sapin']);
  expect(warnings).toEqual([]);
});

test('an area that no trip serves is refused by name', async () => {
  await expect(compiled({}, { area: { south: 1, west: -2, north: 3, east: 4 } })).rejects.toThrow(
    'No trip calls at two stops in the area 1,-2,3,4',
  );
});

test('too many stops are refused before stop_times.txt is looked at, with the remedy and a centre', async () => {
  const error: unknown = await compiled({ 'stop_times.txt': 'nonsense' }, { maxStops: 7 }).catch((e: unknown) => e);
  expect(error).toBeInstanceOf(FeedTooLargeError);
  expect(error).toMatchObject({
    message: 'This feed has 8 stops, and the limit for a phone is 7. Keep only an area of it.',
    ...{ stopCount: 8, maxStops: 7 },
  });
  expect(isInArea((error as FeedTooLargeError).centre, area)).toBe(true);
});

test("with an area, the limit is on the area's stops", async () => {
  expect((await compiled({}, { area, maxStops: 3 })).stopsOf(0)).toBe('BCDE');
  await expect(compiled({}, { area, maxStops: 2 })).rejects.toThrow(/^This area has 3 stops.*smaller area/);
});

test('an area may lie across the date line', () => {
  const fiji = areaAround({ lat: -17, lon: 179.9 }, 50_000);
  expect([179.6, -179.8, 0, -179].map((lon) => isInArea({ lat: -17, lon }, fiji))).toEqual([true, true, false, false]);
});
