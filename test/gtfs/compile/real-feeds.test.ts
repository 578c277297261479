import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openReader } from '../../../gtfs/format/reader.ts';
import { distanceM, distancesAlongM, pointAlong } from '../../../gtfs/geometry.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import { fileSource } from '../../../scripts/cli/feed/files.ts';
import { compileSource, testSql } from '../../support/feeds.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const compileShared = async (path: string) => compileSource(await fileSource(sharedPath(path)));

/** Calls `visit` with a way to read each row of stop_times.txt. None of these feeds has a comma within a field there. */
function eachStopTime(path: string, visit: (field: (name: string) => string) => void) {
  const files = unzipSync(readFileSync(sharedPath(path)), { filter: ({ name }) => name === 'stop_times.txt' });
  const [header, ...lines] = strFromU8(files['stop_times.txt']).replaceAll('"', '').trim().split(/\r?\n/);
  const names = header.split(',');
  for (const line of lines) {
    const fields = line.split(',');
    visit((name) => fields[names.indexOf(name)].trim());
  }
}

describe.skipIf(!hasShared)('real data', () => {
  test('every case gives its expected answer', async () => {
    const cases = Object.entries(JSON.parse(readFileSync(sharedPath('cases', 'expected.json'), 'utf8')));
    expect(cases.length).toBeGreaterThan(0);
    for (const [name, { refused, stop, at, minutes, departures, headsign, warns }] of cases) {
      if (refused) {
        for (const word of refused) await expect(compileShared(`cases/${name}`), name).rejects.toThrow(word);
        continue;
      }
      const { bytes, warnings } = await compileShared(`cases/${name}`);
      const timetable = await openTimetable(await testSql(), bytes);
      const [from, stopId] = [Date.parse(at), timetable.stopsWithCode(stop)[0].id];
      const found = timetable.departures({ stopId, from, until: from + minutes * 60_000 });
      expect(
        found.map((each) => [each.trip.tripId, each.scheduled, each.headsign]),
        name,
      ).toEqual(departures.map(([trip, time]) => [trip, Date.parse(time), headsign]));
      if (warns) expect(warnings.join(), name).toContain(warns);
    }
  });

  test('a feed of on-demand trips is refused in plain words', async () => {
    await expect(compileShared('feeds/ctran-flex.zip')).rejects.toThrow(/only on-demand trips/);
  });

  test.each([
    ...['cairns', 'caltrain', 'collins-coaches', 'island-transit', 'mexico-city'].map((name) => `feeds/${name}.zip`),
    ...['spec-sample-feed', 'usf-bullrunner', 'wmata-rail', 'zug'].map((name) => `feeds/${name}.zip`),
    'vancouver/translink.zip',
  ])(
    '%s keeps every stop time, and has its calls at their stops',
    async (path) => {
      const { bytes } = await compileShared(path);
      expect(bytes.length).toBeLessThanOrEqual(1.2e6);
      expect(gunzipSync(bytes).length).toBeLessThanOrEqual(5e6);
      const reader = await openReader(await testSql(), bytes);
      const seconds = (time: string) => time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);

      const wrong: string[] = [];
      let [tripId, trip] = ['', reader.trip(0)];
      eachStopTime(path, (field) => {
        if (field('trip_id') !== tripId) trip = reader.findTrip((tripId = field('trip_id')))!;
        const calls = reader.calls(trip.pattern);
        const sequence = Number(field('stop_sequence'));
        const at = calls.findIndex((call) => call.sequence === sequence);
        const [arrival, departure] = [field('arrival_time'), field('departure_time')];
        const { arrivalsS, departuresS } = trip.timing;
        const isOnTime =
          !departure ||
          ((trip.frequencies.length > 0 || trip.startS + departuresS[at] === seconds(departure)) &&
            departuresS[at] - arrivalsS[at] === seconds(departure) - seconds(arrival));
        if (!isOnTime || reader.stops()[calls[at].stop].id !== field('stop_id')) wrong.push(`${tripId} ${sequence}`);
      });
      expect(wrong.slice(0, 5)).toEqual([]);

      const offM = reader.patterns().flatMap(({ index }) => {
        const [line, alongM] = [reader.line(index), distancesAlongM(reader.line(index))];
        return reader
          .calls(index)
          .map((call) => distanceM(pointAlong(line, alongM, call.alongM), reader.stops()[call.stop]));
      });
      expect(offM.filter((metres) => metres > 100).length / offM.length).toBeLessThan(0.02);
      reader.close();
    },
    180_000,
  );
});
