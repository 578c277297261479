import type { Departure, Instant, LatLon, RouteId } from '../types.ts';

export type CallStatus = 'scheduled' | 'live' | 'skipped' | 'cancelled';

export interface LiveDeparture extends Departure {
  expected: Instant | null;
  status: CallStatus;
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
