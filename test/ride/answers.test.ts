import { describe, expect, test } from 'vitest';
import { startRide } from '../../src/ride/index.ts';
import type { RidePlan } from '../../src/ride/types.ts';
import { expectWarning } from './expect.ts';
import { noSignal, Rider } from './rider.ts';
import { courseOf, crosstown, EIGHT, every, minutes, path, prediction, trip } from './town.ts';

const toTenth = () => new Rider(trip(crosstown, 0, 10));

describe('the alarm', () => {
  test('progress that is updated just as it rings does not overwrite it', () => {
    const rider = toTenth()
      .ridesTo(5800)
      .hears(prediction(crosstown, EIGHT, 0, [10]));
    expect(rider.alerts).toEqual(['wake', '(next)', '(skipped)']);
    expect(rider.view.ringing).toBe('wake');
  });

  test('"I\'m awake" silences it and keeps the countdown, and the next-stop cue then sounds', () => {
    const rider = toTenth().ridesTo(5350).taps('awake');
    expect(rider.effects.at(-1)?.kind).toBe('silence');
    expect(rider.view).toMatchObject({ ringing: null, phase: 'riding', hasWoken: true });
    expect(rider.ridesTo(5600).alerts).toEqual(['wake', 'next']);
    expect(rider.view.ringing).toBe('next');
  });

  test('the next-stop cue sounds for a rider who dozes off with the phone locked', () => {
    const rider = toTenth().ridesTo(4200).with(noSignal).ridesTo(5000);
    while (!rider.view.ringing) rider.ridesTo(rider.alongM + 6);
    expect(rider.taps('awake').ridesTo(5800).alerts).toEqual(['wake', 'next']);
  });

  test('it rings again for a rider who is carried past', () => {
    const rider = toTenth().ridesTo(5600).taps('awake').ridesTo(5990).taps('awake').ridesTo(6250);
    expect(rider.view).toMatchObject({ ringing: 'passed', phase: 'passed' });
  });

  test('a bus that stands at the stop for five minutes can still carry the rider past it', () => {
    const rider = toTenth().ridesTo(5990).taps('awake').waits(minutes(5)).ridesTo(6250);
    expect(rider.view.ringing).toBe('passed');
  });

  test('the ride is over and fixes keep coming: nothing more', () => {
    const rider = toTenth().ridesTo(5400).taps('stop-alarm');
    const { ride } = rider;
    expect(rider.ridesTo(8000).effects.map(({ kind }) => kind)).toEqual(['alert', 'silence', 'end']);
    expect(rider.ride).toBe(ride);
    expect(rider.view).toMatchObject({ phase: 'over', ringing: null, blindWakeAt: null });
  });

  test('a new destination is armed afresh', () => {
    const rider = toTenth().ridesTo(5400).taps({ kind: 'set-destination', toIndex: 14 });
    expect(rider.view).toMatchObject({ ringing: null, hasWoken: false, destination: crosstown.calls[14].stop });
    expect(rider.ridesTo(7400).alerts).toEqual(['wake']);
    expect(rider.ridesTo(8400).alerts).toEqual(['wake', 'wake', '(next)']);
  });

  test.each([0, 99, 1.5, -1])('call %d cannot become the destination', (toIndex) => {
    expect(toTenth().taps({ kind: 'set-destination', toIndex }).view.run?.toIndex).toBe(10);
  });
});

describe('the end of a ride', () => {
  test.each([
    ['along the route', path(6600, 0)],
    ['down a side street', path(6000, 600)],
  ])('a rider who gets off and walks away %s is not rung again, and the ride ends', (_, way) => {
    const rider = toTenth().ridesTo(5990).taps('awake').ridesTo(6000).goes(way, 1.4);
    expect(rider.alerts).toEqual(['wake', '(next)']);
    expect(rider.view.phase).toBe('over');
  });

  test('it ends after a rider gets off one stop early', () => {
    const rider = toTenth().ridesTo(5400).taps('awake').goes(path(5400, 900), 1.4);
    expect(rider.waits(minutes(15)).view.phase).toBe('over');
    expect(rider.alerts).toEqual(['wake']);
  });

  test('it ends with the phone locked, once the wake-up is answered', () => {
    const rider = toTenth().ridesTo(5900).with(noSignal).taps('awake').waits(minutes(2)).taps('awake');
    expect(rider.view.phase).not.toBe('over');
    expect(rider.waits(minutes(25)).view.phase).toBe('over');
  });

  test('it never ends while the wake-up is unanswered', () => {
    const rider = toTenth().ridesTo(6000).waits(minutes(30)).with(noSignal).waits(minutes(90));
    expect(rider.view).toMatchObject({ ringing: 'wake', phase: 'arrived' });
  });
});

