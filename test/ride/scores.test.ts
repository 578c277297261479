// The alarm's score on seeded, simulated rides. Each term of the model has a set here that fails without it.
import { describe, expect, test } from 'vitest';
import { CONDITIONS, warningS } from './conditions.ts';
import { dice, drawJourney, LINES, type Journey } from './traffic.ts';

interface Rides {
  condition: keyof typeof CONDITIONS;
  lines: Journey['line'][];
  runs: Journey['run'][];
  minutes: [least: number, most: number];
  count: number;
}

/** Percentages of rides, woken with a lead of 120 s. */
function scoreOf({ condition, lines, runs, minutes, count }: Rides) {
  const warningsS = Array.from({ length: count }, (_, index) => {
    const random = dice(index + 1);
    const [line, run] = [lines[index % lines.length], runs[Math.floor(index / lines.length) % runs.length]];
    const journey = drawJourney(line, run, 60 * random.between(...minutes), random);
    return warningS(journey, CONDITIONS[condition](journey, random));
  });
  const percent = (isSo: (seconds: number) => boolean) => (100 * warningsS.filter(isSo).length) / count;
  return {
    late: percent((seconds) => seconds < 30),
    underAMinute: percent((seconds) => seconds < 60),
    onTime: percent((seconds) => seconds >= 60 && seconds <= 240),
  };
}

const EVERY_LINE = Object.keys(LINES) as Journey['line'][];

// The bounds are the ones that `check:alarm` holds on recorded trips. A stuck phone has a locked one's rides and bounds.
// A dozed phone has no target for being on time, so that bound is 3 points under its score.
describe('on every line, with buses that run early, on time, late, and catching up', () => {
  test.each<[Rides['condition'], mostLate: number, leastOnTime: number, longestMinutes: number, count: number]>([
    ['clear', 0.5, 91, 12, 100],
    ['sparse', 1, 86, 30, 200],
    ['locked', 1, 42, 30, 300],
    ['stuck', 1, 42, 30, 300],
    ['dozed', 1, 16, 30, 200],
    ['live', 1, 78, 30, 100],
    ['undated', 1, 70, 30, 100],
    ['dozed-live', 1, 55, 30, 100],
  ])('%s: at most %d%% late, and at least %d%% on time', (condition, mostLate, leastOnTime, longestMinutes, count) => {
    const runs: Journey['run'][] = ['usual', 'early', 'late', 'catching up'];
    const { late, onTime } = scoreOf({ condition, lines: EVERY_LINE, runs, minutes: [6, longestMinutes], count });
    expect(late).toBeLessThanOrEqual(mostLate);
    expect(onTime).toBeGreaterThanOrEqual(leastOnTime);
  });
});

// These are harder than any recorded set, so the bounds are the model's own scores, with a margin of
// 1 point for being late and 3 or 4 for the rest.
describe('where one term of the model does the work', () => {
  test.each<[string, Rides, ReturnType<typeof scoreOf>]>([
    [
      'a locked phone allows for a late bus that catches up over a long ride',
      { condition: 'locked', lines: ['fast', 'padded'], runs: ['catching up'], minutes: [25, 45], count: 200 },
      { late: 3, underAMinute: 6, onTime: 33 },
    ],
    [
      'a locked phone allows for a slow timetable being beaten',
      { condition: 'locked', lines: ['slow'], runs: ['usual'], minutes: [6, 45], count: 150 },
      { late: 1, underAMinute: 3, onTime: 8 },
    ],
    [
      'GPS is not misled by the spare time before a timing point',
      { condition: 'clear', lines: ['padded'], runs: ['usual'], minutes: [6, 12], count: 100 },
      { late: 1, underAMinute: 6, onTime: 94 },
    ],
    [
      'GPS follows a bus that bursts out of a jam',
      { condition: 'clear', lines: ['town', 'fast', 'slow', 'padded'], runs: ['jammed'], minutes: [6, 7], count: 120 },
      { late: 1, underAMinute: 18, onTime: 50 },
    ],
    [
      'a fix every 45 s seldom misses such a burst',
      { condition: 'sparse', lines: EVERY_LINE, runs: ['jammed'], minutes: [6, 20], count: 200 },
      { late: 5, underAMinute: 25, onTime: 38 },
    ],
  ])('%s', (_, rides, bounds) => {
    const { late, underAMinute, onTime } = scoreOf(rides);
    expect(late).toBeLessThanOrEqual(bounds.late);
    expect(underAMinute).toBeLessThanOrEqual(bounds.underAMinute);
    expect(onTime).toBeGreaterThanOrEqual(bounds.onTime);
  });
});
