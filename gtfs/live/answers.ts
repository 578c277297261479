import type { Course, Instant, LatLon, StopId } from '../types.ts';
import type { StopEvent, StopUpdate } from './snapshot.ts';
import type { AddedCall, ServiceAlert, StopCall } from './types.ts';

export const ANSWER_VERSION = 1;

export interface Answer {
  version: typeof ANSWER_VERSION;
  /** The agency's own timestamp, so that no cache on the way can make an answer look younger. Null with no data. */
  madeAt: Instant | null;
  /** How far `madeAt` was moved back, as the agency's clock is ahead of the relay's. Either may be the wrong one. */
  agencyAheadMs?: number;
  /** Changes when the subject's alerts do, and is absent with none, so that their text is fetched only once. */
  alertsTag?: string;
}

export interface StopAnswer extends Answer {
  calls: StopCall[];
  /** Absent with none. */
  added?: AddedCall[];
}

/** The answer to a question with `wantsCourse`. It is asked once: the run's predictions then come like any other's. */
export interface CourseAnswer extends Answer {
  /** Null where the feed adds no such run, and absent from an older relay. */
  course?: Course | null;
}

/** A run's update as the agency gave it. The phone matches it to its own course, whichever version that is from. */
export interface RunAnswer {
  madeAt: Instant;
  isCancelled?: true;
  delayS?: number;
  /** For a rider who gets off: a call with its drop-off withdrawn is skipped. */
  stops: StopRow[];
  /** What holds instead for a rider who gets on, at calls where only one of the two is withdrawn. */
  boarding?: StopRow[];
}

export interface TripAnswer extends Answer {
  /** One for each run asked about. */
  runs: (RunAnswer | null)[];
  vehicle?: LatLon & { at: Instant };
}

export interface AlertsAnswer extends Answer {
  alerts: (ServiceAlert & { before?: Instant })[];
}

/** Seconds after the run's `madeAt`, or a delay in seconds. */
type PackedEvent = number | { delayS: number } | null;

/** Rows, as a ride fetches some twenty of these. With no `departure`, it equals the arrival. */
export type StopRow = [
  stopId: StopId | [stopId: StopId, stationId: StopId] | null,
  sequence: number | null,
  arrival: PackedEvent | 'skipped',
  departure?: PackedEvent,
];

export function packStop(stop: StopUpdate, madeAt: Instant): StopRow {
  const pack = (event: StopEvent | null): PackedEvent =>
    event?.time != null
      ? Math.round((event.time - madeAt) / 1000)
      : event?.delayS != null
        ? { delayS: event.delayS }
        : null;
  const place: StopRow[0] = stop.stopId !== null && stop.stationId ? [stop.stopId, stop.stationId] : stop.stopId;
  if (stop.isSkipped) return [place, stop.sequence, 'skipped'];
  const [arrival, departure] = [pack(stop.arrival), pack(stop.departure)];
  const isOneTime = JSON.stringify(arrival) === JSON.stringify(departure);
  return isOneTime ? [place, stop.sequence, arrival] : [place, stop.sequence, arrival, departure];
}

export function unpackStop([place, sequence, arrival, departure]: StopRow, madeAt: Instant): StopUpdate {
  const unpack = (event: PackedEvent): StopEvent | null =>
    typeof event === 'number' ? { time: madeAt + event * 1000, delayS: null } : event && { time: null, ...event };
  const where = Array.isArray(place) ? { stopId: place[0], stationId: place[1] } : { stopId: place };
  if (arrival === 'skipped') return { ...where, sequence, isSkipped: true, arrival: null, departure: null };
  return {
    ...where,
    sequence,
    isSkipped: false,
    arrival: unpack(arrival),
    departure: unpack(departure === undefined ? arrival : departure),
  };
}
