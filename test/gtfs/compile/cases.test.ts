import { describe, expect, test } from 'vitest';
import { compileFeed } from '../../../gtfs/compile/compile.ts';
import { textSource } from '../../../gtfs/read/source.ts';
import { baseFeed, compileFiles, feedWith, readerFrom, table, testSql, timetableFrom } from '../../support/feeds.ts';

/** Each trip is a list of calls, each written as "stop time pickup_type". */
function withTrips(trips: Record<string, string[]>, changes = {}) {
  const calls = Object.entries(trips).flatMap(([trip, list]) =>
    list.map((call, at) => {
      const [stop, time = '', pickup = ''] = call.split(' ');
      return [trip, time, time, stop, at + 1, pickup].join();
    }),
  );
  return feedWith({
    'trips.txt': table('route_id,service_id,trip_id', ...Object.keys(trips).map((trip) => `r,s,${trip}`)),
    'stop_times.txt': table('trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type', ...calls),
    ...changes,
  });
}

async function departures(files, stopId: string, from: string, hours: number) {
  const query = { stopId, from: Date.parse(from), until: Date.parse(from) + hours * 3_600_000 };
  return (await timetableFrom(files))
    .departures(query)
    .map(({ trip, scheduled }) => `${trip.tripId} ${new Date(scheduled).toISOString().slice(5, 19)}`);
}

const changed = (file: string, from: string | RegExp, to: string) =>
  feedWith({ [file]: baseFeed[file].replace(from, to) });
const added = (file: string, ...rows: string[]) => feedWith({ [file]: baseFeed[file] + table(...rows) });
const frequencies = (...rows: string[]) =>
  feedWith({ 'frequencies.txt': table('trip_id,start_time,end_time,headway_secs', ...rows) });

describe('departures', () => {
  test("after midnight, yesterday's and today's trips are in true order", async () => {
    const feed = withTrips({ a: ['A 24:01', 'B 24:09'], b: ['A 27:35', 'B 27:45'], c: ['A 02:35', 'B 02:45'] });
    const expected = ['a 06-03T07:01:00', 'c 06-03T09:35:00', 'b 06-03T10:35:00'];
    expect(await departures(feed, 'A', '2025-06-03T06:57Z', 4)).toEqual(expected);
  });

  test('a trip runs on into a third day, with calendar_dates.txt alone', async () => {
    const dates = {
      'calendar.txt': null,
      'calendar_dates.txt': table('service_id,date,exception_type', 's,20250602,1'),
    };
    const feed = withTrips({ a: ['A 22:00', 'B 52:00', 'C 53:00'] }, dates);
    expect(await departures(feed, 'B', '2025-06-04T10:00Z', 2)).toEqual(['a 06-04T11:00:00']);
  });

  test('when the clocks go forward, times count from noon less twelve hours', async () => {
    const agency = { 'agency.txt': table('agency_name,agency_timezone', 'Buses,Europe/Zurich') };
    const feed = withTrips({ a: ['A 00:30', 'B 00:40'], b: ['A 06:30', 'B 06:40'] }, agency);
    expect(await departures(feed, 'A', '2021-03-27T22:00Z', 7)).toEqual(['a 03-27T22:30:00', 'b 03-28T04:30:00']);
  });

  test('Vancouver stays on UTC-7 from March 2026', async () => {
    expect(await departures(baseFeed, 'A', '2025-12-21T14:00Z', 4)).toEqual(['t1 12-21T16:00:00']);
    expect(await departures(baseFeed, 'A', '2026-12-21T14:00Z', 4)).toEqual(['t1 12-21T15:00:00']);
  });

  test('the offsets run on for decades after the feed ends', async () => {
    const feed = changed('agency.txt', 'America/Vancouver', 'america/new york');
    expect(await departures(feed, 'A', '2055-01-10T10:00Z', 4)).toEqual(['t1 01-10T13:00:00']);
    expect(await departures(feed, 'A', '2055-07-10T10:00Z', 4)).toEqual(['t1 07-10T12:00:00']);
  });

  test('a call with no pickup, and the last call, are not departures', async () => {
    const feed = withTrips({
      a: ['A 8:00', 'B 8:10 1', 'C 8:20'],
      b: ['A 8:05', 'B 8:15'],
      c: ['A 8:10', 'B 8:20 3', 'C 8:30'],
    });
    expect(await departures(feed, 'B', '2025-06-02T15:00Z', 1)).toEqual(['c 06-02T15:20:00']);
  });

  test('a stop served twice is listed twice', async () => {
    const feed = withTrips({ a: ['A 8:00', 'B 8:10', 'C 8:20', 'B 8:30', 'A 8:40'] });
    expect(await departures(feed, 'B', '2025-06-02T15:00Z', 1)).toEqual(['a 06-02T15:10:00', 'a 06-02T15:30:00']);
  });

  test('a blank time is filled in by distance: between stops, by the feed, or along the shape', async () => {
    const stops = { 'stops.txt': baseFeed['stops.txt'].replace('-123.12', '-123.13') };
    const atBirch = async (feed) => (await departures(feed, 'B', '2025-06-02T15:00Z', 1))[0].slice(-5);
    const feed = withTrips({ t1: ['A 8:00', 'B', 'C 8:20'] }, stops);
    expect(await atBirch(feed)).toBe('05:00');

    const header = 'trip_id,departure_time,stop_id,stop_sequence,shape_dist_traveled';
    expect(
      await atBirch({ ...feed, 'stop_times.txt': table(header, 't1,8:00,A,1,0', 't1,,B,2,3', 't1,8:20,C,3,4') }),
    ).toBe('15:00');

    // A detour of 1.45 km before Birch puts it half way.
    const points = ['49.26,-123.14', '49.266526,-123.14', '49.266526,-123.13', '49.26,-123.13', '49.26,-123.1'];
    const shaped = {
      'trips.txt': table('route_id,service_id,trip_id,shape_id', 'r,s,t1,h'),
      'shapes.txt': table(
        'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence',
        ...points.map((p, at) => `h,${p},${at}`),
      ),
    };
    expect(await atBirch({ ...feed, ...shaped })).toBe('10:00');
  });

  test('frequencies give runs up to, but not at, their end, and may pass midnight', async () => {
    const feed = frequencies('t1,23:00:00,00:30:00,1800', 't1,23:30:00,23:45:00,600');
    const times = (await departures(feed, 'B', '2025-06-02T14:00Z', 20)).map((each) => each.slice(-8, -3));
    expect(times).toEqual(['06:10', '06:40', '06:50', '07:10']);
  });
});

