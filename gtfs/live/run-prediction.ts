import type { Timetable } from '../query/types.ts';
import type { Departure, StopId, TripRef } from '../types.ts';
import { callsOfPart, predictCalls, type Prediction } from './predict.ts';
import { RunFinder } from './runs.ts';
import type { Snapshot, StopEvent, StopUpdate, TripUpdate } from './snapshot.ts';
import type { StopCall } from './types.ts';

/** A snapshot's trip updates laid on a timetable. Each run is worked out when it is first asked about. */
export class RunPrediction {
  readonly runs: RunFinder<TripUpdate>;
  private readonly predictions = new Map<TripUpdate, Prediction[]>();

  constructor(
    readonly snapshot: Snapshot,
    readonly timetable: Timetable,
  ) {
    this.runs = new RunFinder(snapshot.updates, timetable);
  }

  /** With each stop's station where the trip does not have that stop, and delays counted from this very run. */
  updateFor(trip: TripRef): TripUpdate | null {
    const update = this.runs.find(trip);
    if (!update) return null;
    const plannedIds = new Set(this.timetable.course(trip)?.calls.map((call) => call.stop.id));
    const shiftS = trip.startS === undefined ? 0 : (update.run.startS ?? trip.startS) - trip.startS;
    const shift = (event: StopEvent | null): StopEvent | null =>
      event && { time: event.time, delayS: event.delayS === null ? null : event.delayS + shiftS };
    const stops = update.stops.map((stop): StopUpdate => {
      const stationId = stop.stopId === null || plannedIds.has(stop.stopId) ? null : this.stationOf(stop.stopId);
      return {
        ...stop,
        ...(stationId && { stationId }),
        arrival: shift(stop.arrival),
        departure: shift(stop.departure),
      };
    });
    return { ...update, stops, delayS: update.delayS === null ? null : update.delayS + shiftS };
  }

  /** Null where the snapshot has no update for the departure's run, which does not mean that it is on time. */
  callFor({ trip, stopId, sequence, scheduled, callIndex }: Departure): StopCall | null {
    const update = this.runs.find(trip);
    if (!update) return null;
    const call = { trip, stopId, sequence, scheduled, expected: null };
    if (update.isCancelled) return { ...call, status: 'cancelled' };
    const prediction = this.predict(trip, update).at(callIndex);
    if (prediction?.isSkipped) return { ...call, status: 'skipped' };
    const movedTo = prediction?.stopId && prediction.stopId !== stopId ? this.timetable.stop(prediction.stopId) : null;
    const expected = prediction?.departure ?? null;
    const status = expected === null ? 'scheduled' : 'live';
    return { ...call, expected, status, ...(movedTo?.platform && { platform: movedTo.platform }) };
  }

  stationOf(stopId: StopId): StopId | null {
    return this.timetable.stop(stopId)?.stationId ?? null;
  }

  private predict(trip: TripRef, update: TripUpdate): Prediction[] {
    let predictions = this.predictions.get(update);
    if (!predictions) {
      const course = this.timetable.course(trip);
      predictions = course ? predictCalls(callsOfPart(course, 0), this.updateFor(trip) ?? update) : [];
      this.predictions.set(update, predictions);
    }
    return predictions;
  }
}
