import { ByteWriter } from '../format/bytes.ts';
import type { CallRecord, Frequency, RouteRecord, StopRecord } from '../format/records.ts';
import { ACCESS } from '../format/schema.ts';
import { decodeShape } from '../format/shapes.ts';
import { writeTiming } from '../format/timings.ts';
import type { StoredTrip } from '../format/trips.ts';
import { bearingDeg, distanceM, distancesAlongM, pointAlong } from '../geometry.ts';
import { isBesideLine, mendedPath, misplacedCalls, pointsOf } from '../misplaced.ts';
import { modeOf } from '../modes.ts';
import { Interner } from '../read/interner.ts';
import type { Warnings } from '../read/warnings.ts';
import type { Bounds, LatLon } from '../types.ts';
import { boundsOf } from './extent.ts';
import { placeOnShape, placeOnStops, type Placement } from './placing/place.ts';
import type { Shape } from './shapes.ts';
import type { StopTimes } from './stop-times.ts';
import { TripCalls } from './trip-calls.ts';
import type { TripRow } from './trips.ts';

export interface Pattern {
  /** The first of its trips, which gives its route, direction and headsign. */
  model: TripRow;
  calls: CallRecord[];
  /** The way that a vehicle leaves each call, and reaches the last. NaN where it does not move. */
  bearingsDeg: number[];
  shapeBytes: Uint8Array | null;
  bounds: Bounds;
  trips: Trip[];
}

/** Its `timing` is a number in `PatternFinder.timings`. */
export interface Trip extends StoredTrip {
  row: TripRow;
  pattern: Pattern;
  /** From the first departure to the last arrival, and to the last time of all. */
  arrivesAfterS: number;
  endsAfterS: number;
}

export type FoundPatterns = Pick<PatternFinder, 'patterns' | 'trips' | 'timings' | 'misplacedStops'>;

const NONE: readonly never[] = [];
/** Far enough to be out of a bay, and short of the next corner. */
const BEARING_OVER_M = 25;

/** Sorts trips into patterns, keeping each pattern and each set of running times once. */
export class PatternFinder {
  readonly patterns: Pattern[] = [];
  readonly trips: Trip[] = [];
  readonly timings = new Interner();
  readonly misplacedStops = new Set<number>();
  private readonly keys = new Interner();
  private readonly headsignNumbers = new Map<string, number>();
  private readonly writer = new ByteWriter();
  private readonly calls: TripCalls;
  private readonly stops: readonly StopRecord[];
  private readonly routes: readonly RouteRecord[];
  private readonly stopTimes: StopTimes;
  private readonly warnings: Warnings;

  constructor(stops: readonly StopRecord[], routes: readonly RouteRecord[], stopTimes: StopTimes, warnings: Warnings) {
    [this.stops, this.routes, this.stopTimes, this.warnings] = [stops, routes, stopTimes, warnings];
    this.calls = new TripCalls(stopTimes, warnings);
  }

  /** Null, with a warning, for a trip that cannot be used. */
  add(rowIndex: number, row: TripRow, shape: Shape | null, frequencies: readonly Frequency[] = NONE): Trip | null {
    const { calls, writer } = this;
    if (!calls.load(rowIndex, row)) return null;
    const pattern = (this.patterns[this.keyOf(row, shape)] ??= this.newPattern(row, shape));
    if (calls.hasBlankTimes) calls.fillBlankTimes(this.distancesToFillBy(pattern));

    const { arrivalsS, departuresS, count } = calls;
    writer.length = 0;
    writeTiming(writer, arrivalsS, departuresS, count);
    const trip: Trip = {
      index: this.trips.length,
      service: row.service,
      startS: frequencies.length > 0 ? frequencies[0].startS : departuresS[0],
      timing: this.timings.add(writer.bytes, 0, writer.length),
      wheelchair: row.wheelchair,
      frequencies,
      successors: NONE,
      row,
      pattern,
      arrivesAfterS: arrivalsS[count - 1] - departuresS[0],
      endsAfterS: departuresS[count - 1] - departuresS[0],
    };
    this.trips.push(trip);
    pattern.trips.push(trip);
    return trip;
  }