describe('a fault is worked round, with a warning', () => {
  const good = { t1: ['A 8:00', 'B 8:10', 'C 8:20'] };
  test.each([
    [/stop_times.txt line 5: .*fewer than two calls.*"broken"/, withTrips({ ...good, broken: ['A', 'B', 'C'] })],
    [/stop_times.txt line 6: .*earlier.*trip is left out.*"back"/, withTrips({ ...good, back: ['A 9:00', 'B 8:00'] })],
    [/stop_times.txt line 5: .*no time/, withTrips({ t1: [...good.t1, 'A'] })],
    [/stop_times.txt line 5: stop_id is not a usable stop.*"X"/, withTrips({ t1: [...good.t1, 'X 8:30'] })],
    [/stop_times.txt line 5: arrival_time is not a time.*"8:61"/, withTrips({ t1: [...good.t1, 'A 8:61'] })],
    [/stop_times.txt line 5: arrival_time is not a time/, withTrips({ t1: [...good.t1, 'A 999:00:00'] })],
    [/stop_times.txt line 2: pickup_type is not a number/, withTrips({ t1: ['A 8:00 9', 'B 8:10', 'C 8:20'] })],
    [/stop_times.txt line 5: .*stop_sequence twice/, added('stop_times.txt', 't1,08:11:00,08:11:00,C,2')],
    [
      /line 5: trip_id.*"a"\). 4 in all: also line 6 \("b"\), line 7 \("c"\) and more/,
      added('stop_times.txt', ...'abcd'),
    ],
    [/stops.txt line 5: stop_lat is not a latitude.*"-123.1"/, added('stops.txt', 'D,104,Swapped,-123.1,49.2')],
    [/stops.txt line 5: .*both 0/, added('stops.txt', 'D,104,Nowhere,0,0')],
    [/stops.txt line 5: .*more fields/, added('stops.txt', 'D,104,Commas,49,26,-123,1')],
    [/stops.txt line 5: .*same id/, added('stops.txt', 'A,101,Alder St,49.26,-123.14')],
    [/trips.txt line 3: route_id is not a usable route/, added('trips.txt', 'gone,s,t2,')],
    [/trips.txt line 3: service_id is not in calendar/, added('trips.txt', 'r,never,t2,')],
    [/trips.txt line 3: the trip has no calls/, added('trips.txt', 'r,s,t2,')],
    [/calendar.txt line 3: end_date is not a date/, added('calendar.txt', 'x,1,1,1,1,1,1,1,20250101,20250230')],
    [/agency.txt line 3: agency_timezone is not a time zone/, added('agency.txt', 'Other,,__proto__')],
    [
      /shapes.txt line 1: .*no column shape_pt_lon/,
      feedWith({ 'shapes.txt': 'shape_id,shape_pt_lat,shape_pt_sequence' }),
    ],
  ])('%s', async (warning, feed) => {
    const { reader, warnings } = await readerFrom(feed);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(reader.feed().counts).toEqual({ stops: 3, routes: 1, trips: 1 });
    expect(reader.trip(0).startS).toBe(8 * 3600);
    expect([...reader.trip(0).timing.departuresS]).toEqual([0, 600, 1200]);
  });

  test('a time that slips back by seconds is moved up', async () => {
    const { reader, warnings } = await readerFrom(withTrips({ t1: ['A 8:00:30', 'B 8:00:00', 'C 8:10:30'] }));
    expect([...reader.trip(0).timing.arrivalsS]).toEqual([0, 0, 600]);
    expect(warnings).toEqual([expect.stringMatching(/line 3: .*moved up/)]);
  });

  test('on-demand trips are left out of a feed that has others', async () => {
    const stopTimes = `${baseFeed['stop_times.txt'].replace('\n', ',location_id\n')}flex,,,,1,zone\nflex,,,,2,zone`;
    const { reader, warnings } = await readerFrom({ ...added('trips.txt', 'r,s,flex,'), 'stop_times.txt': stopTimes });
    expect(reader.feed().counts.trips).toBe(1);
    expect(warnings).toEqual([expect.stringMatching(/line 5: .*on demand.* 2 in all/)]);
  });
});

