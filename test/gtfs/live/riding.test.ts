import { expect, test } from 'vitest';
import { startRide, step, viewRide } from '../../../src/ride/index.ts';
import type { RideEvent } from '../../../src/ride/types.ts';
import { at, heardOn, run, time, town, update } from './town.ts';

/** A rider with no GPS, from Alder St to Dogwood Station, who hears one snapshot at 08:01. */
function hearing(entity: object) {
  const leg = { kind: 'trip' as const, course: town.course(run('day'))!, fromIndex: 0, toIndex: 3 };
  let ride = startRide({ legs: [leg], lead: { kind: 'time', seconds: 120 } }, at('07:59'));
  const alertsAt: Record<string, number> = {};
  function send(event: RideEvent, now: number) {
    const next = step(ride, event);
    ride = next.ride;
    for (const effect of next.effects) if (effect.kind === 'alert') alertsAt[effect.alert] ??= now;
  }
  const heardAt = at('08:01');
  send(
    { kind: 'live', now: heardAt, tripId: 'day', live: heardOn(run('day'), [entity], { madeAt: heardAt }).live },
    heardAt,
  );
  const view = viewRide(ride);
  send({ kind: 'awake', now: heardAt }, heardAt);
  for (let now = heardAt; now <= at('08:20'); now += 1000) send({ kind: 'tick', now }, now);
  return { view, alertsAt };
}

test('a rider on a trip that is cancelled is told at once', () => {
  const { view, alertsAt } = hearing(update('day', [], { scheduleRelationship: 'CANCELED' }));
  expect(alertsAt.cancelled).toBe(at('08:01'));
  expect(view.notices).toContain('cancelled');
});

test('a rider whose destination is skipped is offered the stops on either side, and woken for the earlier', () => {
  const { view, alertsAt } = hearing(update('day', [{ stopId: 'P1', scheduleRelationship: 'SKIPPED' }]));
  expect(alertsAt.skipped).toBe(at('08:01'));
  expect(view.alternativeIndexes).toEqual([2, 4]);
  expect(alertsAt.wake).toBeLessThanOrEqual(at('08:08'));
});

test('a train that calls at another platform has the same destination', () => {
  const { view, alertsAt } = hearing(
    update('day', [
      { stopId: 'P1', stopSequence: 4, scheduleRelationship: 'SKIPPED' },
      { stopId: 'P3', stopSequence: 4, arrival: time('08:20') },
    ]),
  );
  expect([view.destination.id, view.notices, alertsAt.skipped]).toEqual(['P1', [], undefined]);
  expect(alertsAt.wake).toBeGreaterThan(at('08:10'));
  expect(alertsAt.wake).toBeLessThanOrEqual(at('08:18'));
});
