import { expect } from 'vitest';
import type { Rider } from './rider.ts';

/** Unseen for a whole ride of 1,000 s: the lead, a minute for leaving early, and a quarter of the way. */
export const UNSEEN_MOST_S = 120 + 60 + 250;

/** By default: the whole of a two-minute lead, and not much more. */
export function expectWarning(rider: Rider, leastS = 120, mostS = 160) {
  expect(rider.warningS).toBeGreaterThanOrEqual(leastS);
  expect(rider.warningS).toBeLessThanOrEqual(mostS);
}
