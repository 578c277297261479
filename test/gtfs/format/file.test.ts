import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dateOfDay, dayNumber } from '../../../gtfs/clock.ts';
import { FeedError } from '../../../gtfs/errors.ts';
import { NewerTimetableError, unpackTimetable } from '../../../gtfs/format/file.ts';
import { openReader } from '../../../gtfs/format/reader.ts';
import { fullFeed } from '../compile/full-feed.ts';
import { compileFiles, feedWith, readerFrom, table, testSql } from '../../support/feeds.ts';

/** The full feed, as the first release compiled it. It is never made again. */
const saved = readFileSync(new URL('../../fixtures/formats/timetable-v1.sqlite.gz', import.meta.url));
const sql = await testSql();

describe.each([
  ['a file of format 1', saved],
  ['the same, unpacked by its host', gunzipSync(saved)],
  ['a file compiled now', (await compileFiles(fullFeed)).bytes],
])('%s', async (_, bytes) => {
  const reader = await openReader(sql, bytes);
  const trip = (id: string) => reader.findTrip(id)!;

  test('describes its feed', () => {
    const feed = reader.feed();
    expect(feed).toMatchObject({
      version: 'Spring Edition',
      counts: { stops: 4, routes: 3, trips: 5 },
      latestS: 89_280,
    });
    expect([feed.firstDay, feed.lastDay].map(dateOfDay)).toEqual(['20260105', '20260426']);
    expect(feed.bounds).toEqual({ south: 49.26, west: -123.14, north: 49.28, east: -123.1 });
    expect([feed.zone.offsetsMin.at(-1), feed.zone.changes.at(-1)]).toEqual([-420, Date.parse('2026-03-08T10:00Z')]);
  });

  test('gives the same stops one at a time as all at once', async () => {
    const all = (await openReader(sql, bytes)).stops();
    const singly = await openReader(sql, bytes);
    expect(all.map(({ id }) => singly.findStop(id))).toEqual(all);
    expect(['', '12a', '~'].map(singly.findStop)).toEqual([null, null, null]);
  });

  test('has its stops and routes', () => {
    const [bay, station] = [reader.findStop('13')!, reader.findStop('19')!];
    expect(bay).toMatchObject({ code: '50103', lat: 49.26, lon: -123.1, platform: '1', station: station.index });
    expect(bay).toMatchObject({ wheelchair: 'yes', bearingDeg: 0, callCount: 4 });
    expect(station).toMatchObject({ name: 'Cedar Station', isStation: true, callCount: 4 });
    expect(reader.platformsOf(station.index)).toEqual([bay.index]);
    expect(reader.patternsAt(reader.findStop('12')!.index)).toEqual([trip('1001').pattern]);
    expect(reader.findRoute('8')).toMatchObject({
      shortName: '8',
      longName: 'Pier Shuttle',
      type: 704,
      color: '#008000',
    });
    expect(reader.feed().agencies[reader.findRoute('9')!.agency].name).toBe('Étoile Ferries');
    expect([reader.findStop('10'), reader.findRoute('99'), reader.findTrip('1'), reader.findTrip('2')]).toEqual(
      Array(4).fill(null),
    );
  });

  test('has its trips, calls and shapes', () => {
    const { pattern, startS, timing, wheelchair } = trip('1001');
    expect([startS, wheelchair, [...timing.arrivalsS], [...timing.departuresS]]).toEqual([
      28_800,
      'yes',
      [-60, 600, 1200],
      [0, 600, 1200],
    ]);
    expect(reader.patterns()[pattern]).toMatchObject({ headsign: 'Cedar Station', direction: 0 });
    expect(
      reader
        .calls(pattern)
        .map((call) => [call.sequence, call.pickup, call.dropOff, call.headsign, Math.round(call.alongM)]),
    ).toEqual([
      [1, 'regular', 'none', 'Café Row', 0],
      [2, 'regular', 'driver', null, 1451],
      [3, 'none', 'regular', null, 2903],
    ]);
    expect(reader.line(pattern)[1]).toEqual({ lat: 49.2602, lon: -123.12 });
    expect(reader.runs(trip('1005').pattern).map((run) => [run.startS / 60, run.isExact])).toEqual([
      [540, true],
      [560, true],
      [580, true],
      [810, false],
      [840, false],
    ]);
  });

  test('knows what runs on a day, and what carries on', () => {
    const on = (date: string) => [...reader.servicesOn(dayNumber(date))].join('');
    expect(['20260104', '20260105', '20260110', '20260216', '20260403'].map(on)).toEqual([
      '000',
      '100',
      '010',
      '010',
      '101',
    ]);
    expect(reader.nextTrip(trip('1001'), dayNumber('20260105'))?.trip).toBe(trip('1002'));
    expect(reader.nextTrip(trip('1003'), dayNumber('20260110'))?.trip).toBe(trip('1004'));
  });
});

test('trips are found by id across chunks, in any script', async () => {
  const ids = Array.from({ length: 400 }, (_, at) => `${['', 'é', '🚌', '\uff21'][at % 4]}t${at}`);
  const { reader } = await readerFrom(
    feedWith({
      'trips.txt': table('route_id,service_id,trip_id', ...ids.map((id) => `r,s,${id}`)),
      'stop_times.txt': table(
        'trip_id,arrival_time,stop_id,stop_sequence',
        ...ids.map((id, at) => `${id},${at % 24}:00,A,1\n${id},24:00,B,2`),
      ),
    }),
  );
  expect(ids.map((id) => reader.findTrip(id)!).map((trip) => [reader.tripId(trip.index), trip.startS / 3600])).toEqual(
    ids.map((id, at) => [id, at % 24]),
  );
});

test('a newer format, another database and other files are refused', async () => {
  const newer = gunzipSync(saved);
  newer.writeUInt32BE(2, 60);
  await expect(openReader(sql, newer)).rejects.toThrow(NewerTimetableError);
  const other = new sql.Database().run('CREATE TABLE notes (text)');
  await expect(openReader(sql, other.export())).rejects.toThrow(/a database, but not/);
  await expect(openReader(sql, Buffer.from('<html>'))).rejects.toThrow(/not a compiled timetable/);
  await expect(openReader(sql, gunzipSync(saved).subarray(0, 8192))).rejects.toThrow(/damaged/);
});

test('a file that is damaged or cut short is refused', async () => {
  const whole = gunzipSync(saved);
  const place = fc.noBias(fc.nat(saved.length - 1));
  const property = fc.asyncProperty(place, fc.nat(255), fc.boolean(), async (at, flip, isCut) => {
    const damaged = Buffer.from(isCut ? saved.subarray(0, at) : saved);
    if (!isCut) damaged[at] ^= flip;
    const result = await unpackTimetable(damaged).catch((error) => error);
    expect(result instanceof FeedError || whole.equals(result)).toBe(true);
  });
  await fc.assert(property, { seed: 5, numRuns: 100 });
});