  private keyOf(row: TripRow, shape: Shape | null): number {
    const { calls, writer, headsignNumbers } = this;
    if (!headsignNumbers.has(row.headsign)) headsignNumbers.set(row.headsign, headsignNumbers.size);
    writer.length = 0;
    writer.uint(row.route);
    writer.uint(row.direction ?? 2);
    writer.uint(headsignNumbers.get(row.headsign) ?? 0);
    writer.uint(shape ? shape.number + 1 : 0);
    for (let call = 0; call < calls.count; call++) {
      writer.uint(calls.stops[call]);
      writer.uint(calls.sequences[call]);
      writer.uint(calls.flags[call]);
    }
    return this.keys.add(writer.bytes, 0, writer.length);
  }

  private newPattern(model: TripRow, shape: Shape | null): Pattern {
    const { calls } = this;
    const stopIndexes = [...calls.stops.subarray(0, calls.count)];
    const timesS = [...calls.departuresS.subarray(0, calls.count)];
    const stops = this.positionsOf(stopIndexes, timesS, model, shape);
    const onShape = shape && placeOnShape({ stops, distances: calls.distances(), timesS }, shape);
    if (shape && onShape?.bytes !== shape.bytes) {
      const message = onShape
        ? "the shape misses some of the trip's stops, so it is led through them"
        : "the shape does not follow the trip's stops, so straight lines between them are used";
      this.warnings.add('trips.txt', model.line, message, model.shapeId);
    }
    const placement = onShape ?? placeOnStops(stops);
    return {
      model,
      calls: stopIndexes.map((stop, call) => ({
        stop,
        sequence: calls.sequences[call],
        pickup: ACCESS[calls.flags[call] & 3],
        dropOff: ACCESS[(calls.flags[call] >> 2) & 3],
        headsign: this.stopTimes.headsigns[calls.flags[call] >> 4],
        alongM: placement.alongM[call],
      })),
      bearingsDeg: bearingsAlong(placement),
      shapeBytes: placement.bytes,
      bounds: boundsOf(placement.line.points.concat(stops)),
      trips: [],
    };
  }

  /** A stop that no vehicle could reach in time is warned of, and put where the trip's other stops suggest. */
  private positionsOf(stopIndexes: number[], timesS: number[], model: TripRow, shape: Shape | null): LatLon[] {
    const stops = stopIndexes.map((stop) => ({ lat: this.stops[stop].lat, lon: this.stops[stop].lon }));
    const misplaced = misplacedCalls({
      stops,
      timesS: () => timesS,
      isRail: modeOf(this.routes[model.route].type) === 'rail',
      isOnShape: (call) => shape !== null && isBesideLine(stops[call], decodeShape(shape.bytes)),
    });
    if (misplaced.length === 0) return stops;
    for (const stop of misplaced.map((call) => stopIndexes[call])) {
      const message = 'the trip calls at a stop that it could not reach in the time given, so its place is not trusted';
      if (!this.misplacedStops.has(stop)) this.warnings.add('trips.txt', model.line, message, this.stops[stop].id);
      this.misplacedStops.add(stop);
    }
    return pointsOf(mendedPath({ line: stops, alongM: distancesAlongM(stops) }, misplaced, timesS));
  }

  /** Without a shape, the feed's own distances know more of the road than straight lines do. */
  private distancesToFillBy(pattern: Pattern): number[] {
    const given = pattern.shapeBytes ? [] : this.calls.distances();
    const isRising = given.every((distance, call) => distance >= (call === 0 ? 0 : given[call - 1]));
    return isRising && given[given.length - 1] > given[0] ? given : pattern.calls.map((call) => call.alongM);
  }
}

function bearingsAlong({ line, alongM }: Placement): number[] {
  return alongM.map((atM, call) => {
    const fromM = call === alongM.length - 1 ? atM - BEARING_OVER_M : atM;
    const from = pointAlong(line.points, line.alongM, fromM);
    const to = pointAlong(line.points, line.alongM, fromM + BEARING_OVER_M);
    return distanceM(from, to) < 1 ? NaN : bearingDeg(from, to);
  });
}
