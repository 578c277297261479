import { expect, test } from 'vitest';
import { createFixDater } from '../../src/device/fix-age.ts';

const NOW = Date.UTC(2026, 2, 18, 15);
const reading = (timestamp: number, step = 0) => ({ timestamp, lat: 49 + step / 1e4, lon: -123 });

test('a cached fix keeps its age, and the fresh one after it is dated now', () => {
  const dater = createFixDater();
  expect(dater.date(reading(NOW - 600_000), NOW)).toBe(NOW - 600_000);
  expect(dater.date(reading(NOW + 500, 1), NOW + 1000)).toBe(NOW + 1000);
});

test('the position from before the screen was locked is not taken as fresh on return', () => {
  const dater = createFixDater();
  dater.date(reading(NOW), NOW);
  dater.noteBreak();
  expect(dater.date(reading(NOW), NOW + 300_000)).toBeNull();
  expect(dater.date(reading(NOW + 2000, 1), NOW + 300_000)).toBe(NOW + 2000);
});

test('a fix that arrives out of order keeps its age', () => {
  const dater = createFixDater();
  dater.date(reading(NOW), NOW);
  expect(dater.date(reading(NOW - 60_000, 1), NOW + 1000)).toBe(NOW - 60_000);
});

test.each([
  ['an hour ahead', (now: number) => now + 3_600_000, 0],
  ['twenty years behind', (now: number) => now - 1024 * 7 * 86_400_000, 0],
  ['frozen', () => NOW, 0],
  ['ten minutes behind', (now: number) => now - 600_000, 1],
])('a receiver whose clock is %s loses at most its first fix, across breaks too', (_, clock, lost) => {
  const dater = createFixDater();
  const times = Array.from({ length: 40 }, (_, step) => NOW + step * 1000);
  const dated = times.map((now, step) => {
    if (step === 20) dater.noteBreak();
    return dater.date(reading(clock(now), step), now);
  });
  expect(dated.slice(lost)).toEqual(times.slice(lost));
});
