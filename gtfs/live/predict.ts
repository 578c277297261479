import { HOUR_MS } from '../clock.ts';
import type { Call, Course, Instant, StopId } from '../types.ts';
import { matchCalls } from './match-calls.ts';
import type { StopEvent, TripUpdate } from './snapshot.ts';

/** A time this far from the timetable's belongs to another day's run, or is garbage. */
export const MAX_DELAY_MS = 20 * HOUR_MS;

export interface Prediction {
  arrival: Instant | null;
  departure: Instant | null;
  isSkipped: boolean;
  /** The stop that the update names, which may be another platform. */
  stopId: StopId | null;
}

export function callsOfPart(course: Course, partIndex: number): Call[] {
  return course.calls.slice(course.parts[partIndex].firstCallIndex, course.parts[partIndex + 1]?.firstCallIndex);
}

/** One prediction for each of a trip's calls. A delay carries on, past skipped stops, until the next update. */
export function predictCalls(calls: readonly Call[], update: Pick<TripUpdate, 'delayS' | 'stops'>): Prediction[] {
  const matched = matchCalls(calls, update.stops);
  let carriedMs = delayMsOf({ time: null, delayS: update.delayS }, 0);

  return calls.map((call, index) => {
    const stop = matched[index];
    const stopId = stop?.stopId ?? null;
    if (stop?.isSkipped) return { arrival: null, departure: null, isSkipped: true, stopId };
    const arrivalDelayMs = stop ? delayMsOf(stop.arrival, call.arrival) : null;
    if (stop) carriedMs = delayMsOf(stop.departure, call.departure) ?? arrivalDelayMs;
    if (carriedMs === null) return { arrival: null, departure: null, isSkipped: false, stopId };
    return {
      arrival: call.arrival + (arrivalDelayMs ?? carriedMs),
      departure: call.departure + carriedMs,
      isSkipped: false,
      stopId,
    };
  });
}

function delayMsOf(event: StopEvent | null, scheduled: Instant): number | null {
  if (!event) return null;
  const delayMs = event.time === null ? (event.delayS ?? NaN) * 1000 : event.time - scheduled;
  return Math.abs(delayMs) <= MAX_DELAY_MS ? delayMs : null;
}
