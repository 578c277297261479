import { describe, expect, test } from 'vitest';
import { expectWarning, UNSEEN_MOST_S } from './expect.ts';
import { clearSky, noSignal, Rider, shifted } from './rider.ts';
import { courseOf, crosstown, EIGHT, every, minutes, path, spot, trip } from './town.ts';

const toTenth = () => new Rider(trip(crosstown, 0, 10));

describe('the lead', () => {
  test.each([60, 120, 300, 600])('a bus on time gives the whole of %i s', (seconds) => {
    const rider = new Rider(trip(crosstown, 0, 12), { lead: { kind: 'time', seconds } }).ridesTo(7200);
    expectWarning(rider, seconds, seconds * 1.3);
  });

  test.each([15, 28])('an express at 100 km/h, timetabled at %i m/s, gives the full lead in seconds', (mps) => {
    const express = courseOf(path(0, 0, 30_000, 0), [0, 1000, 28_000, 30_000], { mps });
    expectWarning(new Rider(trip(express, 0, 2)).ridesTo(28_000, 27.8));
  });

  test('an express that crawls out of town, then runs at 100 km/h, gives the full lead', () => {
    const express = courseOf(path(0, 0, 20_000, 0), [0, 20_000], { mps: 15 });
    expectWarning(new Rider(trip(express, 0, 1)).ridesTo(3000, 3).ridesTo(20_000, 27.8));
  });

  test('a train at 300 km/h is followed', () => {
    const train = courseOf(path(0, 0, 90_000, 0), [0, 90_000], { mps: 70, mode: 'rail' });
    expectWarning(new Rider(trip(train, 0, 1)).ridesTo(90_000, 83));
  });

  test('a night bus that passes every stop at twice its timetabled speed is not late', () => {
    expectWarning(toTenth().ridesTo(6000, 12), 100);
  });

  test('an 8-minute delay that shrinks to none still wakes the rider in time', () => {
    const rider = new Rider(trip(crosstown, 0, 15)).waits(minutes(8)).ridesTo(9000, 9000 / 1020);
    expectWarning(rider, 110);
  });

  test('a lead of two stops rings as the bus leaves the second before the destination', () => {
    const rider = new Rider(trip(crosstown, 0, 10), { lead: { kind: 'stops', count: 2 } }).ridesTo(6000);
    expect(rider.alert('wake').alongM).toBeGreaterThan(4800);
    expect(rider.alert('wake').alongM).toBeLessThan(4950);
  });

  test('a lead of 500 m rings 500 m ahead, however slow the bus', () => {
    const rider = new Rider(trip(crosstown, 0, 4), { lead: { kind: 'distance', metres: 500 } }).ridesTo(2400, 3.6);
    expect(rider.alert('wake').alongM).toBeCloseTo(1900, -2);
  });

  test('a lead of 50 m still leaves time to reach the door', () => {
    expectWarning(new Rider(trip(crosstown, 0, 4), { lead: { kind: 'distance', metres: 50 } }).ridesTo(2400), 45, 70);
  });

  test('a longer lead chosen mid-ride rings at once if its time has come', () => {
    const rider = toTenth().ridesTo(4500);
    expect(rider.alerts).toEqual([]);
    expect(rider.taps({ kind: 'set-lead', lead: { kind: 'time', seconds: 300 } }).alerts).toEqual(['wake']);
  });

  test('the alarm is set with less time left than the lead: it says so, and still rings', () => {
    const rider = new Rider(trip(crosstown, 0, 1));
    expect(rider.view.notices).toEqual(['short-ride']);
    expectWarning(rider.ridesTo(600), 80, 100);
    expect(toTenth().view.notices).toEqual([]);
  });
});

