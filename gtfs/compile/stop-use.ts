import type { StopRecord } from '../format/records.ts';
import { turnDeg } from '../geometry.ts';
import type { Pattern } from './patterns.ts';

interface Leaving {
  bearingDeg: number;
  runCount: number;
}

const ALIKE_WITHIN_DEG = 45;
const OPPOSITE_FROM_DEG = 135;
/** A stop has no one direction when at least this share of its vehicles go the other way. */
const OPPOSITE_SHARE = 0.1;

/** Fills in each stop's count of calls and its bearing. */
export function describeStopUse(stops: StopRecord[], patterns: readonly Pattern[], runCounts: readonly number[]): void {
  const leaving = stops.map((): Leaving[] => []);
  const arriving = stops.map((): Leaving[] => []);
  patterns.forEach(({ calls, bearingsDeg }, pattern) => {
    const runCount = runCounts[pattern];
    calls.forEach(({ stop, pickup, dropOff }, call) => {
      const canBoard = pickup !== 'none' && call < calls.length - 1;
      if (canBoard || (dropOff !== 'none' && call > 0)) {
        stops[stop].callCount += runCount;
        const { station } = stops[stop];
        if (station !== null) stops[station].callCount += runCount;
      }
      if (bearingsDeg[call] >= 0)
        (canBoard ? leaving : arriving)[stop].push({ bearingDeg: bearingsDeg[call], runCount });
    });
  });
  for (const stop of stops) {
    const ways = leaving[stop.index].length > 0 ? leaving[stop.index] : arriving[stop.index];
    stop.bearingDeg = stop.isStation || ways.length === 0 ? null : usualBearing(ways);
  }
}

function usualBearing(all: readonly Leaving[]): number | null {
  if (all.every((way) => way.bearingDeg === all[0].bearingDeg)) return Math.round(all[0].bearingDeg) % 360;
  const runsByDegree = new Map<number, number>();
  for (const way of all) {
    const degree = Math.round(way.bearingDeg) % 360;
    runsByDegree.set(degree, (runsByDegree.get(degree) ?? 0) + way.runCount);
  }
  const ways = [...runsByDegree];
  const runsWhere = (test: (degree: number) => boolean): number =>
    ways.reduce((sum, [degree, runs]) => sum + (test(degree) ? runs : 0), 0);
  let [usual, mostRuns] = [0, -1];
  for (const [candidate, ownRuns] of ways) {
    const runs = ownRuns + runsWhere((degree) => turnDeg(degree, candidate) <= ALIKE_WITHIN_DEG);
    if (runs > mostRuns) [usual, mostRuns] = [candidate, runs];
  }
  const oppositeRuns = runsWhere((degree) => turnDeg(degree, usual) >= OPPOSITE_FROM_DEG);
  return oppositeRuns >= runsWhere(() => true) * OPPOSITE_SHARE ? null : usual;
}
