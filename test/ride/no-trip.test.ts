import { describe, expect, test } from 'vitest';
import type { LegPlan } from '../../src/ride/types.ts';
import { expectWarning } from './expect.ts';
import { clearSky, noSignal, Rider, shifted } from './rider.ts';
import { courseOf, crosstown, EIGHT, every, minutes, path, spot } from './town.ts';

const destination = crosstown.calls[10].stop;

describe('already on board', () => {
  const runs = (corners: ReturnType<typeof path>, name: string, toIndex: number) =>
    [-20, -10, 0, 10].map((offMin) => ({
      course: courseOf(corners, every(600, 9000), { tripId: `${name}${offMin}`, leavesAt: EIGHT + offMin * 60_000 }),
      toIndex,
    }));
  const [east, west] = [runs(path(0, 0, 9000, 0), 'east', 10), runs(path(9000, 10, 0, 10), 'west', 5)];
  const plan: LegPlan = { kind: 'onboard', destination, candidates: [...east, ...west] };

  test('it finds the direction, the place and the trip', () => {
    const rider = new Rider(plan, { now: EIGHT + 260_000, alongM: 1200 });
    expect(rider.waits(5).view).toMatchObject({ phase: 'finding', run: null });
    expect(rider.ridesTo(1500).view).toMatchObject({ phase: 'riding', stopsLeft: 8, run: { course: east[2].course } });
    expectWarning(rider.ridesTo(6000));
    expect(rider.alerts).toEqual(['wake', '(next)']);
  });

  test('from the other side, it is for the stop across the street', () => {
    const rider = new Rider(plan, { now: EIGHT + 100_000, course: west[2].course, alongM: 600 }).ridesTo(900);
    expect(rider.view.destination).toEqual(west[2].course.calls[5].stop);
    expectWarning(rider.ridesTo(3000));
  });

  test('it keeps to one trip as the bus falls behind', () => {
    const rider = new Rider(plan, { now: EIGHT + 200_000, alongM: 1200 }).ridesTo(1500);
    const seen = new Set<unknown>();
    rider.afterSecond = () => seen.add(rider.view.run?.course);
    rider.waits(minutes(8)).ridesTo(6000, 4);
    expect([...seen]).toEqual([east[2].course]);
  });

  test('one fix is enough for a rider who then goes underground', () => {
    const rider = new Rider(plan, { now: EIGHT + 300_000, alongM: 1200 }).waits(1).with(noSignal);
    expectWarning(rider.ridesTo(6000), 120, 330);
  });

  test('with no position at all, it rings for the first bus that is due', () => {
    const rider = new Rider(plan, { now: EIGHT + 10_000 }).with(noSignal).waits(390);
    expect(rider.view.evidence).toBe('timetable');
    expectWarning(rider, 120, 240);
  });

  test('a rider who is heading away from the stop is told so, and not that they have passed it', () => {
    const rider = new Rider(plan, { now: EIGHT + 700_000, course: west[2].course, alongM: 4200 }).ridesTo(5200);
    expect(rider.alerts).toEqual(['wrong-way']);
  });

  test('where the run calls at the stop twice, it is for the first visit still ahead', () => {
    const course = courseOf(path(0, 0, 4200, 0, 0, 0), every(600, 8400));
    const candidates = [10, 4].map((toIndex) => ({ course, toIndex }));
    const twice: LegPlan = { kind: 'onboard', destination: course.calls[4].stop, candidates };
    expectWarning(new Rider(twice, { course }).ridesTo(2400));
    expectWarning(new Rider(twice, { course, alongM: 3600, now: EIGHT + 600_000 }).ridesTo(6000));
  });

  test('the destination can be changed once the run is found', () => {
    const rider = new Rider(plan, { now: EIGHT + 200_000, alongM: 1200 }).ridesTo(1500);
    expectWarning(rider.taps({ kind: 'set-destination', toIndex: 7 }).ridesTo(4200));
  });
});

