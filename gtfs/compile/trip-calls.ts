import { LIMITS } from '../read/limits.ts';
import { BLANK } from '../read/row.ts';
import type { Warnings } from '../read/warnings.ts';
import { unpackDistance } from './row-log.ts';
import { CALL, hasEarlierHeadsign, type StopTimes } from './stop-times.ts';
import { DAY_S, LATEST_S, type TripRow } from './trips.ts';

/** A time that goes back by no more than this is a slip of rounding. */
const SLIP_S = 120;

/** One trip's calls in order, with times that never go back. It is loaded again for each trip. */
export class TripCalls {
  count = 0;
  readonly stops = new Int32Array(LIMITS.callsInTrip);
  readonly sequences = new Uint32Array(LIMITS.callsInTrip);
  readonly flags = new Int32Array(LIMITS.callsInTrip);
  /** `BLANK` where the feed gives neither time. */
  readonly arrivalsS = new Int32Array(LIMITS.callsInTrip);
  readonly departuresS = new Int32Array(LIMITS.callsInTrip);
  hasBlankTimes = false;
  private readonly packedDistances = new Uint32Array(LIMITS.callsInTrip);
  private readonly lines = new Int32Array(LIMITS.callsInTrip);
  private readonly stopTimes: StopTimes;
  private readonly warnings: Warnings;

  constructor(stopTimes: StopTimes, warnings: Warnings) {
    [this.stopTimes, this.warnings] = [stopTimes, warnings];
  }

  /** False, with a warning, where the trip cannot be used. */
  load(index: number, trip: TripRow): boolean {
    const rowCount = this.stopTimes.log.countOf(index);
    const rows = this.stopTimes.log.rowsOf(index);
    let [first, last] = [0, rowCount - 1];
    while (first <= last && rows[first * CALL.width + CALL.departure] === 0) first++;
    while (last > first && rows[last * CALL.width + CALL.departure] === 0) last--;
    this.take(rows, first, last, trip);
    while (this.count > 0 && this.departuresS[this.count - 1] === BLANK) this.count--;

    if (this.count < 2) {
      if (this.stopTimes.onDemandTrips.has(index)) return false;
      const message = 'the trip has fewer than two calls with times, so it is left out';
      if (rowCount > 0) this.warnings.add('stop_times.txt', rows[CALL.line], message, trip.id);
      else
        this.warnings.add(
          'trips.txt',
          trip.line,
          'the trip has no calls in stop_times.txt, so it is left out',
          trip.id,
        );
      return false;
    }
    for (let row = 0; rowCount > last - first + 1 && row < rowCount; row++) {
      const message = 'a call at the end of its trip has no time, so the row is left out';
      if (row < first || row > last)
        this.warnings.add('stop_times.txt', rows[row * CALL.width + CALL.line], message, trip.id);
    }
    return this.putTimesInOrder(trip);
  }

  /** Each call's `shape_dist_traveled`, or NaN. */
  distances(): number[] {
    return Array.from(this.packedDistances.subarray(0, this.count), unpackDistance);
  }

  /** Gives each blank call the time at which a steady vehicle would pass it. */
  fillBlankTimes(along: readonly number[]): void {
    const { arrivalsS, departuresS } = this;
    for (let from = 0, to = 1; to < this.count; to++) {
      if (departuresS[to] === BLANK) continue;
      const span = along[to] - along[from];
      for (let call = from + 1; call < to; call++) {
        const share = span > 0 ? (along[call] - along[from]) / span : (call - from) / (to - from);
        arrivalsS[call] = departuresS[call] =
          departuresS[from] + Math.round(share * (arrivalsS[to] - departuresS[from]));
      }
      from = to;
    }
  }

  private take(rows: Uint32Array, first: number, last: number, trip: TripRow): void {
    let count = 0;
    for (let at = first * CALL.width; at <= last * CALL.width; at += CALL.width) {
      const departureS = rows[at + CALL.departure] - 1;
      const arrivalS = departureS - (rows[at + CALL.wait] | 0);
      const isRepeat = count > 0 && rows[at + CALL.sequence] === this.sequences[count - 1];
      const beforeS = isRepeat ? this.departuresS[count - 1] : BLANK;
      const neighbours = isRepeat
        ? [this.stops[count - 1], at < last * CALL.width ? rows[at + CALL.width + CALL.stop] : -1]
        : null;
      if (neighbours && beforeS !== BLANK && arrivalS > beforeS && !neighbours.includes(rows[at + CALL.stop])) {
        const message = 'the trip has this stop_sequence at two stops, so they are taken in the order of their times';
        this.warnings.add('stop_times.txt', rows[at + CALL.line], message, trip.id);
      } else if (isRepeat) {
        const message = 'the trip has this stop_sequence twice, so one row is left out';
        this.warnings.add('stop_times.txt', rows[at + CALL.line], message, trip.id);
        const kept = count - 1;
        const isAlike =
          rows[at + CALL.stop] === this.stops[kept] &&
          departureS === this.departuresS[kept] &&
          arrivalS === this.arrivalsS[kept];
        const isBetter = isAlike
          ? hasEarlierHeadsign(this.stopTimes, rows[at + CALL.flags], this.flags[kept])
          : this.departuresS[kept] === BLANK && departureS !== BLANK;
        if (!isBetter) continue;
        count--;
      }
      this.sequences[count] = rows[at + CALL.sequence];
      this.stops[count] = rows[at + CALL.stop];
      this.flags[count] = rows[at + CALL.flags];
      this.departuresS[count] = departureS;
      this.arrivalsS[count] = arrivalS;
      this.packedDistances[count] = rows[at + CALL.distance];
      this.lines[count++] = rows[at + CALL.line];
    }
    this.count = count;
  }

  private putTimesInOrder(trip: TripRow): boolean {
    const { arrivalsS, departuresS } = this;
    this.hasBlankTimes = false;
    for (let call = 0, latestS = 0; call < this.count; call++) {
      if (departuresS[call] === BLANK) {
        this.hasBlankTimes = true;
        continue;
      }
      if (arrivalsS[call] < latestS) arrivalsS[call] = this.mend(call, arrivalsS[call], latestS, trip);
      if (arrivalsS[call] === BLANK) return false;
      if (arrivalsS[call] - departuresS[call] > SLIP_S && departuresS[call] >= latestS && latestS > 0) {
        // The earlier of the two cannot make a rider miss the bus or the stop.
        this.warnings.add(
          'stop_times.txt',
          this.lines[call],
          'the call leaves before it arrives, so both are at the earlier time',
          trip.id,
        );
        arrivalsS[call] = departuresS[call];
      }
      if (departuresS[call] < arrivalsS[call])
        departuresS[call] = this.mend(call, departuresS[call], arrivalsS[call], trip);
      if (departuresS[call] === BLANK) return false;
      latestS = departuresS[call];
    }
    return true;
  }

  /** What a time that is before `latestS` meant, or `BLANK`. */
  private mend(call: number, timeS: number, latestS: number, trip: TripRow): number {
    const warn = (message: string): void => this.warnings.add('stop_times.txt', this.lines[call], message, trip.id);
    if (latestS - timeS <= SLIP_S) {
      warn('a time is a little earlier than the one before it, so it is moved up');
      return latestS;
    }
    const nextDayS = timeS + Math.ceil((latestS - timeS) / DAY_S) * DAY_S;
    if (nextDayS - latestS <= DAY_S / 4 && nextDayS <= LATEST_S) return nextDayS;
    warn('a time is earlier than the one before it, so the trip is left out');
    return BLANK;
  }
}
