import { describe, expect, test } from 'vitest';
import { expectWarning, UNSEEN_MOST_S } from './expect.ts';
import { noSignal, Rider } from './rider.ts';
import { crosstown, EIGHT, minutes, prediction, spot, trip } from './town.ts';

const toTenth = () => new Rider(trip(crosstown, 0, 10));
const heldUp = (rider: Rider) => rider.with(noSignal).ridesTo(1800).follows(600).waits(600).ridesTo(6000);
const warningWithoutLiveS = toTenth().ridesTo(1200).with(noSignal).ridesTo(1800).waits(600).ridesTo(6000).warningS;

describe('predictions', () => {
  test.each([-400, 400])('good GPS outranks one that is %i s out', (delayS) => {
    const rider = toTenth().taps('confirm-bus').ridesTo(600).follows(delayS).ridesTo(6000);
    expect(rider.warningS).toBe(toTenth().ridesTo(6000).warningS);
  });

  test('fixes that leave the stop with the vehicle confirm it, and it may then delay a blind alarm', () => {
    const rider = toTenth().follows(0).waits(5);
    expect(rider.view.isConfirmed).toBe(false);
    expect(rider.ridesTo(1200).view.isConfirmed).toBe(true);
    expectWarning(heldUp(rider), 120, 200);
    expect(rider.view.evidence).toBe('live');
  });

  test("the vehicle's position confirms it where there are no times", () => {
    const rider = toTenth().ridesTo(1200);
    const calls = crosstown.calls.map(() => ({ arrival: null, departure: null, isSkipped: false }));
    const vehicle = { ...spot([1020, 0]), at: rider.now - 30_000 };
    expect(rider.hears({ madeAt: rider.now, isCancelled: false, calls, vehicle }).view.isConfirmed).toBe(true);
  });

  test("the rider's tap confirms it with location refused", () => {
    expectWarning(heldUp(toTenth().with(noSignal).taps('confirm-bus').follows(0)), 120, 200);
  });

  test('unconfirmed, it cannot delay the alarm', () => {
    expect(heldUp(toTenth().ridesTo(1200)).warningS).toBe(warningWithoutLiveS);
  });

  test('unconfirmed, it brings the alarm forward', () => {
    const rider = toTenth().ridesTo(600).with(noSignal).ridesTo(3600, 15).follows(-300);
    expectWarning(rider.ridesTo(6000), 120, 200);
  });

  test('a rider who boarded the bus ahead is not held back by the late one that they chose', () => {
    const rider = toTenth().follows(600).waits(60).ridesTo(1200);
    expect(rider.view).toMatchObject({ isConfirmed: false, notices: ['other-bus'] });
    expectWarning(rider.with(noSignal).ridesTo(6000), 120, 330);
  });

  test('when the network is lost it holds while fresh, and then the timetable takes over', () => {
    const rider = toTenth()
      .follows(0)
      .ridesTo(1200)
      .with(noSignal)
      .waits(40)
      .follows(900)
      .waits(minutes(12))
      .follows(null);
    const { blindWakeAt } = rider.view;
    expect(rider.waits(minutes(4)).alerts).toEqual([]);
    expect(rider.waits(minutes(1)).alert('wake').at).toBe(blindWakeAt);
    expect(rider.view.evidence).toBe('timetable');
  });

  test('a prediction that is dropped no longer delays the alarm', () => {
    const rider = toTenth().follows(0).ridesTo(1200).with(noSignal).waits(40).follows(900).waits(minutes(12));
    expect(rider.alerts).toEqual([]);
    expect(rider.hears(null).alerts).toContain('wake');
  });

  test('one that is old, out of order or for another trip changes nothing', () => {
    const rider = toTenth().follows(0).ridesTo(1200).with(noSignal).waits(60);
    const { blindWakeAt } = rider.view;
    rider.hears(prediction(crosstown, rider.now - 600_000, 900));
    rider.send({ kind: 'live', now: rider.now, tripId: 'other', live: prediction(crosstown, rider.now, 900) });
    expect(rider.view.blindWakeAt).toBe(blindWakeAt);
  });

  test('a bus that live data shows short of the boarding stop does not wake a rider with no GPS', () => {
    const rider = toTenth().with(noSignal).follows(1200).waits(1190);
    expect(rider.view).toMatchObject({ phase: 'waiting', evidence: 'live', ringing: null });
    // A late bus is also expected to hurry.
    expectWarning(rider.waits(10).ridesTo(6000), 120, UNSEEN_MOST_S + 60);
  });

  test('that holds only until the rider could have taken the next bus', () => {
    const otherRuns = [{ departure: EIGHT + 300_000, arrival: EIGHT + 1_300_000 }];
    const rider = new Rider({ ...trip(crosstown, 0, 10), otherRuns }).with(noSignal).follows(1800);
    expectWarning(rider.waits(300).ridesTo(6000), 120, UNSEEN_MOST_S);
  });
});

describe('a cancelled trip', () => {
  const cancelled = (now: number) => ({ ...prediction(crosstown, now, 0), isCancelled: true });

  test('the rider is told at once, and is still woken on the next bus', () => {
    const rider = toTenth().waits(10).hears(cancelled(EIGHT));
    expect(rider.view).toMatchObject({ ringing: 'cancelled', notices: ['cancelled'] });
    expectWarning(rider.taps('awake').hears(cancelled(rider.now)).waits(600).ridesTo(6000));
    expect(rider.alerts).toEqual(['cancelled', 'wake', '(next)']);
  });

  test('losing the network does not take it back, but a later prediction does', () => {
    const rider = toTenth().hears(cancelled(EIGHT)).hears(null);
    expect(rider.view.notices).toEqual(['cancelled']);
    expect(rider.follows(0).view.notices).toEqual([]);
  });
});

describe('a skipped destination', () => {
  const skips = (rider: Rider, ...indexes: number[]) => rider.hears(prediction(crosstown, rider.now, 0, indexes));

  test('the rider is offered the stops on either side, and is woken for the earlier', () => {
    const rider = skips(toTenth().ridesTo(1200), 9, 10, 11);
    expect(rider.view).toMatchObject({
      ringing: 'skipped',
      alternativeIndexes: [8, 12],
      destination: crosstown.calls[8].stop,
      skippedStop: crosstown.calls[10].stop,
    });
    expectWarning(rider.taps('awake').hears(null).ridesTo(4800));
  });

  test('they may choose the later', () => {
    const rider = skips(toTenth().ridesTo(1200), 10).taps({ kind: 'set-destination', toIndex: 11 });
    expect(rider.view).toMatchObject({ ringing: null, notices: [], skippedStop: null });
    expectWarning(rider.ridesTo(6600));
  });

  test('an earlier stop that is already behind is not offered', () => {
    const rider = skips(toTenth().ridesTo(4900), 9, 10);
    expect(rider.view.alternativeIndexes).toEqual([11]);
    expect(rider.ridesTo(5900).alerts).not.toContain('passed');
  });

  test('a skip that is taken back restores the destination', () => {
    const rider = skips(skips(toTenth().ridesTo(1200), 10).taps('awake').ridesTo(2400));
    expectWarning(rider.ridesTo(6000));
  });

  test('a skipped stop on the way is not counted', () => {
    const rider = skips(toTenth().ridesTo(4400), 9);
    expect(rider.view).toMatchObject({ stopsLeft: 2, ringing: null });
  });
});