describe('"your stop is next"', () => {
  test('the last two stops are 200 m apart: it comes only after the first of them', () => {
    const course = courseOf(path(0, 0, 4000, 0), [0, 1000, 2000, 3000, 3200, 4000]);
    const { alongM } = new Rider(trip(course, 0, 4)).ridesTo(3000).waits(20).ridesTo(3200).alert('next');
    expect(alongM).toBeGreaterThan(3000);
    expect(alongM).toBeLessThan(3100);
  });

  test('a bus that slows, then speeds up, just short of the stop before has not served it', () => {
    const rider = toTenth().ridesTo(5300).ridesTo(5340, 1).waits(15).ridesTo(5400, 10);
    expect(rider.alerts).toEqual(['wake']);
    expect(rider.view.stopsLeft).toBe(2);
    expect(rider.ridesTo(5600).view).toMatchObject({ isStopNext: true, stopsLeft: 1 });
  });

  test.each([-80, 80])('a bus that halts %i m from where its stops are mapped gives the same alerts', (offM) => {
    const rider = toTenth().ridesTo(5400 + offM);
    expect(rider.waits(30).alerts).toEqual(['wake']);
    expect(rider.ridesTo(6000 + offM).waits(60).alerts).toEqual(['wake', '(next)']);
  });

  test.each(path(60, 0, -60, 0, 0, 60))(
    'fixes that drift (%i, %i) m for 20 s give the same alerts',
    (eastM, northM) => {
      const rider = toTenth().ridesTo(5400).with(shifted(eastM, northM)).waits(20);
      expect(rider.alerts).toEqual(['wake']);
      expect(rider.with(clearSky).ridesTo(6000).alerts).toEqual(['wake', '(next)']);
    },
  );

  test('the same stop twice in a row, once closed to riders, counts once', () => {
    const course = courseOf(path(0, 0, 3000, 0), [0, 1200, 2400, 2420, 3000]);
    course.calls[2] = { ...course.calls[2], stop: course.calls[3].stop, pickup: 'none', dropOff: 'none' };
    const rider = new Rider(trip(course, 0, 3));
    expect(rider.view.stopsLeft).toBe(2);
    expect(rider.ridesTo(2420).alert('next').alongM).toBeLessThan(1400);
    expect(new Rider(trip(course, 0, 4)).view.stopsLeft).toBe(3);
  });

  test('on a long last hop it is silent until the rider has been woken, and sounds just before the stop', () => {
    const rider = new Rider(trip(courseOf(path(0, 0, 6000, 0), [0, 1000, 6000]), 0, 2)).ridesTo(2000);
    expect(rider.alerts).toEqual(['(next)']);
    expect(rider.view.ringing).toBeNull();
    expect(rider.ridesTo(5400).taps('awake').ridesTo(5700).alerts).toEqual(['(next)', 'wake']);
    expect(rider.ridesTo(5900).alerts).toEqual(['(next)', 'wake', 'next']);
  });
});

describe('lines that pass a place twice', () => {
  test.each([
    ['a loop', path(0, 0, 3000, 0, 3000, 1000, 1500, 1000, 1500, 0, 1000, 0), 6500],
    ['a figure of eight', path(0, 0, 3000, 0, 3000, 1000, 2000, 1000, 2000, -1000), 6000],
    ['an out-and-back spur', path(0, 0, 1000, 0, 1000, 2000, 1000, 0, 3000, 0), 4500],
  ])('%s passes the destination earlier: silence until the chosen visit', (_, corners, toM) => {
    const rider = new Rider(trip(courseOf(corners, every(500, 7000)), 0, toM / 500)).waits(5).ridesTo(toM);
    expect(rider.alerts).toEqual(['wake', '(next)']);
    expectWarning(rider);
  });

  const ring = courseOf(path(0, 0, 1500, 0, 1500, 1500, 0, 1500, 0, 0), every(500, 6000));

  test('the shape ends where it starts: the first stop is at its start, the last at its end', () => {
    const rider = new Rider(trip(ring, 0, 12)).waits(minutes(20));
    expect(rider.view).toMatchObject({ phase: 'waiting', stopsLeft: 12 });
    expectWarning(rider.ridesTo(6000));
    expect(rider.view.phase).toBe('arrived');
  });

  test('a bus that leaves out a spur is found again', () => {
    const course = courseOf(path(0, 0, 1000, 0, 1000, 2000, 1000, 0, 3000, 0), every(500, 7000));
    const rider = new Rider(trip(course, 0, 14)).ridesTo(1000).goes(path(3000, 0));
    expectWarning(rider);
  });

  test('a fix after a gap that is matched to the way out is put right on the way back', () => {
    const course = courseOf(path(0, 0, 4000, 0, 0, 0), every(500, 8000));
    const rider = new Rider(trip(course, 0, 14)).ridesTo(2000).with(noSignal).ridesTo(4800, 14).with(clearSky);
    expect(rider.ridesTo(4806).view.run?.alongM).toBeLessThan(4000);
    expect(rider.ridesTo(5100).view.run?.alongM).toBeCloseTo(5100, -1);
    expectWarning(rider.ridesTo(7000));
  });

  test('with no shape, a road that bends 250 m from the line of its stops is followed', () => {
    const course = courseOf(path(0, 0, 2000, 0, 4000, 0), [0, 2000, 4000], { hasShape: false });
    const rider = new Rider(trip(course, 0, 2)).goes(path(1000, 250, 2000, 0, 3000, -250));
    expect(rider.view).toMatchObject({ evidence: 'gps', notices: [], stopsLeft: 1 });
    expectWarning(rider.goes(path(4000, 0)));
  });
});

