import type { Departure, Instant, LatLon, RouteId, StopId, TripRef } from '../types.ts';

export type CallStatus = 'scheduled' | 'live' | 'skipped' | 'cancelled';

export interface LiveDeparture extends Departure {
  /** By the device's clock, so that a countdown is right even where that clock is off. */
  expected: Instant | null;
  /** Negative when early. */
  delayS: number | null;
  status: CallStatus;
  /** The vehicle has been and gone, or the agency has deleted the trip. It is not to be shown. */
  isGone?: true;
  /** The timetable lacks this run, so its course comes from the relay: see `CourseAnswer`. */
  isAdded?: true;
}

/** A departure that the timetable lacks. Find it in the relay's course by `sequence`: feeds drop calls that are behind. */
export interface AddedCall extends Departure {
  expected: Instant | null;
  status: CallStatus;
}

/** What live data says of one call at a stop, named so that another version of the timetable can find it. */
export interface StopCall {
  trip: TripRef;
  stopId: StopId;
  sequence: number | null;
  scheduled: Instant | null;
  expected: Instant | null;
  status: CallStatus;
  /** Only where the vehicle has moved to another platform. */
  platform?: string;
  /** Not to be shown. For a phone that does not know this field, it is also cancelled, or expected in the past. */
  isGone?: true;
}

export interface StopLive {
  /** By the device's clock. Null where there are alerts but no fresh predictions. */
  madeAt: Instant | null;
  /** How far the device's clock is ahead of the times in `calls`. */
  clockAheadMs: number;
  calls: StopCall[];
  /** `StopAnswer.added`, as it came. */
  added?: AddedCall[];
  alerts: ServiceAlert[];
}

export interface ServiceAlert {
  id: string;
  header: string;
  description: string;
  routeIds: RouteId[];
}

/** What live data says of one course. */
export interface LiveCourse {
  /** When the agency measured this, not when it was fetched. */
  madeAt: Instant;
  isCancelled: boolean;
  /** One for each of `Course.calls`. */
  calls: { arrival: Instant | null; departure: Instant | null; isSkipped: boolean }[];
  vehicle: (LatLon & { at: Instant }) | null;
}
