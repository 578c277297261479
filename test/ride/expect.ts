import { expect } from 'vitest';
import type { Rider } from './rider.ts';

/** By default: the whole of a two-minute lead, and not much more. */
export function expectWarning(rider: Rider, leastS = 120, mostS = 160) {
  expect(rider.warningS).toBeGreaterThanOrEqual(leastS);
  expect(rider.warningS).toBeLessThanOrEqual(mostS);
}
