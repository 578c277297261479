import type { Instant } from '../../gtfs/types.ts';
import { THRESHOLDS } from './thresholds.ts';

const { countdown } = THRESHOLDS;

/** The arrival to show. The time to go falls or pauses; it rises only for a real hold-up. */
export function steadyArrival(shown: Instant | null, likely: Instant, now: Instant, elapsedMs: number): Instant {
  const target = Math.round(Math.max(likely, now));
  if (shown === null) return target;
  const laterS = (target - shown) / 1000;
  if (laterS < -countdown.steadyS) return target;
  if (laterS > countdown.riseS + (countdown.riseShare * (target - now)) / 1000) return target;
  return Math.max(now, laterS > countdown.steadyS ? Math.min(target, shown + elapsedMs) : shown);
}
