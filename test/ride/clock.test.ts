import { expect, test } from 'vitest';
import { clearSky, noSignal, Rider } from './rider.ts';
import { crosstown, minutes, trip } from './town.ts';

const HOUR_MS = 3_600_000;
const blind = () => new Rider(trip(crosstown, 0, 10)).ridesTo(600).with(noSignal).ridesTo(1200);
function jumps(rider: Rider, jumpMs: number, isSure: boolean) {
  rider.now += jumpMs;
  return rider.taps({ kind: 'clock-jump', jumpMs, isSure });
}

test.each([HOUR_MS, -HOUR_MS, 90_000])('with no GPS, a clock moved by %i ms rings at the same true time', (jumpMs) => {
  expect(jumps(blind(), jumpMs, true).ridesTo(6000).warningS).toBe(blind().ridesTo(6000).warningS);
});

test('so does one that is moved and put right', () => {
  const rider = jumps(jumps(blind(), -HOUR_MS, true).ridesTo(2400), HOUR_MS, true);
  expect(rider.ridesTo(6000).warningS).toBe(blind().ridesTo(6000).warningS);
});

test('a jump that may have been sleep rings at once, and the ride goes on until GPS sets it afresh', () => {
  const rider = jumps(blind(), HOUR_MS, false);
  expect(rider.view.ringing).toBe('wake');
  rider.taps('awake').waits(40).taps('awake').waits(minutes(25)).with(clearSky).ridesTo(1800);
  expect(rider.view).toMatchObject({ phase: 'riding', hasWoken: false });
  expect(rider.taps('awake').ridesTo(6000 - 90 * 6).view.ringing).toBe('wake');
});
