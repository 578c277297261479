import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { startRide, type Ride } from '../../src/ride/index.ts';
import { RECORD_FORMAT_VERSION } from '../../src/ride/record.ts';
import type { TripPlan } from '../../src/ride/types.ts';
import { readValue, writeValues } from '../../src/shared/database.ts';
import { loadRide, resumeJournal, storedRecord, type StoredRide } from '../../src/alarm/journal.ts';
import { forgetRide } from '../../src/shared/ride-storage.ts';
import { noSignal, Rider } from '../ride/rider.ts';
import { EIGHT } from '../ride/town.ts';

const example = (name: string) => readFileSync(`test/fixtures/formats/${name}`, 'utf8');

/** Rides on a 6 km line at 6 m/s, as the first release stored them. `alongM` is where the bus then was. */
const phases = example('stored-ride-v1-phases.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const inPhase = (name: string) => phases.find(({ phase }) => phase === name);
const version2 = { alongM: 2400, records: JSON.parse(example('stored-ride-v2.json')) };
const { course: east } = inPhase('riding').records['ride:plan'].legs[0];

async function resume({ records, alongM }: typeof version2) {
  await writeValues(records);
  const { ride } = (await loadRide(records.ride.savedAt)) as StoredRide;
  const leg = ride.plan.legs[ride.state.legIndex];
  const rider = new Rider(leg, { now: ride.state.now }).boards(leg.kind === 'trip' ? leg.course : east, alongM);
  rider.ride = ride;
  return rider;
}

const fieldsOf = ({ state }: Ride) =>
  [state, state.receiver, state.leg, state.leg.live].map((part) => Object.keys(part).sort());

function expectWokenInTime(rider: Rider, mostS = 240) {
  rider.ridesTo(rider.course.calls.at(-1)!.alongM);
  expect(rider.warningS).toBeGreaterThanOrEqual(100);
  expect(rider.warningS).toBeLessThanOrEqual(mostS);
}

beforeEach(forgetRide);

test.each(phases)('version 1, $phase: it opens with every field, and with all that it held', async (stored) => {
  const { ride } = await resume(stored);
  expect(fieldsOf(ride)).toEqual(fieldsOf(startRide(ride.plan, EIGHT)));
  const old = structuredClone(stored.records.ride.state);
  delete old.receiver.stamp;
  delete old.leg.live.vehicleDelayS;
  expect(ride.state).toMatchObject(old);
  expect(await readValue('ride')).toEqual(stored.records.ride);
});

test('version 2 opens with every field, and wakes the rider', async () => {
  const rider = await resume(version2);
  expect(fieldsOf(rider.ride)).toEqual(fieldsOf(startRide(rider.ride.plan, EIGHT)));
  expectWokenInTime(rider);
});

const UNDER_WAY = ['waiting', 'riding', 'unseen', 'live', 'early bus', 'second of two legs', 'on board', 'stop alone'];

test.each([...UNDER_WAY, 'long ride'])('version 1, %s: the rider is woken in time', async (phase) => {
  expectWokenInTime(await resume(inPhase(phase)));
});

test.each(['riding', 'unseen', 'live', 'early bus', 'on board', 'long ride'])(
  'version 1, %s: the rider is woken in time with no further fix or prediction',
  async (phase) => {
    expectWokenInTime((await resume(inPhase(phase))).with(noSignal), 480);
  },
);

test('an alarm that was ringing rings on, and one that was answered stays quiet', async () => {
  const ringing = await resume(inPhase('ringing'));
  expect(ringing.ridesTo(ringing.alongM + 60).view.ringing).toBe('wake');
  const answered = await resume(inPhase('answered'));
  expect(answered.ridesTo(answered.alongM + 60).view).toMatchObject({ ringing: null, hasWoken: true });
});

test('a skipped stop is not announced twice, and the rider is woken for its stand-in', async () => {
  const rider = (await resume(inPhase('skipped'))).ridesTo(4800);
  expect(rider.alerts).not.toContain('skipped');
  expect(rider.warningS).toBeGreaterThanOrEqual(100);
});

test('both legs ring', async () => {
  const rider = await resume(inPhase('first of two legs'));
  expectWokenInTime(rider);
  const { course } = rider.ride.plan.legs[1] as TripPlan;
  expectWokenInTime(rider.taps('stop-alarm').boards(course).waits(300));
  expect(rider.ride.state.legIndex).toBe(1);
});

test('the next bus becomes another run, in the ride and in its record, and is stored so', async () => {
  const { records } = inPhase('riding');
  const start = { plan: records['ride:plan'], startedAt: EIGHT };
  await writeValues({ ...records, 'ride:log:000000': start });
  const stored = (await loadRide(EIGHT)) as StoredRide;
  const [leg] = stored.ride.plan.legs;
  expect(leg).toMatchObject({ otherRuns: [{ departure: EIGHT + 600_000, arrival: EIGHT + 1_600_000 }] });
  expect(leg).not.toHaveProperty('nextBusAt');

  resumeJournal(stored).save(stored.ride, EIGHT);
  await expect.poll(() => readValue('ride')).toMatchObject({ rideVersion: 2 });
  expect(((await loadRide(EIGHT)) as StoredRide).ride).toEqual(stored.ride);
  expect(JSON.parse((await storedRecord())!)).toMatchObject({ record: RECORD_FORMAT_VERSION, plan: stored.ride.plan });
});

test('live data that had the bus four minutes early still sets the countdown', async () => {
  const { view } = await resume(inPhase('early bus'));
  expect(view.evidence).toBe('live');
  expect(view.arrival).toBeLessThan(EIGHT + 1_000_000 - 180_000);
});
