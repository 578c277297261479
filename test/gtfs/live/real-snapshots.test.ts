import { readFileSync } from 'node:fs';
import bindings from 'gtfs-realtime-bindings';
import { expect, test } from 'vitest';
import { decodeSnapshot } from '../../../gtfs/live/decode.ts';
import { liveDepartures } from '../../../gtfs/live/departures.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import { loadFeed } from '../../../scripts/cli/feed/load.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const { FeedMessage } = bindings.transit_realtime;

/** What the feed says outright of each trip at each stop that it names once, with no timetable involved. */
function naiveReading(bytes: Uint8Array) {
  const said = new Map<string, unknown>();
  const cancelled = new Set<string>();
  for (const { tripUpdate } of FeedMessage.toObject(FeedMessage.decode(bytes), { longs: Number, enums: String })
    .entity) {
    const run = `${tripUpdate.trip.tripId} ${tripUpdate.trip.startDate}`;
    if (tripUpdate.trip.scheduleRelationship === 'CANCELED') cancelled.add(run);
    for (const { stopId, scheduleRelationship, departure } of tripUpdate.stopTimeUpdate ?? []) {
      const key = `${run} ${stopId}`;
      said.set(
        key,
        said.has(key) ? undefined : scheduleRelationship === 'SKIPPED' ? 'skipped' : departure && departure.time * 1000,
      );
    }
  }
  return { said, cancelled };
}

test.skipIf(!hasShared).each([
  ['vancouver/translink.zip', 'vancouver/live/trip_updates_1768610591.pb', 10, ['cancelled', 'live', 'skipped']],
  ['feeds/caltrain.zip', 'feeds/live/caltrain-trip-updates.pb', 1, ['live']],
  ['rides/kingston/gtfs.zip', 'feeds/live/kingston-trip-updates.pb', 1, ['live', 'skipped']],
])('%s agrees with a naive reading of its snapshot', async (feed, file, everyNthStop, statuses) => {
  const { timetable } = await loadFeed(sharedPath(feed));
  const bytes = readFileSync(sharedPath(file));
  const forecast = new RunPrediction(decodeSnapshot(bytes, 0), timetable);
  const { said, cancelled } = naiveReading(bytes);
  const { madeAt, updates } = forecast.snapshot;
  const stopIds = [...new Set(updates.flatMap(({ stops }) => stops.map(({ stopId }) => stopId!)))];

  const compared = stopIds
    .filter((_, index) => index % everyNthStop === 0)
    .flatMap((stopId) => liveDepartures(forecast, { stopId, from: madeAt, until: madeAt + 3_600_000 }))
    .flatMap(({ trip, stopId, expected, status }) => {
      const run = `${trip.tripId} ${trip.date}`;
      const naive = cancelled.has(run) ? 'cancelled' : said.get(`${run} ${stopId}`);
      const course = forecast.addedCourse(trip) ?? timetable.course(trip)!;
      const isServedOnce = naive && course.calls.filter(({ stop }) => stop.id === stopId).length === 1;
      return isServedOnce ? [{ run, stopId, status, naive, ours: expected ?? status }] : [];
    });
  expect(compared.filter(({ naive, ours }) => naive !== ours)).toEqual([]);
  expect(compared.length).toBeGreaterThan(90);
  expect([...new Set(compared.map(({ status }) => status))].sort()).toEqual(statuses);
});

async function realForecast(feed: string, file: string) {
  const { timetable } = await loadFeed(sharedPath(feed));
  return new RunPrediction(decodeSnapshot(readFileSync(sharedPath(file)), 0), timetable);
}

test.skipIf(!hasShared)('TransLink offers no call that is timetabled after its bus is due further on', async () => {
  const forecast = await realForecast('vancouver/translink.zip', 'vancouver/live/trip_updates_1768610860.pb');
  const { snapshot, timetable } = forecast;
  const from = snapshot.madeAt;
  const [{ id: stopId }] = timetable.stopsWithCode('56567');
  const soon = { stopId, from, until: from + 20 * 60_000 };
  expect(timetable.departures(soon).map(({ route }) => route.name)).toContain('403');
  expect(liveDepartures(forecast, soon).map(({ route }) => route.name)).not.toContain('403');

  const overtaken = snapshot.updates.flatMap(({ run: { tripId, date } }) => {
    const run = forecast.outlookFor({ tripId: tripId!, date: date! });
    const next = run?.outlooks.findIndex(({ isPredicted }) => isPredicted) ?? -1;
    if (!run || next < 0) return [];
    return run.calls
      .slice(0, next)
      .flatMap(({ departure }, index) =>
        departure >= Math.max(from, run.outlooks[next].arrival!) && !run.outlooks[index].isSkipped
          ? [{ tripId, index, isOffered: index >= run.passedCount }]
          : [],
      );
  });
  expect(overtaken.length).toBeGreaterThan(100);
  expect(overtaken.filter(({ isOffered }) => isOffered)).toEqual([]);
});

test.skipIf(!hasShared)("Kingston's added trips are listed, each with a course", async () => {
  const forecast = await realForecast('rides/kingston/gtfs.zip', 'feeds/live/kingston-trip-updates.pb');
  // One more has only its last stop left.
  const boardable = forecast.snapshot.extraUpdates.filter(({ stops }) => stops.length > 1);
  expect(boardable).toHaveLength(19);
  for (const { run, stops } of boardable) {
    const listed = forecast.addedCallsAt(stops.at(-2)!.stopId!).find(({ trip }) => trip.tripId === run.tripId)!;
    expect(listed.expected).toBe(stops.at(-2)!.departure!.time);
    expect(forecast.addedCourse(listed.trip)!.calls.map(({ stop }) => stop.id)).toEqual(
      stops.map(({ stopId }) => stopId),
    );
  }
});