describe('a stop alone', () => {
  const plan: LegPlan = { kind: 'stop', destination };

  test.each([4, 8, 28])('it rings by distance and closing speed, at %i m/s', (mps) => {
    const rider = new Rider(plan).ridesTo(6000, mps);
    expectWarning(rider, 120, 180);
    expect(rider.alerts).toEqual(['wake', '(next)']);
  });

  test('with no position there is no estimate, and it says so', () => {
    const { view } = new Rider(plan).with(noSignal).waits(minutes(60));
    expect(view).toMatchObject({ evidence: 'none', arrival: null, blindWakeAt: null, ringing: null });
  });

  test('it keeps quiet for a rider who waits a kilometre away', () => {
    const rider = new Rider(plan, { alongM: 5000 });
    expect(
      rider
        .waits(minutes(20))
        .with(shifted(0, 0, { speedMps: null }))
        .waits(minutes(20)).alerts,
    ).toEqual([]);
    expectWarning(rider.with(clearSky).ridesTo(6000), 80, 170);
  });

  test('it carries on through a tunnel', () => {
    expectWarning(new Rider(plan).ridesTo(3000, 12).with(noSignal).ridesTo(6000, 12), 120, 240);
  });

  test('a train that is underground from the platform on is assumed to be fast', () => {
    expectWarning(new Rider(plan).waits(60).with(noSignal).ridesTo(6000, 13), 90, 300);
  });

  test('with fixes 2 km wide it rings early rather than not at all', () => {
    const rider = new Rider(plan).with((fix) => ({ ...fix, lon: Math.round(fix.lon * 50) / 50, accuracyM: 2000 }));
    // A tower that repeats is no proof of a slow ride, so it rings as it would with no fix after the first.
    const blind = new Rider(plan).with((fix) => (fix.at > EIGHT + 1000 ? null : rider.phone(fix)));
    expectWarning(rider.ridesTo(6000), 120, blind.ridesTo(6000).warningS);
  });

  test('a clock that is set back in a tunnel does not stop the alarm', () => {
    const rider = new Rider(plan).ridesTo(3000, 12).with(noSignal);
    rider.now -= 3_600_000;
    expectWarning(rider.ridesTo(6000, 12), 120, 240);
  });

  test('rough fixes that stand still underground do not hold the alarm back', () => {
    const rider = new Rider(plan, { alongM: 4800 }).waits(60);
    rider.with((fix) => ({ ...fix, ...spot([4800 + (fix.at % 7), 0]), accuracyM: 180, speedMps: null }));
    expectWarning(rider.ridesTo(6000, 12), 60, 100);
  });

  test('a fix that is 25 km out for half a minute is neither speed nor the wrong way', () => {
    const rider = new Rider(plan).ridesTo(1200).with(shifted(-25_000, 0, { speedMps: null }));
    expect(rider.ridesTo(1380).with(clearSky).ridesTo(3000).alerts).toEqual([]);
    expectWarning(rider.ridesTo(6000));
  });

  test('a minute of cell-tower fixes does not outweigh the last good one', () => {
    const rider = new Rider(plan).ridesTo(3000).with(shifted(800, 0, { accuracyM: 2000, speedMps: null }));
    expect(rider.ridesTo(3360).alerts).toEqual([]);
    expectWarning(rider.with(clearSky).ridesTo(6000));
  });

  test('it tells a rider who is going the wrong way', () => {
    expect(new Rider(plan, { alongM: 4000 }).ridesTo(1500).alerts).toEqual(['wrong-way']);
  });

  test('it rings again for a rider who is carried past, 100 m to one side', () => {
    const rider = new Rider(plan).with(shifted(0, 100)).ridesTo(5950).taps('awake').ridesTo(6400);
    expect(rider.view.ringing).toBe('passed');
  });

  test('the ride ends once the rider has walked off', () => {
    const rider = new Rider(plan).ridesTo(6000).taps('awake').goes(path(6000, 700), 1.4);
    expect(rider.alerts).toEqual(['wake', '(next)']);
    expect(rider.view.phase).toBe('over');
  });
});
