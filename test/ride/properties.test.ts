import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startRide, step, viewRide, type Ride } from '../../src/ride/index.ts';
import type { Lead, LegPlan, RideEffect, RideEvent } from '../../src/ride/types.ts';
import { courseOf, crosstown, EIGHT, every, path, prediction, spot, trip } from './town.ts';

const RUNS = { seed: 20260318, numRuns: 250 };
const spur = courseOf(path(0, 0, 4000, 0, 0, 0), every(500, 8000));
const destination = crosstown.calls[6].stop;
const candidates = [crosstown, spur].map((course) => ({ course, toIndex: 6 }));

const legs = fc.constantFrom<LegPlan[]>(
  [trip(crosstown, 1, 8)],
  [trip(spur, 0, 13)],
  [{ kind: 'onboard', destination, candidates }],
  [{ kind: 'stop', destination }],
  [trip(crosstown, 0, 3), trip(spur, 4, 12)],
);
const lead = fc.constantFrom<Lead>(
  { kind: 'time', seconds: 120 },
  { kind: 'stops', count: 2 },
  { kind: 'distance', metres: 500 },
);
const move = fc.record({
  kind: fc.constantFrom('fix', 'fix', 'fix', 'fix', 'tick', 'tick', 'live', 'awake', 'confirm-bus'),
  afterS: fc.constantFrom(0, 1, 1, 5, 30, 30, 200, -5, -4000),
  eastM: fc.constantFrom(0, 0, 8, 40, 200, 200, 900, -60, -700),
  northM: fc.constantFrom(0, 0, 0, 20, 500),
  accuracyM: fc.constantFrom(0, 8, 8, 60, 2000),
  speedMps: fc.constantFrom(null, 0, 8, -1),
  lagS: fc.constantFrom(0, 0, 0, 90, -90),
  delayS: fc.constantFrom(null, 0, 400, -200),
  skipped: fc.constantFrom([], [], [8], [6, 3]),
});
const events = fc.array(move, { maxLength: 120, size: 'max' }).map((moves) => {
  let [now, eastM] = [EIGHT, 0];
  return moves.map(({ kind, accuracyM, speedMps, delayS, ...one }): RideEvent => {
    now += one.afterS * 1000;
    eastM += one.eastM;
    const at = now - one.lagS * 1000;
    if (kind === 'fix') return { kind, now, fix: { ...spot([eastM, one.northM]), at, accuracyM, speedMps } };
    if (kind !== 'live') return { kind, now };
    return { kind, now, tripId: 'trip', live: delayS === null ? null : prediction(crosstown, at, delayS, one.skipped) };
  });
});
const start = fc.record({ legs, lead }).map((plan) => startRide(plan, EIGHT));

function play(ride: Ride, list: RideEvent[]) {
  const effects: RideEffect[] = [];
  for (const event of list) {
    const result = step(ride, event);
    ride = result.ride;
    effects.push(...result.effects);
  }
  return { ride, effects };
}

function frozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(frozen);
  }
  return value;
}

test('each alert sounds at most once a leg, and nothing follows the end', () => {
  fc.assert(
    fc.property(start, events, (ride, list) => {
      const { effects } = play(ride, list);
      const alerts = effects.flatMap((one) =>
        one.kind === 'alert' ? `${one.legIndex} ${one.alert} ${one.alert === 'next' && one.isSilent}` : [],
      );
      expect(alerts).toEqual([...new Set(alerts)]);
      expect(effects.slice(0, -1)).not.toContainEqual({ kind: 'end' });
    }),
    RUNS,
  );
});

test('the wake-up always comes in the end, by the time given for the audio clock', () => {
  fc.assert(
    fc.property(start, events, (first, list) => {
      const { ride, effects } = play(first, list);
      const { evidence, hasWoken, blindWakeAt, legIndex } = viewRide(ride);
      // Only a stop alone, with no position ever, has nothing to go on.
      if (evidence === 'none') {
        expect([first.plan.legs[0].kind, hasWoken]).toEqual(['stop', false]);
        return;
      }
      const later = hasWoken ? [] : step(ride, { kind: 'tick', now: blindWakeAt! }).effects;
      expect([...effects, ...later]).toContainEqual({ kind: 'alert', alert: 'wake', legIndex, isSilent: false });
    }),
    RUNS,
  );
});

test('a ride that is saved and restored at any point behaves the same', () => {
  fc.assert(
    fc.property(start, events, fc.nat(120), (first, list, cut) => {
      const { ride } = play(first, list.slice(0, cut));
      const [kept, restored] = [ride, JSON.parse(JSON.stringify(ride))].map((one) => play(one, list.slice(cut)));
      expect(restored.effects).toEqual(kept.effects);
      expect(JSON.stringify(restored.ride.state)).toBe(JSON.stringify(kept.ride.state));
    }),
    RUNS,
  );
});

test('a step changes nothing that it was given, keeps the plan, and leaves only finite numbers', () => {
  const finite = (key: string, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return key === 'plan' || key === 'course' ? null : value;
  };
  fc.assert(
    fc.property(start, events, (first, list) => {
      let ride = first;
      for (const event of list) {
        ride = step(frozen(ride), frozen(event)).ride;
        JSON.stringify([ride.state, viewRide(ride)], finite);
      }
      expect(ride.plan).toBe(first.plan);
    }),
    { ...RUNS, numRuns: 120 },
  );
});
