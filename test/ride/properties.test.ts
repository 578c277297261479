import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startRide, step, viewRide, type Ride } from '../../src/ride/index.ts';
import type { Lead, LegPlan, RideEffect, RideEvent } from '../../src/ride/types.ts';
import { Rider } from './rider.ts';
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
const PLAN_CHANGES = ['set-lead', 'set-destination', 'add-leg', 'replace-legs'] as const;
const move = fc.record({
  kind: fc.oneof(
    { weight: 24, arbitrary: fc.constantFrom('fix', 'fix', 'fix', 'fix', 'tick', 'tick', 'live', 'awake') },
    {
      weight: 3,
      arbitrary: fc.constantFrom('confirm-bus', 'on-board', 'still-waiting', 'clock-jump', ...PLAN_CHANGES),
    },
    { weight: 1, arbitrary: fc.constantFrom('tick', 'tick', 'stop-alarm') },
  ),
  lead,
  index: fc.nat(17),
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
    if (kind === 'clock-jump') return { kind, now, jumpMs: one.afterS * 1000, isSure: one.index % 2 === 0 };
    if (kind === 'set-lead') return { kind, now, lead: one.lead };
    if (kind === 'set-destination') return { kind, now, toIndex: one.index };
    if (kind === 'add-leg') return { kind, now, leg: trip(spur, 2, 9) };
    if (kind === 'replace-legs') return { kind, now, legIndex: one.index % 3, legs: [trip(spur, 2, 9)] };
    if (kind === 'stop-alarm') return { kind, now, waitsToGetOff: one.index % 2 === 0 };
    if (kind === 'on-board') return { kind, now, stopId: crosstown.calls[one.index]?.stop.id };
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

test('the wake sounds again only after the rider has acted, and nothing follows the end', () => {
  fc.assert(
    fc.property(start, events, (ride, list) => {
      let [isUnanswered, hasEnded] = [false, false];
      for (const event of list) {
        if (['awake', 'stop-alarm', 'set-destination', 'replace-legs'].includes(event.kind)) isUnanswered = false;
        const result = step(ride, event);
        ride = result.ride;
        for (const effect of result.effects) {
          expect(hasEnded).toBe(false);
          hasEnded = effect.kind === 'end';
          if (effect.kind !== 'alert' || effect.alert !== 'wake') continue;
          expect(isUnanswered).toBe(false);
          isUnanswered = true;
        }
      }
    }),
    RUNS,
  );
});

test('the wake-up always comes in the end, by the time given for the audio clock', () => {
  fc.assert(
    fc.property(start, events, (first, list) => {
      // A jump that is still in doubt is news to come, so it is given time to settle.
      const { now, clockOffsetMs } = play(first, list).ride.state;
      const { ride, effects } = play(first, [...list, { kind: 'tick', now: now - clockOffsetMs + 20_000 }]);
      const { evidence, hasWoken, blindWakeAt, legIndex, phase } = viewRide(ride);
      // Only a stop alone, with no position ever, has nothing to go on.
      if (evidence === 'none') {
        expect([ride.plan.legs[legIndex].kind, hasWoken]).toEqual(['stop', false]);
        return;
      }
      if (phase === 'over' && !hasWoken) {
        expect(list.map(({ kind }) => kind)).toContain('stop-alarm');
        return;
      }
      const later = hasWoken
        ? effects
        : step(ride, { kind: 'tick', now: blindWakeAt! - ride.state.clockOffsetMs }).effects;
      expect(later).toContainEqual({ kind: 'alert', alert: 'wake', legIndex, isSilent: false });
    }),
    RUNS,
  );
});

test('whatever the fixes and predictions, a rider who is carried along the line is woken in the end', () => {
  const lie = fc.record({
    phone: fc.constantFrom('true', 'silent', 'frozen', 'wandering', 'hopping', 'backwards'),
    eastM: fc.constantFrom(0, 0, 600, 3000, -5000),
    northM: fc.constantFrom(0, 0, 0, 700),
    accuracyM: fc.constantFrom(3, 8, 30, 150, 2000),
    speedMps: fc.constantFrom(null, 0, 0.3, 6),
    live: fc.constantFrom('none', 'stale', 'growing', 'parked'),
  });
  const STEP_S = 10;
  fc.assert(
    fc.property(lie, lie, fc.nat(1500), fc.boolean(), (early, late, switchS, isTold) => {
      const rider = new Rider(trip(crosstown, 0, 10));
      if (isTold) rider.taps('confirm-bus');
      for (let s = STEP_S; s <= 3 * 3600 && !rider.alerts.includes('wake'); s += STEP_S) {
        const { phone, eastM, northM, live, ...quality } = s < switchS ? early : late;
        const now = (rider.now = EIGHT + s * 1000);
        const claimedM = { frozen: 0, wandering: (s % 30) / 10, hopping: (s % 60) * 3, backwards: -s };
        const place = spot(
          phone === 'true' ? [Math.min(9000, 6 * s), 0] : [eastM + (claimedM[phone as 'frozen'] ?? 0), northM],
        );
        if (phone !== 'silent') rider.send({ kind: 'fix', now, fix: { ...place, at: now, ...quality } });
        const vehicle = live === 'parked' ? { ...spot([600, 0]), at: now } : null;
        if (live !== 'none' && s % 60 === 0)
          rider.hears({ ...prediction(crosstown, now, live === 'stale' ? 900 : s), vehicle });
        rider.send({ kind: 'tick', now });
      }
      expect(rider.alerts).toContain('wake');
    }),
    { ...RUNS, numRuns: 150 },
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

test('a step changes nothing that it was given, keeps the plan unless asked, and leaves only finite numbers', () => {
  const finite = (key: string, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return key === 'plan' || key === 'course' ? null : value;
  };
  fc.assert(
    fc.property(start, events, (first, list) => {
      let ride = first;
      for (const event of list) {
        const { plan } = ride;
        ride = step(frozen(ride), frozen(event)).ride;
        if (!PLAN_CHANGES.some((kind) => kind === event.kind)) expect(ride.plan).toBe(plan);
        JSON.stringify([ride.state, viewRide(ride)], finite);
      }
    }),
    { ...RUNS, numRuns: 120 },
  );
});
