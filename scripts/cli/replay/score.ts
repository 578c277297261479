import type { Instant } from '../../../gtfs/types.ts';
import { ETA_EVERY_MS, type Outcome } from './player.ts';

const LATE_S = 30;
const ON_TIME_S = { least: 60, most: 240 };
const NEXT_BEFORE_MS = 10_000;
/** Transit's ETA Accuracy Benchmark: for each range of time to go, how early and how late the bus may come. */
const ETA_RANGES = [
  { underS: 180, earlyS: 30, lateS: 90 },
  { underS: 360, earlyS: 60, lateS: 150 },
  { underS: 600, earlyS: 60, lateS: 210 },
  { underS: 900, earlyS: 90, lateS: 270 },
];

/** When the bus really reached the destination, and the stop before it. */
export interface Truth {
  arrival: Instant | null;
  atPrevious: Instant | null;
}

export interface ScoredRide {
  start: Instant;
  arrival: Instant;
  atPrevious: Instant | null;
  outcome: Pick<Outcome, 'wake' | 'next' | 'eta'>;
}

/** Percentages, and seconds of warning. A ride that never rang has a warning of minus infinity. */
export interface Score {
  rides: number;
  late: number;
  onTime: number;
  p5: number;
  median: number;
  p95: number;
  next: number | null;
  eta: number | null;
}

export function warningS(arrival: Instant, wake: Instant | null): number {
  return wake === null ? -Infinity : (arrival - wake) / 1000;
}

export function score(rides: ScoredRide[]): Score {
  const warningsS = Float64Array.from(rides, ({ arrival, outcome }) => warningS(arrival, outcome.wake)).sort();
  const [p5, median, p95] = [0.05, 0.5, 0.95].map((share) => warningsS[Math.floor(share * (rides.length - 1))]);
  return {
    rides: rides.length,
    late: percent([...warningsS].map((seconds) => seconds < LATE_S)) ?? 0,
    onTime: percent([...warningsS].map((seconds) => seconds >= ON_TIME_S.least && seconds <= ON_TIME_S.most)) ?? 0,
    p5: Math.round(p5),
    median: Math.round(median),
    p95: Math.round(p95),
    next: percent(rides.flatMap(toldInTime)),
    eta: etaScore(rides),
  };
}

function percent(hits: boolean[]): number | null {
  return hits.length > 0 ? (100 * hits.filter(Boolean).length) / hits.length : null;
}

function toldInTime({ arrival, atPrevious, outcome: { next } }: ScoredRide): boolean[] {
  if (atPrevious === null) return [];
  const latest = arrival - Math.min(NEXT_BEFORE_MS, (arrival - atPrevious) / 3);
  return [next !== null && next >= atPrevious && next <= latest];
}

function etaScore(rides: ScoredRide[]): number | null {
  const hits = ETA_RANGES.map((): boolean[] => []);
  for (const { start, arrival, outcome } of rides) {
    const shown = new Map(outcome.eta.map(([at, predicted]) => [Math.floor((at - start) / ETA_EVERY_MS), predicted]));
    const firstSlot = Math.max(0, Math.floor((arrival - start - ETA_RANGES[3].underS * 1000) / ETA_EVERY_MS));
    for (let slot = firstSlot; start + slot * ETA_EVERY_MS <= arrival; slot++) {
      const range = ETA_RANGES.findIndex(({ underS }) => arrival - start - slot * ETA_EVERY_MS < underS * 1000);
      const lateS = (arrival - (shown.get(slot) ?? NaN)) / 1000;
      if (range >= 0) hits[range].push(lateS >= -ETA_RANGES[range].earlyS && lateS <= ETA_RANGES[range].lateS);
    }
  }
  const shares = hits.map(percent).filter((share) => share !== null);
  return shares.length > 0 ? shares.reduce((sum, share) => sum + share) / shares.length : null;
}
