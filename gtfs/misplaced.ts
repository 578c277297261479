import { distanceM, distancesAlongM, distanceToLineM, pointAlong, sliceLine } from './geometry.ts';
import type { LatLon } from './types.ts';

/** One trip's stops, in order. */
export interface Schedule {
  stops: readonly LatLon[];
  /** Asked for only where the stops look wrong. Negative where a call has no time. */
  timesS(): readonly number[];
  isRail: boolean;
  /** A shape that runs by a stop vouches for it. */
  isOnShape?(call: number): boolean;
}

/** A stop that is out by less than this is within what the alarm forgives. */
const LEAST_HOP_M = 1500;
const MOST_IN_A_ROW = 3;
const BESIDE_M = 250;
/** Times are often rounded to the minute. */
const ROUNDING_S = 60;
/** Going out to a stop and back is suspect where it makes the way this many times longer. */
const SPIKE_TIMES = 3;
/** A speed is impossible above the floor, and so many times the trip's usual. An end has no spike to give it away. */
const IMPOSSIBLE = {
  spike: { floorMps: 20, times: 3 },
  roadEnd: { floorMps: 30, times: 4 },
  railEnd: { floorMps: 90, times: 4 },
  onShapeTimes: 2.5,
  /** An end may be sound, and its neighbour at fault, if going straight there is within this of the fastest hop. */
  pastNeighbourTimes: 1.5,
  /** With only two stops there is no usual speed, and the vehicle may be a plane. */
  onlyHopMps: 300,
};

/** The calls whose stops no vehicle could reach in the time given, in order. */
export function misplacedCalls(schedule: Schedule): number[] {
  const { stops } = schedule;
  const hopsM = stops.slice(1).map((stop, hop) => distanceM(stops[hop], stop));
  if (hopsM.every((hopM) => hopM < LEAST_HOP_M)) return [];
  const givenS = schedule.timesS();
  const timesS = withoutBlanks(givenS);
  const speedMps = (metres: number, from: number, to: number): number =>
    metres / (timesS[to] - timesS[from] + ROUNDING_S);
  /** A call with no time may be at any moment between the timed ones around it. */
  const leastSpeedMps = (metres: number, from: number, to: number): number =>
    speedMps(
      metres,
      givenS.findLastIndex((timeS, call) => call <= from && timeS >= 0),
      givenS.findIndex((timeS, call) => call >= to && timeS >= 0),
    );
  if (stops.length === 2) return speedMps(hopsM[0], 0, 1) > IMPOSSIBLE.onlyHopMps ? [1] : [];

  /** The speed between stops at an end and the rest of the trip, leaving out the stop beside them. */
  function pastNeighbourMps(first: number, last: number): number {
    const [from, to] = first === 0 ? [last, last + 2] : [first - 2, first];
    return stops[from] && stops[to] ? speedMps(distanceM(stops[from], stops[to]), from, to) : Infinity;
  }

  /** Every hop to and from these calls is a long one, and there is at least one. */
  function isCutOff(first: number, last: number): boolean {
    const isWholeTrip = first === 0 && last === hopsM.length;
    const isFarFromBefore = first === 0 || hopsM[first - 1] >= LEAST_HOP_M;
    return !isWholeTrip && isFarFromBefore && (last === hopsM.length || hopsM[last] >= LEAST_HOP_M);
  }

  function isImpossible(first: number, last: number): boolean {
    const [before, after] = [Math.max(0, first - 1), Math.min(stops.length - 1, last + 1)];
    const isEnd = before === first || after === last;
    const leapM = (before < first ? hopsM[before] : 0) + (after > last ? hopsM[last] : 0);
    const directM = distanceM(stops[before], stops[after]);
    if (!isEnd && leapM < SPIKE_TIMES * directM) return false;

    const othersMps = hopsM.flatMap((hopM, hop) => (hop < before || hop >= after ? speedMps(hopM, hop, hop + 1) : []));
    if (!isEnd) othersMps.push(speedMps(directM, before, after));
    // The smaller part of a trip is the one that is out of place.
    if (othersMps.length <= last - first) return false;
    const usualMps = othersMps.sort((a, b) => a - b)[(othersMps.length - 1) >> 1];
    const { floorMps, times } = !isEnd ? IMPOSSIBLE.spike : schedule.isRail ? IMPOSSIBLE.railEnd : IMPOSSIBLE.roadEnd;
    const [from, to] = [before === first ? last : before, after === last ? first : after];
    // For several end stops, or two with one time, the times are as likely to be at fault, so the hops beside lend theirs.
    const reach = isEnd && (last > first || timesS[from] === timesS[to]) ? 1 : 0;
    const leapMps = leastSpeedMps(leapM, Math.max(0, from - reach), Math.min(stops.length - 1, to + reach));
    const plausibleMps = Math.min(floorMps, IMPOSSIBLE.pastNeighbourTimes * Math.max(...othersMps));
    if (isEnd && pastNeighbourMps(first, last) <= plausibleMps) return false;
    const barMps = Math.max(floorMps, times * usualMps);
    return leapMps > barMps && (leapMps > barMps * IMPOSSIBLE.onShapeTimes || !schedule.isOnShape?.(first));
  }

  const misplaced = new Set<number>();
  const inner = [...stops.keys()].slice(1);
  // A spike is looked for first, as the hop back from one would also condemn a sound end.
  for (const isEnd of [false, true]) {
    for (let count = 1; count <= MOST_IN_A_ROW; count++) {
      for (const first of isEnd ? [0, stops.length - count] : inner) {
        const last = first + count - 1;
        const fits = first >= 0 && last < stops.length - (isEnd ? 0 : 1);
        if (!fits || !isCutOff(first, last)) continue;
        const calls = Array.from({ length: count }, (_, offset) => first + offset);
        const isFree = [first - 1, ...calls, last + 1].every((call) => !misplaced.has(call));
        if (isFree && isImpossible(first, last)) for (const call of calls) misplaced.add(call);
      }
    }
  }
  return [...misplaced].sort((a, b) => a - b);
}