describe('a feed is refused', () => {
  const onDemand = table('trip_id,stop_sequence,location_id,start_pickup_drop_off_window', 't1,1,zone,08:00:00');
  test.each([
    ...['agency', 'stops', 'routes', 'trips', 'stop_times'].map((name) => [
      `no ${name}.txt`,
      feedWith({ [`${name}.txt`]: null }),
    ]),
    [/neither calendar.txt nor calendar_dates.txt/, feedWith({ 'calendar.txt': null })],
    [/stops.txt has no column stop_lat\. Its header has: .* y,/, changed('stops.txt', 'stop_lat', 'y')],
    [/stop_times.txt has no column arrival_time or departure_time/, changed('stop_times.txt', /_time/g, '')],
    [/frequencies.txt has no column headway_secs/, feedWith({ 'frequencies.txt': 'trip_id,start_time,end_time' })],
    [/stops.txt is empty/, feedWith({ 'stops.txt': '\ufeff\r\n' })],
    [/stops.txt is saved as UTF-32/, feedWith({ 'stops.txt': Uint8Array.of(0xff, 0xfe, 0, 0, 0x73, 0, 0, 0) })],
    [/agency.txt line 2: agency_timezone .*"Pacific Time"/, changed('agency.txt', 'America/Vancouver', 'Pacific Time')],
    [/stops.txt line 2: stop_lon is not a longitude/, changed('stops.txt', /-123/g, '491000')],
    [
      /calendar.txt line 2: start_date "01\/02\/2026" is ambiguous/,
      changed('calendar.txt', /2021.*/, '01/02/2026,03/04/2026'),
    ],
    [/no trip runs on any day/, changed('calendar.txt', /,1(?=,)/g, ',0')],
    [/frequencies.txt line 2: headway_secs/, frequencies('t1,08:00:00,09:00:00,0')],
    [/only on-demand trips.*nothing to set an alarm on/, feedWith({ 'stop_times.txt': onDemand, 'stops.txt': null })],
  ])('%s', async (message, feed) => {
    await expect(compileFiles(feed)).rejects.toThrow(message);
  });
});

test('only web addresses are kept as links', async () => {
  const { reader } = await readerFrom(changed('agency.txt', 'https://example.org', 'javascript:alert(1)'));
  expect(reader.feed().agencies).toEqual([{ id: '', name: 'Inlet Transit', url: null }]);
});

test('progress rises to 1, and an abort stops the work', async () => {
  const [sql, shares, controller] = [await testSql(), [] as number[], new AbortController()];
  await compileFeed(textSource(baseFeed), { sql, onProgress: (share) => shares.push(share) });
  expect(shares).toEqual([0, ...[...new Set(shares)].sort().slice(1, -1), 1]);

  const onProgress = (share: number) => share > 0.3 && controller.abort();
  const aborted = compileFeed(textSource(baseFeed), { sql, signal: controller.signal, onProgress });
  await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
});
