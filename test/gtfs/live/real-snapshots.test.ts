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
      const isServedOnce = naive && timetable.course(trip)!.calls.filter(({ stop }) => stop.id === stopId).length === 1;
      return isServedOnce ? [{ run, stopId, status, naive, ours: expected ?? status }] : [];
    });
  expect(compared.filter(({ naive, ours }) => naive !== ours)).toEqual([]);
  expect(compared.length).toBeGreaterThan(90);
  expect([...new Set(compared.map(({ status }) => status))].sort()).toEqual(statuses);
});
