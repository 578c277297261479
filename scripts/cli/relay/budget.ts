import { DAY_MS, HOUR_MS } from '../../../gtfs/clock.ts';
import type { Instant } from '../../../gtfs/types.ts';
import type { Account, Ledger } from './ledger.ts';

export const PERIODS_MS = { day: DAY_MS, hour: HOUR_MS };
export type Period = keyof typeof PERIODS_MS;
export const PERIODS = Object.keys(PERIODS_MS) as Period[];

/** The most requests in any such period. */
export type Quotas = Partial<Record<Period, number>>;

/** A `spare` request is made only while little has been spent ahead. A `redirect` finishes one that is under way. */
export type Need = 'usual' | 'spare' | 'redirect';

/** How much of a period's requests may be spent ahead of time, which lets a quiet relay be brisk for its few riders. */
const ADVANCE_SHARE = 1 / 10;
const SPARE_ADVANCE_SHARE = ADVANCE_SHARE / 4;
/** The most of a period that is expected to be quiet because it was so last time. */
const QUIET_SHARE = 1 / 4;
/** Riders who come at a time that was quiet before find a reserve, good for a third of the even rate. */
const RESERVE_SHARE = 1 / 3;

/** Splits whole requests by weight. Each gets at least one, and the first gets what rounding leaves. */
export function shareOut(budget: number, weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const others = weights.slice(1).map((weight) => Math.max(1, Math.floor((budget * weight) / total)));
  return [others.reduce((left, quota) => left - quota, budget), ...others];
}

function reserveIntervalMs(quota: number, periodMs: number): number {
  return periodMs / (quota * RESERVE_SHARE);
}

/** The time between requests once the advance is used up. What `quietMs` would have had goes to the busy hours. */
export function steadyIntervalMs(quota: number, periodMs = DAY_MS, quietMs = 0): number {
  const reserveCount = quietMs / reserveIntervalMs(quota, periodMs);
  return Math.ceil((periodMs + periodMs * ADVANCE_SHARE - quietMs) / (quota - reserveCount));
}

/** How long nobody asked in the last period. None until the record covers all of it. */
function quietMs(askedAts: readonly Instant[], quota: number, periodMs: number, now: Instant): number {
  const from = now - periodMs;
  if (!(askedAts[0] <= from)) return 0;
  const longestWaitMs = 2 * reserveIntervalMs(quota, periodMs);
  const totalMs = askedAts.reduce((sum, askedAt, index) => {
    const next = askedAts[index + 1] ?? now;
    return next - askedAt > longestWaitMs ? sum + Math.max(0, next - Math.max(askedAt, from)) : sum;
  }, 0);
  return Math.min(totalMs, periodMs * QUIET_SHARE);
}

/** When every period that is under way has room for one more request, and for the reserve until it ends. */
function roomAt(askedAts: readonly Instant[], quota: number, periodMs: number, reserveMs: number): Instant {
  return askedAts.reduce((latest, askedAt, index) => {
    const leftCount = quota - (askedAts.length - index);
    const endsAt = askedAt + periodMs;
    return Math.max(latest, leftCount <= 0 ? endsAt : endsAt - leftCount * reserveMs);
  }, -Infinity);
}

/** The account as of `now`. Of the requests over a day old one is kept, to show that the record covers the day. */
function settle(account: Account, quotas: Quotas, now: Instant): Account {
  const setBackMs = Math.max(0, (account.askedAts.at(-1) ?? now) - now);
  const keptMs = quotas.day ? DAY_MS : HOUR_MS;
  const askedAts = account.askedAts
    .map((askedAt) => askedAt - setBackMs)
    .filter((_, index, all) => (all[index + 1] ?? now) > now - keptMs);
  const paidUntil = { ...account.paidUntil };
  for (const period of PERIODS) {
    const [quota, periodMs] = [quotas[period], PERIODS_MS[period]];
    // Where the record is lost, or is from a clock that has since been set back, assume the most that can be owed.
    if (quota && (setBackMs > 0 || askedAts.length === 0)) {
      const mostOwedMs = periodMs * ADVANCE_SHARE + steadyIntervalMs(quota, periodMs);
      paidUntil[period] = Math.min(paidUntil[period], now + mostOwedMs);
    }
  }
  return { paidUntil, askedAts };
}

/**
 * Takes one request from an account, or says when there will be one. Each pays for a steady interval, and payment
 * may run only so far ahead of the clock, so a busy morning cannot starve the evening. The requests are counted too,
 * so no period holds more than its quota, whenever the agency's begins.
 */
export function spend(
  ledger: Ledger,
  name: string,
  quotas: Quotas,
  now: Instant,
  need: Need = 'usual',
): { retryAt: Instant } | null {
  const recorded = ledger.read(name);
  const account = settle(recorded, quotas, now);
  const { askedAts } = account;
  const paidUntil = { ...account.paidUntil };
  let retryAt = now;
  for (const period of PERIODS) {
    const [quota, periodMs] = [quotas[period], PERIODS_MS[period]];
    if (!quota) continue;
    if (need === 'redirect') {
      retryAt = Math.max(retryAt, (askedAts.at(-quota) ?? -Infinity) + periodMs);
    } else {
      const advanceMs = periodMs * (need === 'spare' ? SPARE_ADVANCE_SHARE : ADVANCE_SHARE);
      const reserveMs = reserveIntervalMs(quota, periodMs);
      retryAt = Math.max(retryAt, paidUntil[period] - advanceMs, roomAt(askedAts, quota, periodMs, reserveMs));
    }
    const intervalMs = steadyIntervalMs(quota, periodMs, quietMs(askedAts, quota, periodMs, now));
    paidUntil[period] = Math.max(paidUntil[period], now) + intervalMs;
  }
  if (retryAt <= now) {
    ledger.record(name, { paidUntil, askedAts: [...askedAts, now] });
    return null;
  }
  const isCorrected =
    askedAts.at(-1) !== recorded.askedAts.at(-1) ||
    PERIODS.some((period) => account.paidUntil[period] < recorded.paidUntil[period]);
  if (isCorrected) ledger.record(name, account);
  return { retryAt };
}

/** An account that has paid as far ahead at `now` as any can, short of its own interval. */
export function advanceSpentAt(now: Instant): Account {
  return { paidUntil: { day: now + DAY_MS * ADVANCE_SHARE, hour: now + HOUR_MS * ADVANCE_SHARE }, askedAts: [] };
}
