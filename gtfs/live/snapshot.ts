import type { Instant, LatLon, RouteId, ServiceDate, StopId, TripId } from '../types.ts';

/** How live data names a run. Any part may be missing. */
export interface RunName {
  tripId: TripId | null;
  routeId: RouteId | null;
  directionId: number | null;
  date: ServiceDate | null;
  startS: number | null;
}

/** An arrival or a departure. `time` outranks `delayS`. */
export interface StopEvent {
  time: Instant | null;
  delayS: number | null;
}

export interface StopUpdate {
  stopId: StopId | null;
  sequence: number | null;
  /** Not in the feed: looked up for a stop that the trip does not have, which may be another platform. */
  stationId?: StopId;
  isSkipped: boolean;
  /** Both are null for NO_DATA. */
  arrival: StopEvent | null;
  departure: StopEvent | null;
}

export interface TripUpdate {
  run: RunName;
  madeAt: Instant;
  isCancelled: boolean;
  delayS: number | null;
  stops: StopUpdate[];
}

export interface VehicleReport extends LatLon {
  run: RunName;
  madeAt: Instant;
}

/** Whom an alert concerns: those who fit every part that is given. */
export interface AlertSelector {
  routeId: RouteId | null;
  routeType: number | null;
  directionId: number | null;
  stopId: StopId | null;
  run: RunName | null;
}

export interface Translation {
  language: string;
  text: string;
}

export interface FeedAlert {
  id: string;
  periods: { from: Instant; before: Instant }[];
  selectors: AlertSelector[];
  header: Translation[];
  description: Translation[];
}

/** One GTFS-Realtime message as plain data. It replaces the one before it whole. */
export interface Snapshot {
  madeAt: Instant;
  updates: TripUpdate[];
  vehicles: VehicleReport[];
  alerts: FeedAlert[];
}
