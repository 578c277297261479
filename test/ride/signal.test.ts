import { describe, expect, test } from 'vitest';
import type { Fix } from '../../src/ride/types.ts';
import { expectWarning, UNSEEN_MOST_S } from './expect.ts';
import { clearSky, noSignal, Rider, shifted } from './rider.ts';
import { courseOf, crosstown, EIGHT, every, minutes, path, spot, trip } from './town.ts';

const toTenth = () => new Rider(trip(crosstown, 0, 10));

describe('with no fixes', () => {
  test('a late bus that enters a tunnel keeps its delay, and the screen says that it is estimating', () => {
    const rider = toTenth().waits(minutes(6)).ridesTo(4200).with(noSignal).ridesTo(4800);
    expect(rider.view.evidence).toBe('timetable');
    expect(rider.view.run?.alongM).toBeGreaterThan(4600);
    expectWarning(rider.ridesTo(6000), 120, 240);
  });

  test('a late bus loses GPS for 10 s after its timetabled arrival: no alarm yet', () => {
    const rider = toTenth().waits(minutes(12)).ridesTo(2400).with(noSignal).ridesTo(2460).with(clearSky).ridesTo(2600);
    expect(rider.now).toBeGreaterThan(crosstown.calls[10].arrival);
    expect(rider.alerts).toEqual([]);
  });

  test('the longer the phone is blind, the earlier it rings', () => {
    const warningsS = [5000, 3000, 600].map((m) => toTenth().ridesTo(m).with(noSignal).ridesTo(6000).warningS);
    expect(warningsS[1]).toBeGreaterThan(warningsS[0] + 20);
    expect(warningsS[2]).toBeGreaterThan(warningsS[1] + 20);
  });

  test('with location refused, the timetable wakes the rider and gives the next-stop cue', () => {
    const rider = new Rider(trip(crosstown, 0, 10), { now: EIGHT - 600_000 }).with(noSignal).waits(500);
    expect(rider.view).toMatchObject({ phase: 'waiting', evidence: 'timetable' });
    expect(rider.waits(100).ridesTo(3000).view.phase).toBe('riding');
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
    expect(rider.alerts).toEqual(['wake', '(next)']);
  });

  test('a late train that is in a tunnel from the first stop leaves when the rider was last seen there', () => {
    const train = courseOf(path(0, 0, 9000, 0), every(1000, 9000), { mps: 12, mode: 'metro' });
    expectWarning(new Rider(trip(train, 0, 8)).waits(minutes(9)).with(noSignal).ridesTo(8000, 12), 120, 330);
  });

  test('the time for the audio clock is when the alarm does ring if nothing more is heard', () => {
    const rider = toTenth().ridesTo(3000).with(noSignal);
    const { blindWakeAt } = rider.view;
    expect(rider.ridesTo(6000).alert('wake').at).toBe(Math.ceil(blindWakeAt! / 1000) * 1000);
    expect(rider.view.blindWakeAt).toBeNull();
  });

  test.each([
    ['slower', 3],
    ['faster', 11],
  ])('the first fix after a bus has been %s corrects the estimate at once', (_, mps) => {
    const rider = new Rider(trip(crosstown, 0, 15)).ridesTo(600).with(noSignal).ridesTo(3000, mps);
    const { evidence, run, arrival } = rider.with(clearSky).waits(1).view;
    expect(evidence).toBe('gps');
    expect(run?.alongM).toBeCloseTo(3000, -1);
    expect((arrival! - rider.now) / 1000).toBeGreaterThan(6000 / 11);
    expect((arrival! - rider.now) / 1000).toBeLessThan(1100);
  });

  test('a first fix beyond the stop wakes the rider and says that they have passed it', () => {
    const rider = toTenth().ridesTo(1000).with(noSignal).ridesTo(6500, 14).with(clearSky).ridesTo(6600, 14);
    expect(rider.alerts).toEqual(['wake', '(next)', 'passed']);
  });

  test('with ticks minutes apart, the first one past its time rings', () => {
    const rider = toTenth().ridesTo(1000);
    expect(rider.send({ kind: 'tick', now: EIGHT + 500_000 }).alerts).toEqual([]);
    expect(rider.send({ kind: 'tick', now: EIGHT + 900_000 }).view.ringing).toBe('wake');
  });

  test('a page that reloads far from the stop goes on in silence', () => {
    const rider = toTenth().ridesTo(2000);
    rider.ride = JSON.parse(JSON.stringify(rider.ride));
    rider.now += 20_000;
    expect(rider.boards(crosstown, 2120).ridesTo(3000).alerts).toEqual([]);
    expectWarning(rider.ridesTo(6000));
  });

  test('an alarm set after the timetabled arrival waits a moment for the first fix', () => {
    const late = () => new Rider(trip(crosstown, 0, 4), { now: EIGHT + 900_000 }).with(noSignal);
    expect(late().waits(8).with(clearSky).waits(60).alerts).toEqual([]);
    expect(late().waits(30).alerts).toContain('wake');
  });
});

