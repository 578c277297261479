import { distanceM } from '../../gtfs/geometry.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { Receiver } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Fix } from './types.ts';

const { fix: limits, stuck, speed } = THRESHOLDS;

/** A fix worth acting on. `outlasted` began as a jump that nothing took back; `wide` cannot be placed on a line. */
export interface Reading {
  fix: Fix;
  kind: 'good' | 'outlasted' | 'wide';
}

export interface Heard {
  receiver: Receiver;
  reading: Reading | null;
}

/** Sorts a fix from the phone into news, noise and repetition. */
export function hear(before: Receiver, raw: Fix, receivedAt: Instant): Heard {
  const { good, doubted, latest } = before;
  if (!isSound(raw) || (latest?.stamp === raw.at && isSamePlace(raw, latest.fix))) {
    return { receiver: before, reading: null };
  }
  const speedMps = raw.speedMps !== null && raw.speedMps >= 0 && raw.speedMps < Infinity ? raw.speedMps : null;
  const at = timeOf(raw, before, receivedAt);
  const fix = { at, lat: raw.lat, lon: raw.lon, accuracyM: raw.accuracyM, speedMps };
  const receiver = { ...before, latest: { fix, stamp: Number.isFinite(raw.at) ? raw.at : at, receivedAt } };
  if (at < (doubted?.fix.at ?? good?.at ?? at)) return { receiver, reading: null };

  const isWide = fix.accuracyM > limits.wideM;
  receiver.wideSince = isWide ? (before.wideSince ?? at) : null;
  if (isEcho(before, fix)) {
    return { receiver: { ...receiver, doubted: null, echoSince: before.echoSince ?? at }, reading: null };
  }
  receiver.echoSince = null;
  if (isWide) return { receiver: { ...receiver, visited: visit(before, fix) }, reading: { fix, kind: 'wide' } };
  if (!good || (follows(good, fix) && !(doubted && isNearer(doubted.fix, good, fix)))) {
    return {
      receiver: { ...receiver, good: fix, doubted: null, visited: visit(before, fix) },
      reading: { fix, kind: 'good' },
    };
  }
  return settleDoubt({ ...receiver, doubted: { fix, since: doubted?.since ?? at } }, receivedAt);
}

/** Believes a jump once it has stood for longer than a reflection does. */
export function settleDoubt(receiver: Receiver, now: Instant): Heard {
  const { doubted } = receiver;
  if (!doubted || now - doubted.since < limits.doubtS * 1000) return { receiver, reading: null };
  return {
    receiver: { ...receiver, good: doubted.fix, doubted: null, visited: [doubted.fix] },
    reading: { fix: doubted.fix, kind: 'outlasted' },
  };
}

export function isImprecise({ good, wideSince }: Receiver, now: Instant): boolean {
  return wideSince !== null && (!good || now - wideSince >= limits.wideForS * 1000);
}

/** Whether fixes still come, but have long said nothing new. */
export function isStuck({ echoSince, latest, wideSince }: Receiver, now: Instant): boolean {
  const isComing = latest !== null && now - latest.receivedAt < limits.freshS * 1000;
  return isComing && wideSince === null && echoSince !== null && now - echoSince >= stuck.noticeS * 1000;
}

function isSound({ lat, lon, accuracyM }: Fix): boolean {
  const isOnEarth = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
  return isOnEarth && accuracyM >= 0 && accuracyM < Infinity;
}

function isSamePlace(a: Fix, b: Fix): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}

/**
 * A phone that has lost the sky repeats its last place, or that of a Wi-Fi point, wherever the rider goes.
 * So only a working satellite receiver can show a rider standing still.
 */
function isEcho({ visited, latest }: Receiver, fix: Fix): boolean {
  if (!latest || isFromSky(fix, latest.fix) || isPinnedAtHalt(fix, visited[0])) return false;
  const withinM = fix.accuracyM * (fix.accuracyM > limits.wideM ? stuck.wideShare : 1);
  return visited.some((place) => distanceM(place, fix) <= withinM);
}

/** Satellite fixes wander, and are either tighter than Wi-Fi's or come with an accuracy or a speed that wanders too. */
function isFromSky(fix: Fix, previous: Fix): boolean {
  if (isSamePlace(fix, previous)) return false;
  if (fix.speedMps === null) return fix.accuracyM <= stuck.skyWithoutSpeedM;
  if (fix.accuracyM <= stuck.skyM || (fix.speedMps > 0 && fix.speedMps !== previous.speedMps)) return true;
  return fix.accuracyM <= stuck.poorSkyM && fix.accuracyM !== previous.accuracyM;
}

/** Many phones hold their position at a standstill. That is believed of a vehicle that has slowed, for one halt. */
function isPinnedAtHalt(fix: Fix, halt: Fix | undefined): boolean {
  if (!halt || fix.speedMps !== 0 || fix.accuracyM > stuck.poorSkyM) return false;
  return (halt.speedMps ?? Infinity) < speed.vehicleMps && fix.at - halt.at <= stuck.haltS * 1000;
}

/** A few places are kept, since a stuck phone may hop between two Wi-Fi points. */
function visit({ visited, latest }: Receiver, fix: Fix): Fix[] {
  if (!latest || isFromSky(fix, latest.fix)) return [fix];
  return isPinnedAtHalt(fix, visited[0]) ? visited : [fix, ...visited].slice(0, stuck.places);
}

/** One old timestamp is an old fix. Those that keep their distance from the clock, or stand still, are a wrong clock. */
function timeOf(fix: Fix, { latest }: Receiver, receivedAt: Instant): Instant {
  if (!(fix.at <= receivedAt && fix.at > receivedAt - limits.oldestS * 1000)) return receivedAt;
  if (!latest) return fix.at;
  if (fix.at === latest.stamp) return receivedAt;
  const lagMs = receivedAt - fix.at;
  const keepsLag = Math.abs(lagMs - (latest.receivedAt - latest.stamp)) < (receivedAt - latest.receivedAt) / 2;
  return lagMs > limits.lagS * 1000 && keepsLag ? receivedAt : fix.at;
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
