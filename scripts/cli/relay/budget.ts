import { DAY_MS } from '../../../gtfs/clock.ts';
import type { Instant } from '../../../gtfs/types.ts';
import type { Ledger } from './ledger.ts';

/** How much of a day's requests may be spent ahead of time, which lets a quiet relay be brisk for its few riders. */
const ADVANCE_MS = DAY_MS / 10;

/** Splits whole requests by weight. Each gets at least one, and the first gets what rounding leaves. */
export function shareOut(dailyBudget: number, weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const others = weights.slice(1).map((weight) => Math.max(1, Math.floor((dailyBudget * weight) / total)));
  return [others.reduce((left, quota) => left - quota, dailyBudget), ...others];
}

/** The time between requests once the advance is used up. */
export function steadyIntervalMs(dailyQuota: number): number {
  return Math.ceil((DAY_MS + ADVANCE_MS) / dailyQuota);
}

/**
 * Each request pays for one steady interval, and payment may run only so far ahead of the clock. No 24 hours then
 * hold more than the quota, whenever the agency's day begins, and a busy morning cannot starve the evening.
 */
export function spend(ledger: Ledger, account: string, dailyQuota: number, now: Instant): { retryAt: Instant } | null {
  const intervalMs = steadyIntervalMs(dailyQuota);
  const recorded = ledger.paidUntil(account);
  // Where the record is lost, or is from a clock that has since been set back, assume the most that can be owed.
  const paidUntil = Math.min(Math.max(recorded, now), now + ADVANCE_MS + intervalMs);
  if (paidUntil <= now + ADVANCE_MS) {
    ledger.record(account, paidUntil + intervalMs);
    return null;
  }
  if (paidUntil < recorded) ledger.record(account, paidUntil);
  return { retryAt: paidUntil - ADVANCE_MS };
}

/** The most that any account can have paid ahead at `now`, short of its own interval. */
export function advanceSpentAt(now: Instant): Instant {
  return now + ADVANCE_MS;
}
