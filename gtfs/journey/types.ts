import type { Instant, LatLon, Route, RouteId, Stop, StopId, TripId, TripRef } from '../types.ts';

/** Any of some stops, where a station stands for its platforms; or a point. */
export type JourneyEnd = { stopIds: StopId[] } | LatLon;

/** What live data says of one run. */
export interface RunNews {
  trip: TripRef;
  isCancelled: boolean;
  /** One for each of the trip's own calls. A time that is null is the timetable's. */
  calls: { arrival: Instant | null; departure: Instant | null; canBoard: boolean; canAlight: boolean }[];
}

export interface JourneyQuery {
  from: JourneyEnd;
  to: JourneyEnd;
  at: Instant;
  /** `last`: the last that arrives before the night that `at` is in, or is followed by, is over. */
  when?: 'leave' | 'arrive' | 'last';
  /** The longest of any one walk, in a straight line. */
  walkM?: number;
  /** Leaves out the stops and trips that the feed says a wheelchair cannot use. */
  isStepFree?: boolean;
  /** Goes on to later departures, or with `arrive` to earlier ones, until it has this many. */
  atLeast?: number;
  /** For a rider who gets off this run at `at`, at the one stop of `from`: the first vehicle is then a change. */
  after?: TripRef;
  live?: RunNews[];
  /** Keeps to the feed's own calendar once it has run out. */
  asPublished?: boolean;
}

export interface WalkLeg {
  kind: 'walk';
  from: Stop | LatLon;
  to: Stop | LatLon;
  departure: Instant;
  arrival: Instant;
  /** In a straight line. */
  distanceM: number;
}

export interface RideLeg {
  kind: 'ride';
  trip: TripRef;
  route: Route;
  headsign: string;
  from: Stop;
  to: Stop;
  /** Places in `course(trip).calls`, which tell a loop's two visits apart. */
  fromIndex: number;
  toIndex: number;
  departure: Instant;
  arrival: Instant;
  /** Null where live data says nothing of the departure. */
  delayS: number | null;
  /** False where the feed gives only a headway. */
  isExact: boolean;
  /** The rider stays aboard from the leg before. */
  stayOn: boolean;
}

export type JourneyLeg = WalkLeg | RideLeg;

export interface Journey {
  departure: Instant;
  arrival: Instant;
  vehicles: number;
  legs: JourneyLeg[];
}

/** A vehicle at a stop, on one side of a change. */
export interface ChangeSide {
  stopId: StopId;
  routeId?: RouteId;
  tripId?: TripId;
}

/** Work that pauses often, so that whoever drives it can answer other questions meanwhile, or give it up. */
export type Steps<Result> = Generator<void, Result, void>;

export interface JourneyQueries {
  /** In the order of their departures. Empty where there is no way. */
  plan(query: JourneyQuery): Journey[];
  planInSteps(query: JourneyQuery): Steps<Journey[]>;
  /** The seconds that a change needs, from one vehicle's arrival to the next one's departure. Null if forbidden. */
  changeS(from: ChangeSide, to: ChangeSide): number | null;
}
