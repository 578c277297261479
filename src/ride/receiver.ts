import { distanceM } from '../../gtfs/geometry.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { Receiver } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Fix } from './types.ts';

const { fix: limits, speed } = THRESHOLDS;

/** A fix worth acting on. `outlasted` began as a jump that nothing took back; `wide` is all that the phone has. */
export interface Reading {
  fix: Fix;
  kind: 'good' | 'repeat' | 'outlasted' | 'wide';
}

export interface Heard {
  receiver: Receiver;
  reading: Reading | null;
}

/** Sorts a fix from the phone into news, noise and repetition. */
export function hear(before: Receiver, raw: Fix, now: Instant): Heard {
  if (!isSound(raw)) return { receiver: before, reading: null };
  const speedMps = raw.speedMps !== null && raw.speedMps >= 0 && raw.speedMps < Infinity ? raw.speedMps : null;
  const fix = { at: timeOf(raw, before, now), lat: raw.lat, lon: raw.lon, accuracyM: raw.accuracyM, speedMps };
  const receiver = { ...before, stamp: { at: Number.isFinite(raw.at) ? raw.at : now, now } };
  const { good, doubted } = before;
  const last = doubted?.fix ?? good;
  if (last && (fix.at < last.at || (fix.at === last.at && isSamePlace(fix, last)))) return { receiver, reading: null };

  if (fix.accuracyM > limits.wideM) {
    receiver.wideSince ??= fix.at;
    return { receiver, reading: isImprecise(receiver, now) ? { fix, kind: 'wide' } : null };
  }
  receiver.wideSince = null;
  if (good && isSamePlace(fix, good) && (speedMps === null || speedMps > speed.stillMps)) {
    // A phone that has lost the sky repeats its last place, so only a speed of zero proves a standstill.
    receiver.doubted = null;
    return { receiver, reading: mayBeStanding(good, fix) ? { fix, kind: 'repeat' } : null };
  }
  const isBelieved = !good || (follows(good, fix) && !(doubted && isNearer(doubted.fix, good, fix)));
  if (isBelieved) return { receiver: { ...receiver, good: fix, doubted: null }, reading: { fix, kind: 'good' } };
  return settleDoubt({ ...receiver, doubted: { fix, since: doubted?.since ?? fix.at } }, now);
}

/** Believes a jump once it has stood for longer than a reflection does. */
export function settleDoubt(receiver: Receiver, now: Instant): Heard {
  const { doubted } = receiver;
  if (!doubted || now - doubted.since < limits.doubtS * 1000) return { receiver, reading: null };
  return {
    receiver: { ...receiver, good: doubted.fix, doubted: null },
    reading: { fix: doubted.fix, kind: 'outlasted' },
  };
}

export function isImprecise({ good, wideSince }: Receiver, now: Instant): boolean {
  return wideSince !== null && (!good || now - wideSince >= limits.wideForS * 1000);
}

function isSound({ lat, lon, accuracyM }: Fix): boolean {
  const isOnEarth = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
  return isOnEarth && accuracyM >= 0 && accuracyM < Infinity;
}

function isSamePlace(a: Fix, b: Fix): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}

/** Wi-Fi gives one place for as long as the rider stays. GPS does not, and a rough fix stands still underground too. */
function mayBeStanding(good: Fix, repeat: Fix): boolean {
  if ((repeat.speedMps ?? 0) >= speed.vehicleMps) return false;
  const isWiFi = good.speedMps === null && repeat.accuracyM <= limits.roughM;
  return isWiFi || repeat.at - good.at <= limits.repeatS * 1000;
}

/** One old timestamp is an old fix. Those that keep their distance from the clock, or stand still, are a wrong clock. */
function timeOf(fix: Fix, { stamp, good }: Receiver, now: Instant): Instant {
  if (!(fix.at <= now && fix.at > now - limits.oldestS * 1000)) return now;
  if (!stamp) return fix.at;
  if (fix.at === stamp.at) return good && isSamePlace(fix, good) ? good.at : now;
  const lagMs = now - fix.at;
  const keepsLag = Math.abs(lagMs - (stamp.now - stamp.at)) < (now - stamp.now) / 2;
  return lagMs > limits.lagS * 1000 && keepsLag ? now : fix.at;
}

function follows(before: Fix, fix: Fix): boolean {
  const elapsedS = (fix.at - before.at) / 1000;
  // Some phones report zero for a speed that they do not know.
  const reportedMps = Math.max(before.speedMps ?? 0, fix.speedMps ?? 0) || speed.roadTopMps;
  const fastestMps = Math.min(speed.railTopMps, reportedMps + limits.accelerationMps2 * elapsedS);
  return distanceM(before, fix) <= fastestMps * elapsedS + before.accuracyM + fix.accuracyM + limits.jitterM;
}

/** Whether a fix carries on from the jump, and has not come back from it. */
function isNearer(doubted: Fix, good: Fix, fix: Fix): boolean {
  return follows(doubted, fix) && distanceM(doubted, fix) < distanceM(good, fix);
}