export function isBesideLine(stop: LatLon, line: readonly LatLon[]): boolean {
  return distanceToLineM(stop, line) <= BESIDE_M;
}

function withoutBlanks(timesS: readonly number[]): number[] {
  return timesS.map((timeS, call) => {
    if (timeS >= 0) return timeS;
    const before = timesS.findLastIndex((other, at) => at < call && other >= 0);
    const after = timesS.findIndex((other, at) => at > call && other >= 0);
    return timesS[before] + ((timesS[after] - timesS[before]) * (call - before)) / (after - before);
  });
}

/** A line, and how far along it each call is. */
export interface Path {
  line: LatLon[];
  alongM: number[];
}

/** The path without its trips to misplaced stops. Those calls are spaced by time, or at an end rest on the last sound one. */
export function mendedPath({ line, alongM }: Path, misplaced: readonly number[], givenS: readonly number[]): Path {
  const timesS = withoutBlanks(givenS);
  const pointsAlongM = distancesAlongM(line);
  const sound = [...alongM.keys()].filter((call) => !misplaced.includes(call));
  const mended = { line: [pointAlong(line, pointsAlongM, alongM[sound[0]])], alongM: alongM.map(() => 0) };
  sound.slice(1).forEach((to, index) => {
    const from = sound[index];
    const drawn = sliceLine(line, alongM[from], alongM[to]);
    const drawnM = alongM[to] - alongM[from];
    const directM = distanceM(drawn[0], drawn[drawn.length - 1]);
    const isSpike = to > from + 1 && drawnM >= Math.max(SPIKE_TIMES * directM, 2 * LEAST_HOP_M);
    mended.line.push(...drawn.slice(isSpike ? -1 : 1));
    for (let call = from + 1; call < alongM.length; call++) {
      const share = call >= to ? 1 : (timesS[call] - timesS[from]) / (timesS[to] - timesS[from] || 1);
      mended.alongM[call] = mended.alongM[from] + share * (isSpike ? directM : drawnM);
    }
  });
  return mended.line.length > 1 ? mended : { ...mended, line: [mended.line[0], mended.line[0]] };
}

/** Where each call of a path is. */
export function pointsOf({ line, alongM }: Path): LatLon[] {
  const pointsAlongM = distancesAlongM(line);
  return alongM.map((atM) => pointAlong(line, pointsAlongM, atM));
}