describe('with bad fixes', () => {
  test('every fix is 2 km wide: the rider is told, and the timetable takes over', () => {
    const rider = toTenth()
      .with(shifted(1500, 300, { accuracyM: 2000, speedMps: null }))
      .ridesTo(1000);
    expect(rider.view).toMatchObject({ notices: ['imprecise'], evidence: 'timetable' });
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('a few cell-tower fixes at the destination change nothing', () => {
    const tower = (fix: Fix) => ({ ...fix, ...spot([6000, 0]), accuracyM: 1500 });
    const rider = toTenth().ridesTo(3000).with(tower).ridesTo(3100).with(clearSky).ridesTo(3200);
    expect(rider.view.notices).toEqual([]);
    expectWarning(rider.ridesTo(6000));
  });

  test.each([400, 3000, -400])('a jump of %i m along the route for 10 s is ignored', (eastM) => {
    const rider = toTenth().ridesTo(4900).with(shifted(eastM, 0)).ridesTo(4960).with(clearSky).ridesTo(5000);
    expect(rider.alerts).toEqual([]);
    expectWarning(rider.ridesTo(6000));
  });

  test.each([null, 6])('a fix that sticks, with a speed of %s, does not hold the alarm back', (speedMps) => {
    const stuck = (fix: Fix) => ({ ...fix, ...spot([4200, 0]), speedMps });
    expectWarning(toTenth().ridesTo(4200).with(stuck).ridesTo(6000), 120, 240);
  });

  test.each([
    ['GPS', 0, 8],
    ['a rough source', null, 180],
  ])('a fix from %s that sticks at the boarding stop is not a rider who waits', (_, speedMps, accuracyM) => {
    const rider = toTenth()
      .with(shifted(0, 0, { speedMps, accuracyM }))
      .waits(1);
    rider.with((fix) => ({ ...fix, ...spot([0, 0]), accuracyM, speedMps: null }));
    expectWarning(rider.ridesTo(6000), 120, UNSEEN_MOST_S);
  });

  test('a position that leaps to near the stop and stays there is believed', () => {
    const rider = toTenth().waits(5).boards(crosstown, 5700).waits(1).with(noSignal);
    expect(rider.waits(15).alerts).toContain('wake');
  });

  test.each<[string, (fix: Fix) => number]>([
    ['an hour behind', (fix) => fix.at - 3_600_000],
    ['a day ahead', (fix) => fix.at + 86_400_000],
    ['frozen', () => EIGHT],
    ['zero', () => 0],
    ['in seconds', (fix) => fix.at / 1000],
    ['not a number', () => NaN],
  ])('timestamps that are %s give the same alarm', (_, at) => {
    const rider = toTenth().with((fix) => ({ ...fix, at: at(fix) }));
    expectWarning(rider.waits(minutes(5)).ridesTo(6000));
  });

  test('an old fix that a phone hands over on waking does not put the bus back', () => {
    const rider = toTenth().ridesTo(1200).with(noSignal).ridesTo(3600);
    const fix = { ...spot([1260, 0]), at: EIGHT + 210_000, accuracyM: 8, speedMps: 6 };
    expectWarning(rider.send({ kind: 'fix', fix, now: rider.now }).ridesTo(6000), 120, 320);
  });

  test.each<Partial<Fix>>([{ lat: NaN }, { lat: 0, lon: 0 }, { lon: 400 }, { accuracyM: NaN }, { accuracyM: -1 }])(
    'fixes with %o are passed over',
    (fault) => {
      const rider = toTenth()
        .ridesTo(3000)
        .with(shifted(0, 0, fault));
      expectWarning(rider.ridesTo(6000), 120, 260);
    },
  );

  test('a clock that is set back an hour mid-ride does not stop the alarm', () => {
    const rider = toTenth().ridesTo(3000);
    rider.now -= 3_600_000;
    expectWarning(rider.ridesTo(6000));
  });
});

describe('off the line', () => {
  test('a detour that rejoins at the destination falls back on distance and speed', () => {
    const rider = toTenth()
      .ridesTo(3000)
      .goes(path(3000, 500, 4000, 500));
    expect(rider.view).toMatchObject({ notices: ['detour'], evidence: 'gps' });
    expectWarning(rider.goes(path(6000, 500, 6000, 0)), 100, 240);
    expect(rider.alerts).not.toContain('wrong-way');
  });

  test('a detour that rejoins earlier is forgotten', () => {
    const rider = toTenth()
      .ridesTo(1200)
      .goes(path(1200, 400, 2400, 400, 2400, 0))
      .boards(crosstown, 2400);
    expect(rider.ridesTo(2600).view.notices).toEqual([]);
    expectWarning(rider.ridesTo(6000));
  });

  test('a ferry that sails a kilometre from its line from the start is followed', () => {
    const ferry = courseOf(path(0, 0, 6000, 0), [0, 6000], { mode: 'ferry' });
    const rider = new Rider(trip(ferry, 0, 1)).waits(minutes(5)).goes(path(0, 400, 3000, 1000));
    expect(rider.view).toMatchObject({ phase: 'riding', evidence: 'gps' });
    expectWarning(rider.goes(path(6000, 0)));
  });

  test('a rider who boards across the street is told that they are going the wrong way', () => {
    const rider = new Rider(trip(crosstown, 5, 10), { now: EIGHT + 500_000 }).waits(30).ridesTo(2300);
    expect(rider.alerts).toEqual(['wrong-way']);
    expect(rider.taps('awake').view).toMatchObject({ ringing: null, notices: ['wrong-way'] });
    expectWarning(rider.waits(60).ridesTo(6000));
  });

  test('a line that begins by leading away from the destination is not the wrong way', () => {
    const course = courseOf(path(0, 0, -3000, 0, -3000, 600, 1000, 600), every(400, 7600));
    expect(new Rider(trip(course, 0, 19)).waits(30).ridesTo(7600).alerts).toEqual(['wake', '(next)']);
  });
});
