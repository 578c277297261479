import { describe, expect, test } from 'vitest';
import type { Branch } from '../../gtfs/types.ts';
import type { Fix, LegPlan } from '../../src/ride/types.ts';
import { expectWarning, UNSEEN_MOST_S } from './expect.ts';
import { clearSky, noSignal, Rider, stuckAt } from './rider.ts';
import { courseOf, crosstown, EIGHT, every, minutes, path, prediction, spot, trip } from './town.ts';

const toTenth = () => new Rider(trip(crosstown, 0, 10));
const runAt = (offMin: number) => ({
  departure: EIGHT + offMin * 60_000,
  arrival: EIGHT + offMin * 60_000 + 1_000_000,
});

describe('a stuck position', () => {
  const hops = (fix: Fix) => (Math.floor(fix.at / 7000) % 2 === 0 ? 0 : 25);
  const phones: [string, (eastM: number) => (fix: Fix) => Fix | null][] = [
    ['frozen with a speed of zero', (eastM) => stuckAt([eastM, 0], { speedMps: 0 })],
    ['frozen with its last speed', (eastM) => stuckAt([eastM, 0], { speedMps: 6 })],
    ['on one Wi-Fi point', (eastM) => stuckAt([eastM, 0], { speedMps: null, accuracyM: 20 })],
    [
      'jittering between two',
      (eastM) => (fix) => stuckAt([eastM + hops(fix), 10], { speedMps: null, accuracyM: 40 })(fix),
    ],
  ];

  test.each(phones)('%s, mid-ride, does not hold the alarm back, and the rider is told', (_, phone) => {
    const rider = toTenth().ridesTo(3000).with(phone(3000)).ridesTo(4200);
    expect(rider.view).toMatchObject({ notices: ['stuck'], evidence: 'timetable' });
    expectWarning(rider.ridesTo(6000), 120, 330);
  });

  test.each(phones)('%s, from the boarding stop, does not hold the alarm back', (_, phone) => {
    expectWarning(toTenth().with(phone(0)).ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('a real jam of eight minutes, with satellites in view, rings nothing early', () => {
    const rider = toTenth().ridesTo(4200).waits(minutes(8));
    expect(rider.view).toMatchObject({ notices: [], ringing: null });
    expectWarning(rider.ridesTo(6000));
  });

  test('a phone that pins its position at a red light is believed for that long', () => {
    const rider = toTenth().ridesTo(4980).ridesTo(5000, 2);
    expect(rider.with(stuckAt([5000, 0], { speedMps: 0 })).waits(80).alerts).toEqual([]);
    expectWarning(rider.with(clearSky).ridesTo(6000));
  });

  test('cell towers alone bring the alarm forward for a bus that runs at twice its timetable', () => {
    const tower = (fix: Fix) => ({ ...fix, lon: Math.round(fix.lon * 200) / 200, accuracyM: 400, speedMps: null });
    expectWarning(toTenth().with(tower).ridesTo(6000, 12), 30, 240);
  });
});

describe('not seen to board', () => {
  const withEarlier = () =>
    new Rider({ ...trip(crosstown, 0, 10), otherRuns: [runAt(-8)] }, { now: EIGHT - 600_000 }).waits(10);

  test('a rider who takes the bus before, with the phone locked, is woken for it', () => {
    const rider = withEarlier().with(noSignal).waits(110);
    expect(rider.view.earlyFor).toBe('other-run');
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('being seen at the stop after it has gone rules it out', () => {
    const rider = withEarlier().waits(minutes(7)).with(noSignal).waits(170);
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('so does "Still waiting"', () => {
    const rider = withEarlier().with(noSignal).waits(minutes(7)).taps('still-waiting').waits(170);
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('"I\'m on board" is asked for once the bus is due, and counts as a sighting', () => {
    const rider = new Rider(trip(crosstown, 0, 10), { now: EIGHT - 300_000 }).with(noSignal).waits(60);
    expect(rider.view.question).toBeNull();
    expect(rider.waits(minutes(12)).view.question).toBe('boarded');
    // A late bus is also expected to hurry.
    expectWarning(rider.taps('on-board').ridesTo(6000), 120, UNSEEN_MOST_S + 60);
  });

  test('a rider on board with no position gets no countdown until they name the stop just left', () => {
    const plan: LegPlan = {
      kind: 'onboard',
      destination: crosstown.calls[10].stop,
      candidates: [{ course: crosstown, toIndex: 10 }],
    };
    const rider = new Rider(plan, { now: EIGHT + 600_000, alongM: 1800 }).with(noSignal).waits(5);
    expect(rider.view).toMatchObject({ question: 'last-stop', arrival: null });
    expect(rider.taps({ kind: 'on-board', stopId: crosstown.calls[3].stop.id }).view.arrival).not.toBeNull();
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });
});

describe('an early alarm', () => {
  const wokenEarly = () => toTenth().ridesTo(600).with(noSignal).ridesTo(2040, 2);

  test('is set afresh once GPS shows the stop far off, and rings again at the lead', () => {
    const rider = wokenEarly().taps('awake').with(clearSky).waits(3);
    expect(rider.view).toMatchObject({ notices: ['set-afresh'], hasWoken: false, ringing: null });
    expect(rider.ridesTo(5000).view.ringing).toBeNull();
    expect(rider.ridesTo(5280).view.ringing).toBe('wake');
  });

  test('keeps ringing until it is answered, whatever GPS shows', () => {
    expect(wokenEarly().with(clearSky).waits(60).view.ringing).toBe('wake');
  });

  test('one that was on time is not rung twice', () => {
    const rider = toTenth().ridesTo(5300).taps('awake').waits(minutes(3)).ridesTo(5400);
    expect(rider.alerts).toEqual(['wake']);
  });
});

describe('a vehicle that does not go to the stop', () => {
  const onward = courseOf(path(3000, 0, 3300, 0, 3300, 2000), [0, 900, 1800], { tripId: 'north' });
  const { route } = crosstown.parts[0];
  const north: Branch = { route, headsign: 'North', partsAtM: 3000, onward, terminus: null };
  const short: Branch = { route, headsign: 'Depot', partsAtM: 3000, onward: null, terminus: crosstown.calls[5].stop };
  const among = (...branches: Branch[]) => new Rider({ ...trip(crosstown, 0, 10), branches });

  test('the signs to avoid are shown until the lines have parted', () => {
    const rider = among(north, short).waits(5);
    expect(rider.view.wrongSigns).toEqual(['North', 'Depot']);
    expect(rider.ridesTo(3600).view.wrongSigns).toEqual([]);
  });

  test('the wrong branch sounds before its first stop, and names it', () => {
    const rider = among(north).ridesTo(3300).goes(path(3300, 500));
    expect(rider.view).toMatchObject({ ringing: 'wrong-way', wayOut: onward.calls[1].stop });
  });

  test('the right branch says nothing', () => {
    expect(among(north, short).ridesTo(6000).alerts).toEqual(['wake', '(next)']);
  });

  test('a run that ends where others do sounds `stalled` sooner than one that stops anywhere', () => {
    expect(among(short).ridesTo(3000).waits(minutes(5)).alerts).toEqual(['stalled']);
    const jammed = among(short).ridesTo(1800).waits(minutes(8));
    expect(jammed.alerts).toEqual([]);
    expect(jammed.waits(minutes(2)).alerts).toEqual(['stalled']);
  });

  test('after `stalled`, the next bus still wakes the rider', () => {
    expectWarning(among(short).ridesTo(3000).waits(minutes(5)).taps('awake').waits(minutes(9)).ridesTo(6000));
  });

  test('a detour that never comes within 900 m wakes the rider for its nearest approach', () => {
    const rider = toTenth().ridesTo(3000);
    expectWarning(rider.goes(path(3000, 900, 6000, 900)), 60, 240);
  });
});

describe('live data that misleads', () => {
  test('a second skip is announced like the first', () => {
    const rider = toTenth().ridesTo(600);
    rider.hears(prediction(crosstown, rider.now, 0, [10])).taps('awake');
    rider.ridesTo(1200).hears(prediction(crosstown, rider.now, 0, [6, 7, 8, 9, 10]));
    expect(rider.alerts).toEqual(['skipped', 'skipped']);
    expect(rider.view.destination).toEqual(crosstown.calls[5].stop);
  });

  test('an older answer does not undo a cancellation', () => {
    const rider = toTenth().waits(60);
    rider.hears({ ...prediction(crosstown, rider.now, 0), isCancelled: true });
    expect(rider.hears(prediction(crosstown, rider.now - 50_000, 0)).view.notices).toEqual(['cancelled']);
  });

  test('a delay that never changes does not hold the alarm back while the bus makes it up', () => {
    const rider = toTenth();
    rider.afterSecond = () => void (rider.now % 60_000 === 0 && rider.hears(prediction(crosstown, rider.now, 480)));
    rider.waits(480).ridesTo(600).with(noSignal);
    expectWarning(rider.ridesTo(6000, 7.5), 60, 330);
  });

  test("the vehicle's position counts, and not its prediction of a late arrival", () => {
    const rider = toTenth().taps('confirm-bus').with(noSignal);
    rider.afterSecond = () => {
      const vehicle = { ...spot([rider.alongM, 0]), at: rider.now };
      if (rider.now % 60_000 === 0) rider.hears({ ...prediction(crosstown, rider.now, 300), vehicle });
    };
    expectWarning(rider.ridesTo(6000), 120, 200);
  });
});

test('unseen, a slow timetable is leant on more than a fast one, and a metro least', () => {
  const warningS = (mps: number, mode: 'bus' | 'metro') => {
    const course = courseOf(path(0, 0, 1500 * mps, 0), every(100 * mps, 1500 * mps), { mps, mode });
    const rider = new Rider(trip(course, 0, 15)).ridesTo(100 * mps, mps).with(noSignal);
    return rider.ridesTo(1500 * mps, mps).warningS;
  };
  expect(warningS(3, 'bus')).toBeGreaterThan(warningS(11, 'bus') + 120);
  expect(warningS(11, 'bus')).toBeGreaterThan(warningS(11, 'metro') + 30);
});
