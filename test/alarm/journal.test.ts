import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HOUR_MS } from '../../gtfs/clock.ts';
import { startRide, step, viewRide, type Ride } from '../../src/ride/index.ts';
import type { RideEvent, RidePlan } from '../../src/ride/types.ts';
import { changeValue, database, writeValues } from '../../src/shared/database.ts';
import * as storage from '../../src/alarm/journal.ts';
import { forgetRide } from '../../src/shared/ride-storage.ts';

const example = JSON.parse(readFileSync(new URL('../fixtures/formats/stored-ride-v1.json', import.meta.url), 'utf8'));
const { plan, startedAt }: { plan: RidePlan; startedAt: number } = example['ride:log:000000'];

const storedKeys = async () => (await database()).getAllKeys('records');
const load = async (now = startedAt) => (await storage.loadRide(now)) as storage.StoredRide;
const eventsOf = (record: string | null): RideEvent[] => JSON.parse(record!).events;

/** Ticks for a while, saving every tenth second. */
async function travel(journal: storage.Journal, from: Ride, seconds: number) {
  let ride = from;
  for (let second = 1; second <= seconds; second++) {
    const event: RideEvent = { kind: 'tick', now: from.state.now + second * 1000 };
    ride = step(ride, event).ride;
    journal.note(event);
    if (second % 10 === 0) journal.save(ride, event.now);
    if (second % 30 === 0) await storedKeys();
  }
  return ride;
}

function fillDisk() {
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
}

beforeEach(forgetRide);
afterEach(() => void vi.restoreAllMocks());

test('a ride stored by the first release resumes, and wakes the rider before the stop', async () => {
  await writeValues(example);
  const { ride } = await load();
  const { destination, arrival, ringing } = viewRide(ride);
  expect([destination.name, ringing]).toEqual(['Cedar St', null]);
  expect(viewRide(step(ride, { kind: 'tick', now: arrival! - 60_000 }).ride).ringing).toBe('wake');
  expect(eventsOf(await storage.storedRecord())).toHaveLength(10);
});

test.each(['version', 'rideVersion'])('a ride with a newer %s is refused, and left as it is', async (field) => {
  await writeValues({ ...example, ride: { ...example.ride, [field]: 99 } });
  expect(await storage.loadRide(startedAt + 100 * HOUR_MS)).toBe('newer');
  expect(await storedKeys()).toEqual(Object.keys(example));
});

test.each([{ ride: 'text' }, { ride: { ...example.ride, state: {} } }, { 'ride:plan': undefined }])(
  'a damaged ride is called damaged (%#)',
  async (damage) => {
    await writeValues({ ...example, ...damage });
    expect(await storage.loadRide(startedAt)).toBe('damaged');
  },
);

test("yesterday's ride does not ring today, and its positions are deleted", async () => {
  await writeValues(example);
  expect(await storage.loadRide(startedAt + HOUR_MS)).toHaveProperty('ride');
  expect(await storage.loadRide(startedAt + 20 * HOUR_MS)).toBe('abandoned');
  expect(await storedKeys()).toEqual([]);
});

test('after a crash, the record replays to the very state that the ride is in', async () => {
  await travel(storage.newJournal(plan, startedAt), startRide(plan, startedAt), 125);
  const stored = await load();
  const journal = storage.resumeJournal(stored);
  const ride = await travel(journal, stored.ride, 47);
  const events = eventsOf(await journal.record());
  expect(events).toHaveLength(120 + 47);
  expect(events.reduce((before, event) => step(before, event).ride, startRide(plan, startedAt))).toEqual(ride);
});

test('a changed plan is stored', async () => {
  const journal = storage.newJournal(plan, startedAt);
  const ride = await travel(journal, startRide(plan, startedAt), 30);
  journal.save(
    step(ride, { kind: 'set-lead', now: ride.state.now, lead: { kind: 'stops', count: 1 } }).ride,
    startedAt,
  );
  expect((await load()).ride.plan.lead).toEqual({ kind: 'stops', count: 1 });
});

test('a full disk loses no event, and the ride is stored once there is room', async () => {
  const disk = fillDisk();
  const journal = storage.newJournal(plan, startedAt);
  const ride = await travel(journal, startRide(plan, startedAt), 60);
  expect([await load(), eventsOf(await journal.record()).length]).toEqual([null, 60]);
  disk.mockRestore();
  const later = await travel(journal, ride, 30);
  expect([(await load()).ride, eventsOf(await storage.storedRecord()).length]).toEqual([later, 90]);
});

test('events that are stored are no longer held in memory', async () => {
  const journal = storage.newJournal(plan, startedAt);
  await travel(journal, startRide(plan, startedAt), 60);
  await changeValue('ride:log:000001', () => []);
  expect(eventsOf(await journal.record())).toHaveLength(50);
});

test('a new ride keeps nothing of the last, nor its request to stop', async () => {
  await writeValues({ ...example, 'ride:log:000009': [{ kind: 'tick', now: 0 }], 'ride:stop-request': true });
  await travel(storage.newJournal(plan, startedAt), startRide(plan, startedAt), 30);
  expect([eventsOf(await storage.storedRecord()).length, await storage.takeStopRequest()]).toEqual([30, false]);
});
