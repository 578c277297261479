import { decodeShape, encodeShape } from '../../format/shapes.ts';
import { distancesAlongM, sliceLine } from '../../geometry.ts';
import type { LatLon } from '../../types.ts';
import type { Shape } from '../shapes.ts';
import { choosePasses } from './choose.ts';
import { hintsAlong } from './hints.ts';
import { nearestWithin, passesOf, type MeasuredLine, type Pass } from './passes.ts';

export interface Itinerary {
  stops: LatLon[];
  /** Each call's `shape_dist_traveled`, or NaN. */
  distances: number[];
  /** Each call's time, or a negative number. */
  timesS: number[];
}

export interface Placement {
  /** The shape as it is stored, or null where the line only joins the stops. */
  bytes: Uint8Array | null;
  line: MeasuredLine;
  /** For each call. Never less than the one before. */
  alongM: number[];
}

/** A shape fits if it passes this share of the stops in order, and is not much shorter than they are apart. */
const MIN_PLACED_SHARE = 0.6;
const MIN_LENGTH_SHARE = 0.5;

function measure(points: LatLon[]): MeasuredLine {
  return { points, alongM: distancesAlongM(points) };
}

export function placeOnStops(stops: LatLon[]): Placement {
  const line = measure(stops);
  return { bytes: null, line, alongM: line.alongM };
}

/** Settles how far along its shape each call is. Null where the shape is reversed, or is another route's. */
export function placeOnShape(itinerary: Itinerary, shape: Shape): Placement | null {
  const { stops } = itinerary;
  let { bytes } = shape;
  let line = measure(decodeShape(bytes));
  let passes = findPasses(itinerary, line, hintsAlong(stops, itinerary.distances, line, shape.distances));
  if (!fits(stops, passes)) return null;

  const mended = mendLine(stops, line, passes);
  if (mended) {
    bytes = encodeShape(mended);
    line = measure(decodeShape(bytes));
    passes = findPasses(itinerary, line, null);
  }
  return { bytes, line, alongM: distancesOf(stops, line, passes) };
}

/** A first choice shows the trip's length and the side of the road, which help to make the second. */
function findPasses({ stops, timesS }: Itinerary, line: MeasuredLine, hintsM: number[] | null): (Pass | null)[] {
  const passes = stops.map((stop) => passesOf(stop, line));
  const lengthM = line.alongM[line.alongM.length - 1];
  const first = choosePasses(passes, { lengthM, hintsM, expectedM: null, side: 0 });
  const placed = first.filter((pass) => pass !== null);
  if (placed.length < 2 || passes.every((each) => each.length < 2)) return first;

  const lean = placed.reduce((sum, pass) => sum + pass.side, 0) / placed.length;
  const speedMps = (placed[placed.length - 1].alongM - placed[0].alongM) / (timesS[timesS.length - 1] - timesS[0]);
  const hasPace = Number.isFinite(speedMps) && timesS.every((timeS) => timeS >= 0);
  const expectedM = hasPace ? timesS.map((timeS) => (timeS - timesS[0]) * speedMps) : null;
  return choosePasses(passes, { lengthM, hintsM, expectedM, side: Math.abs(lean) > 0.3 ? Math.sign(lean) : 0 });
}

function fits(stops: readonly LatLon[], passes: readonly (Pass | null)[]): boolean {
  const placed = passes.filter((pass) => pass !== null);
  if (placed.length < Math.max(2, stops.length * MIN_PLACED_SHARE)) return false;
  const apartM = distancesAlongM(stops.filter((_, call) => passes[call]))[placed.length - 1];
  return placed[placed.length - 1].alongM - placed[0].alongM >= apartM * MIN_LENGTH_SHARE;
}

/** Each run of calls that the line does not pass, with the stretch of line in which it falls. */
function* gapsIn(
  passes: readonly (Pass | null)[],
  line: MeasuredLine,
): Iterable<{ first: number; last: number; fromM: number; toM: number }> {
  for (let first = 0; first < passes.length; first++) {
    if (passes[first]) continue;
    let last = first;
    while (passes[last + 1] === null) last++;
    const fromM = passes[first - 1]?.alongM ?? 0;
    yield { first, last, fromM, toM: Math.max(fromM, passes[last + 1]?.alongM ?? line.alongM[line.alongM.length - 1]) };
    first = last;
  }
}

/**
 * Leads the line through stops that it misses: those beyond its ends, or several in a row. A lone one in the middle
 * is as likely to be wrongly mapped, and is left beside the line. Null where there is nothing to mend.
 */
function mendLine(stops: readonly LatLon[], line: MeasuredLine, passes: readonly (Pass | null)[]): LatLon[] | null {
  const parts: LatLon[][] = [];
  let resumeM: number | null = 0;
  for (const { first, last, fromM, toM } of gapsIn(passes, line)) {
    const [isStart, isEnd] = [first === 0, last === stops.length - 1];
    if (first === last && !isStart && !isEnd) continue;
    const leaveM = isStart ? fromM : nearestWithin(stops[first], line, fromM, toM);
    if (!isStart) parts.push(sliceLine(line.points, resumeM ?? 0, leaveM));
    parts.push(stops.slice(first, last + 1));
    resumeM = isEnd ? null : nearestWithin(stops[last], line, leaveM, toM);
  }
  if (parts.length === 0) return null;
  if (resumeM !== null) parts.push(sliceLine(line.points, resumeM, line.alongM[line.alongM.length - 1]));
  return parts.flat();
}

function distancesOf(stops: readonly LatLon[], line: MeasuredLine, passes: readonly (Pass | null)[]): number[] {
  const alongM = passes.map((pass) => pass?.alongM ?? 0);
  for (const { first, last, fromM, toM } of gapsIn(passes, line)) {
    for (let call = first; call <= last; call++) {
      alongM[call] = nearestWithin(stops[call], line, call === first ? fromM : alongM[call - 1], toM);
    }
  }
  for (let call = 1; call < alongM.length; call++) alongM[call] = Math.max(alongM[call], alongM[call - 1]);
  return alongM;
}
