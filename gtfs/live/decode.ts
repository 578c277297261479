import { FeedError } from '../errors.ts';
import type { Instant, StopId } from '../types.ts';
import { instant, readAlert, readFeedStop, readTripModifications, readUpdate, readVehicle } from './entities.ts';
import { emptySnapshot, type Relationship, type Snapshot, type TripUpdate } from './snapshot.ts';
import { malformed, required, Wire } from './wire.ts';

/** A few milliseconds of work. */
const SLICE_BYTES = 64_000;
const DIFFERENTIAL = 1;
const EXTRA_RUNS = new Set<Relationship>(['added', 'new', 'duplicated']);

interface Header {
  isDifferential: boolean;
  madeAt: Instant | null;
}

/** `receivedAt` stands in for the timestamp of a feed that gives none. */
export function decodeSnapshot(bytes: Uint8Array, receivedAt: Instant): Snapshot {
  const slices = decodeSlices(bytes, receivedAt);
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
  }
}

/** As `decodeSnapshot`, but lets other work run between slices, so that a large feed stalls nobody. */
export async function decodeSnapshotInSlices(bytes: Uint8Array, receivedAt: Instant): Promise<Snapshot> {
  const slices = decodeSlices(bytes, receivedAt);
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
    await new Promise((resume) => setTimeout(resume));
  }
}

function* decodeSlices(bytes: Uint8Array, receivedAt: Instant): Generator<void, Snapshot> {
  if (bytes.length === 0) throw new FeedError('it is empty');
  const wire = new Wire(bytes);
  const snapshot = { ...emptySnapshot(receivedAt), updatesByStop: [new Map<StopId, TripUpdate[]>()] };
  let header: Header | null = null;
  try {
    for (let sliceStart = 0; wire.next();) {
      if (wire.field === 1) header = wire.message(readHeader);
      else if (wire.field === 2) wire.message(() => addEntity(wire, snapshot));
      if (wire.offset - sliceStart < SLICE_BYTES) continue;
      sliceStart = wire.offset;
      yield;
    }
  } catch {
    throw malformed();
  }
  const { isDifferential, madeAt } = required(header);
  if (isDifferential) {
    throw new FeedError('it is a differential feed, which the GTFS-Realtime reference leaves undefined');
  }
  // Done last, since the header need not come first.
  dateBy(snapshot, madeAt ?? receivedAt);
  return snapshot;
}

/** Nothing in a feed is newer than the feed. */
function dateBy(snapshot: Snapshot, madeAt: Instant): void {
  const { updates, vehicles, progress, extraUpdates, extraVehicles, extraProgress } = snapshot;
  snapshot.madeAt = madeAt;
  for (const entries of [updates, vehicles, progress, extraUpdates, extraVehicles, extraProgress]) {
    for (const entry of entries) entry.madeAt = Math.min(entry.madeAt, madeAt);
  }
}

function readHeader(wire: Wire): Header {
  const header: Header = { isDifferential: false, madeAt: null };
  let version: string | null = null;
  while (wire.next()) {
    if (wire.field === 1) version = wire.text();
    else if (wire.field === 2) header.isDifferential = wire.int32() === DIFFERENTIAL;
    else if (wire.field === 3) header.madeAt = instant(wire.int64());
  }
  required(version);
  return header;
}

function addEntity(wire: Wire, snapshot: Snapshot): void {
  let givenId: string | null = null;
  let isDeleted = false;
  let update, vehicle, alert, stop, modifications;
  while (wire.next()) {
    if (wire.field === 1) givenId = wire.text();
    else if (wire.field === 2) isDeleted = wire.int32() !== 0;
    else if (wire.field === 3) update = wire.message(readUpdate);
    else if (wire.field === 4) vehicle = wire.message(readVehicle);
    else if (wire.field === 5) alert = wire.message(readAlert);
    else if (wire.field === 7) stop = wire.message(readFeedStop);
    else if (wire.field === 8) modifications = wire.message(readTripModifications);
  }
  const id = required(givenId);
  if (isDeleted) return;
  const { report, progress } = vehicle ?? {};
  if (update) addUpdate(update, snapshot);
  if (report) (isExtra(report) ? snapshot.extraVehicles : snapshot.vehicles).push(report);
  if (progress) (isExtra(progress) ? snapshot.extraProgress : snapshot.progress).push(progress);
  if (alert) snapshot.alerts.push({ id, ...alert });
  if (stop) snapshot.stops.push(stop);
  if (modifications) snapshot.modifications.push({ id, ...modifications });
}

function addUpdate(update: TripUpdate, { updates, extraUpdates, updatesByStop: [byStop] }: Snapshot): void {
  if (isExtra(update)) return void extraUpdates.push(update);
  updates.push(update);
  for (const { stopId } of update.stops) {
    if (stopId === null) continue;
    const known = byStop.get(stopId);
    if (!known) byStop.set(stopId, [update]);
    else if (known.at(-1) !== update) known.push(update);
  }
}

function isExtra({ relationship }: { relationship: Relationship }): boolean {
  return EXTRA_RUNS.has(relationship);
}