describe('waiting', () => {
  test('five minutes of pacing at the first stop of a one-stop ride spends nothing', () => {
    const rider = new Rider(trip(crosstown, 1, 2), { now: EIGHT + 100_000 });
    for (let turn = 0; turn < 3; turn++) rider.ridesTo(670, 1.4).ridesTo(560, 1.4);
    expect(rider.view.phase).toBe('waiting');
    expect(rider.alerts).toEqual([]);
    expect(rider.ridesTo(1200).alerts).toEqual(['wake', '(next)']);
    expectWarning(rider, 75, 100);
  });

  test('a bus that creeps through a ride of 300 m is not taken for a stroll', () => {
    const course = courseOf(path(0, 0, 600, 0), [0, 300, 600]);
    expectWarning(new Rider(trip(course, 0, 1)).waits(60).ridesTo(300, 2.5), 55, 120);
  });

  test('a bus that is 40 minutes late does not wake a rider at the stop', () => {
    const rider = toTenth().waits(minutes(40));
    expect(rider.alerts).toEqual([]);
    expect(rider.view.arrival).toBeGreaterThan(rider.now + 700_000);
    expectWarning(rider.ridesTo(6000));
  });

  test('a satellite fix that wanders, with no speed, still shows the rider waiting', () => {
    const rider = toTenth().with(shifted(0, 0, { speedMps: null }));
    expect(rider.waits(minutes(30)).alerts).toEqual([]);
    expect(rider.view).toMatchObject({ phase: 'waiting', evidence: 'gps' });
  });

  test.each([
    ['along the route', [280, 0]],
    ['from a side street', [0, 900]],
  ] as const)('a rider who walks to the stop %s is waiting', (_, [eastM, northM]) => {
    const rider = new Rider(trip(crosstown, 0, 1), { now: EIGHT - 60_000 }).at([eastM, northM]).goes(path(0, 0), 1.4);
    expect(rider.alerts).toEqual([]);
    expect(rider.view.phase).toBe('waiting');
  });

  test('an alarm set at the destination, for a bus hours ahead, keeps quiet on the way out to that bus', () => {
    const rider = new Rider(trip(crosstown, 0, 10), { now: EIGHT - 3 * 3_600_000 }).at([6000, 0]).waits(minutes(5));
    rider.goes(path(0, 0), 8).with(noSignal);
    expect(rider.waits((EIGHT - rider.now) / 1000).alerts).toEqual([]);
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('a stop 120 m from the line as it is drawn is still the boarding stop', () => {
    const course = structuredClone(crosstown);
    course.calls[0].stop = { ...course.calls[0].stop, ...spot([0, 120]) };
    const rider = new Rider(trip(course, 0, 2)).at([0, 120]).waits(minutes(10));
    expect(rider.view).toMatchObject({ phase: 'waiting', notices: [] });
    expectWarning(rider.ridesTo(1200), 110);
  });

  test.each([-15, 15])('a rider who boards a bus %i minutes from the one chosen is woken for it', (offMin) => {
    const rider = new Rider(trip(crosstown, 0, 10), { now: EIGHT - 1_200_000 })
      .waits(minutes(20 + offMin))
      .ridesTo(1000);
    expect(rider.view.notices).toEqual(offMin < 0 ? ['other-bus'] : []);
    expectWarning(rider.ridesTo(6000));
  });

  test('an alarm set some stops after boarding takes the first fix for the bus', () => {
    const rider = new Rider(trip(crosstown, 0, 10), { now: EIGHT + 600_000 }).boards(crosstown, 3000).waits(1);
    expect(rider.view).toMatchObject({ phase: 'riding', stopsLeft: 6 });
  });
});

describe('the countdown', () => {
  test('at the stop it is within a minute of the time that the rider chose', () => {
    const aheadMs = crosstown.calls[10].arrival - toTenth().waits(1).view.arrival!;
    expect(Math.abs(aheadMs)).toBeLessThanOrEqual(60_000);
  });
  test('it never goes up on a bus that halts at each stop and keeps its time', () => {
    const rider = toTenth();
    const secondsLeft: number[] = [];
    rider.afterSecond = () => secondsLeft.push(rider.view.arrival! - rider.now);
    for (const stopM of every(600, 6000)) rider.ridesTo(stopM, 9).waits(stopM === 0 ? 0 : 33);
    expect(secondsLeft).toEqual(secondsLeft.toSorted((a, b) => b - a));
    expect(secondsLeft.at(-1)).toBe(0);
  });

  test('it stands still while the bus does', () => {
    const rider = toTenth().ridesTo(3000).waits(minutes(10));
    expect(rider.alerts).toEqual(['stalled']);
    expect(rider.view.arrival! - rider.now).toBeGreaterThan(400_000);
  });

  test('the time shown for the alarm is when it rings, to the minute', () => {
    const rider = toTenth().ridesTo(3600);
    const { wakeAt } = rider.view;
    expect(Math.abs(rider.ridesTo(6000).alert('wake').at - wakeAt!)).toBeLessThan(60_000);
    expect(rider.view.wakeAt).toBeNull();
  });
});