describe('several legs', () => {
  const north = courseOf(path(3600, 40, 3600, 6040), every(600, 6000), { tripId: 'north', leavesAt: EIGHT + 900_000 });
  const legs = [trip(crosstown, 0, 6), trip(north, 0, 6)];

  test('"Stop alarm" at a transfer silences that leg only, and the next stays set', () => {
    const rider = new Rider(legs).ridesTo(3000).taps('stop-alarm');
    expect(rider.view).toMatchObject({ legIndex: 1, ringing: null, phase: 'waiting' });
    expectWarning(rider.ridesTo(3600).boards(north).waits(300).ridesTo(3600));
    expect(rider.alerts).toEqual(['wake', 'wake', '(next)']);
    expect(rider.taps('stop-alarm').view.phase).toBe('over');
  });

  test('a double tap at the transfer does not end the next leg', () => {
    expect(new Rider(legs).ridesTo(3000).taps('stop-alarm').waits(1).taps('stop-alarm').view.phase).toBe('waiting');
  });

  test('"Stop alarm" before any alarm has rung ends every leg', () => {
    expect(new Rider(legs).ridesTo(1000).taps('stop-alarm').view.phase).toBe('over');
  });

  test('after "I\'m awake" the next leg begins by itself, on a later bus if the planned one has gone', () => {
    const rider = new Rider(legs).waits(minutes(10)).ridesTo(3590).taps('awake').boards(north).waits(minutes(10));
    expect(rider.view).toMatchObject({ legIndex: 1, phase: 'waiting' });
    expectWarning(rider.ridesTo(3600));
  });

  test('a quick change onto a bus that is waiting is not taken for being carried past', () => {
    const rider = new Rider(legs).waits(280).ridesTo(3590).taps('awake').boards(north).waits(15).ridesTo(3600);
    expect(rider.alerts).toEqual(['wake', '(next)', 'wake', '(next)']);
    expectWarning(rider);
  });

  test('with the phone locked throughout, each leg rings', () => {
    const rider = new Rider(legs).with(noSignal).ridesTo(3600).taps('awake').waits(60).taps('awake').boards(north);
    expectWarning(rider.waits(240).ridesTo(3600), 120, 330);
  });

  test('a leg can be added on the way', () => {
    const rider = new Rider(legs[0]).ridesTo(1000).taps({ kind: 'add-leg', leg: legs[1] });
    expect(rider.view.destinations).toEqual([crosstown.calls[6].stop, north.calls[6].stop]);
    expect(rider.ridesTo(3000).taps('stop-alarm').view.legIndex).toBe(1);
  });

  const through = structuredClone(crosstown);
  through.parts.push({ ...through.parts[0], trip: { tripId: 'onward', date: '20260318' }, firstCallIndex: 6 });
  through.calls[5].departure += 360_000;
  for (const call of through.calls.slice(6))
    [call.arrival, call.departure] = [call.arrival + 360_000, call.arrival + 360_000];

  test.each([
    ['on time, waits out its layover', 0, 360],
    ['late, cuts its layover short', 360, 0],
  ])('a bus that changes its number and, %s, is one ride', (_, lateS, layoverS) => {
    const rider = new Rider(trip(through, 0, 10)).waits(lateS).ridesTo(3000).waits(layoverS).ridesTo(6000);
    expect(rider.alerts).toEqual(['wake', '(next)']);
    expectWarning(rider);
  });
});

test.each<[RidePlan, string]>([
  [{ legs: [], lead: { kind: 'time', seconds: 120 } }, 'at least one leg'],
  [{ legs: [trip(crosstown, 4, 4)], lead: { kind: 'time', seconds: 120 } }, 'must come after the boarding stop'],
  [{ legs: [trip(crosstown, 0, 16)], lead: { kind: 'time', seconds: 120 } }, 'no call number 16'],
  [{ legs: [trip(crosstown, 0, 4)], lead: { kind: 'time', seconds: NaN } }, 'The lead must be'],
  [{ legs: [trip(crosstown, 0, 4)], lead: { kind: 'stops', count: 0 } }, 'The lead must be'],
])('a plan that cannot be ridden is refused (%#)', (plan, cause) => {
  expect(() => startRide(plan, EIGHT)).toThrow(cause);
});

test.each([
  [1000, 'ride', 'over'],
  [3000, 'leg', 'waiting'],
])(
  '%i m into the first of two legs, the view says that "Stop alarm" ends the %s, and it does',
  (alongM, ends, phase) => {
    const rider = new Rider([trip(crosstown, 0, 6), trip(crosstown, 6, 12)]).ridesTo(alongM);
    expect(rider.view.stopEnds).toBe(ends);
    expect(rider.taps('stop-alarm').view.phase).toBe(phase);
  },
);
