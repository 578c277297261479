import { describe, expect, test } from 'vitest';
import type { LegPlan } from '../../src/ride/types.ts';
import { expectWarning } from './expect.ts';
import { noSignal, Rider } from './rider.ts';
import { courseOf, crosstown, EIGHT, every, minutes, path, prediction, trip } from './town.ts';

const at = (minute: number) => EIGHT + minute * 60_000;
const northAt = (minute: number) =>
  courseOf(path(3600, 40, 3600, 6040), every(600, 6000), { tripId: `north-${minute}`, leavesAt: at(minute) });
const [north, laterNorth] = [northAt(15), northAt(30)];
/** Due at the change at 8:10, which takes two minutes, for the 8:15. */
const legs: LegPlan[] = [trip(crosstown, 0, 6), { ...trip(north, 0, 6), changeS: 120 }];
const stopAlarm = { kind: 'stop-alarm', waitsToGetOff: true } as const;
const lateBy = (lateS: number) => new Rider(legs).waits(lateS).ridesTo(1800);

describe('before boarding', () => {
  test('a rider 500 m from the stop is told when to set off, and one at the stop is not', () => {
    const rider = new Rider(legs, { now: at(-20) }).at([0, 500]).waits(5);
    expect(rider.view.boarding).toMatchObject({ leavesAt: EIGHT, walkS: expect.closeTo(520, -1) });
    expect(rider.view.boarding?.setOffAt).toBeCloseTo(EIGHT - 580_000, -4);
    expect(rider.goes([[0, 0]], 1.3).view.boarding).toMatchObject({ walkS: 0, setOffAt: null });
  });

  test('live data moves the departure', () => {
    expect(new Rider(legs, { now: at(-5) }).follows(240).view.boarding?.leavesAt).toBe(at(4));
  });
});

describe('a change', () => {
  test.each([
    [0, 'fine', undefined],
    [150, 'tight', undefined],
    [210, 'doubtful', 'change'],
    [minutes(9), 'missed', 'change'],
  ])('on a bus %i s late is %s', (lateS, outlook, cause) => {
    const { change, setback } = lateBy(lateS).ridesTo(3400).view;
    expect([change?.outlook, setback?.cause]).toEqual([outlook, cause]);
  });

  test('that the planner only just allows is tight before boarding, and no setback', () => {
    const { change, setback } = new Rider([legs[0], { ...trip(north, 0, 6), changeS: 300 }], { now: at(-5) }).waits(
      5,
    ).view;
    expect([change?.outlook, setback]).toEqual(['tight', null]);
  });

  test('is not called missed on a guess', () => {
    expect(lateBy(minutes(9)).with(noSignal).waits(90).view.change?.outlook).toBe('doubtful');
  });

  test('holds if the next bus is as late, and fails if that is cancelled', () => {
    const rider = lateBy(minutes(9));
    const live = prediction(north, rider.now, minutes(9));
    expect(rider.taps({ kind: 'live', tripId: 'north-15', live }).view.change).toMatchObject({
      outlook: 'fine',
      leavesAt: at(24),
    });
    rider.taps({ kind: 'live', tripId: 'north-15', live: { ...live, isCancelled: true } });
    expect(rider.view).toMatchObject({ change: { outlook: 'cancelled' }, setback: { legIndex: 1 }, notices: [] });
  });

  test('that is missed is replaced, and the rider is woken for both legs', () => {
    const rider = lateBy(minutes(9));
    const { setback, wakeAt } = rider.view;
    expect(setback).toMatchObject({ legIndex: 1, from: crosstown.calls[6].stop });
    rider.taps({ kind: 'replace-legs', legIndex: 1, legs: [trip(laterNorth, 0, 6)] });
    expect(rider.view).toMatchObject({ setback: null, wakeAt });
    expectWarning(rider.ridesTo(3600));
    expectWarning(rider.taps('awake').boards(laterNorth).waits(minutes(11)).ridesTo(3600));
    expect(rider.view.legIndex).toBe(1);
  });

  test('that was missed is still said at the stop, where another way restarts the leg', () => {
    const rider = lateBy(minutes(9)).ridesTo(3600).taps('awake').boards(north).waits(90);
    expect(rider.view.setback).toMatchObject({ cause: 'gone', legIndex: 1, from: north.calls[0].stop });
    rider.taps({ kind: 'replace-legs', legIndex: 1, legs: [trip(laterNorth, 0, 6)] });
    expect(rider.view).toMatchObject({ setback: null, boarding: { leavesAt: at(30) } });
  });

  test('an offer for a leg that is over, or of no legs, changes nothing', () => {
    const rider = new Rider(legs).ridesTo(3000).taps('stop-alarm');
    const { plan } = rider.ride;
    rider.taps({ kind: 'replace-legs', legIndex: 0, legs }).taps({ kind: 'replace-legs', legIndex: 1, legs: [] });
    expect(rider.ride.plan).toBe(plan);
  });
});

describe('"Stop alarm" at a change', () => {
  test('leaves the rider on their bus, in silence, until they get off', () => {
    const rider = new Rider(legs).ridesTo(3000).taps(stopAlarm).waits(1).taps(stopAlarm).ridesTo(3400);
    expect(rider.view).toMatchObject({ legIndex: 0, ringing: null, phase: 'riding' });
    const { onwardWakeAt } = rider.view;
    expect(rider.ridesTo(3600).view).toMatchObject({ legIndex: 1, phase: 'waiting', blindWakeAt: onwardWakeAt });
    expectWarning(rider.boards(north).waits(300).ridesTo(3600));
    expect(rider.alerts).toEqual(['wake', 'wake', '(next)']);
  });

  test('with no GPS, still wakes the rider on the next leg', () => {
    const rider = new Rider(legs).with(noSignal).ridesTo(3000).taps(stopAlarm).ridesTo(3600).boards(north);
    expectWarning(rider.waits(300).ridesTo(3600), 120, 330);
    expect(rider.view.legIndex).toBe(1);
  });

  test('tapped again later ends the ride', () => {
    expect(new Rider(legs).ridesTo(3000).taps(stopAlarm).ridesTo(3300).taps(stopAlarm).view.phase).toBe('over');
  });
});

describe('another way starts', () => {
  test('at the next stop, for a rider who is carried past', () => {
    const rider = new Rider(trip(crosstown, 0, 6)).ridesTo(4000);
    expect(rider.view.setback).toMatchObject({ cause: 'passed', legIndex: 0, from: crosstown.calls[7].stop });
  });

  test('at the boarding stop, for a rider whose bus is cancelled', () => {
    const rider = new Rider(legs, { now: at(-5) }).waits(5);
    rider.hears({ ...prediction(crosstown, rider.now, 0), isCancelled: true });
    expect(rider.view.setback).toMatchObject({ cause: 'cancelled', legIndex: 0, from: crosstown.calls[0].stop });
  });
});
