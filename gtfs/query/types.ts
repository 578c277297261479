import type { FixedLegQueries } from '../journey/fixed-legs.ts';
import type { JourneyQueries } from '../journey/types.ts';
import type {
  Branch,
  Course,
  CourseTo,
  Departure,
  Instant,
  LatLon,
  Mode,
  OtherRun,
  Route,
  RouteId,
  ServedStop,
  ServiceDate,
  Stop,
  StopId,
  TimetableInfo,
  TripId,
  TripRef,
} from '../types.ts';
import type { BoardLists, BoardQuery } from './board.ts';
import type { Hub, HubMember } from './hubs.ts';
import type { LinesQuery, NearbyLine } from './lines-near.ts';

export interface NearbyStop extends ServedStop {
  distanceM: number;
}

export type SearchResult = { kind: 'stop'; stop: ServedStop } | { kind: 'route'; route: Route };

/** Most recent first. */
export interface RecentChoices {
  stopIds: StopId[];
  routeIds: RouteId[];
}

/** What is remembered of a stop, so that it can be found again after a feed changes its ids. */
export type StopKey = Pick<Stop, 'id' | 'code' | 'feedName' | 'lat' | 'lon'>;
export type RouteKey = Pick<Route, 'id' | 'name' | 'longName'>;

/** One list of stops that a route runs. */
export interface RouteVariant {
  headsign: string;
  /** How it differs from the direction's main variant. */
  kind: 'main' | 'short-turn' | 'branch';
  /** For a branch, a stop on its way that the main variant does not serve. Null where only an end differs. */
  via: string | null;
  /** For a short turn: it passes some of the main variant's stops, as an express does. */
  skipsStops: boolean;
  tripCount: number;
  /** Only those open to riders. */
  stops: { stop: Stop; canBoard: boolean; canAlight: boolean }[];
  line: LatLon[];
}

export interface RouteDirection {
  headsign: string;
  /** The main variant first. */
  variants: RouteVariant[];
}

/** A route that passes a rider who says that they are on board. */
export interface RouteFit {
  route: Route;
  headsign: string;
  /** Indexes into `routeDirections(route.id)`, and into that variant's stops. */
  directionIndex: number;
  variantIndex: number;
  nextStopIndex: number;
  distanceM: number;
}

/** A departure that goes on to a chosen stop. */
export interface Connection {
  departure: Departure;
  /** The destination's place in `course(departure.trip).calls`. */
  toIndex: number;
  arrival: Instant;
}

/** The whole network, flat enough to cross threads cheaply. */
export interface Network {
  lines: { name: string; color: string | null; mode: Mode; hasShape: boolean; lonLats: Float32Array }[];
  /** Served stops, stations and hubs, without a station's platforms. `weight` is its count of calls. */
  stops: {
    ids: StopId[];
    names: string[];
    lonLats: Float64Array;
    /** NaN where there is none. */
    bearingsDeg: Float32Array;
    isStation: Uint8Array;
    /** 1 for a bay, or any other stop for which its hub stands. */
    isInHub: Uint8Array;
    /** 1 where anything but a bus calls: a train, tram, ferry or cable car. */
    isRail: Uint8Array;
    weights: Uint32Array;
  };
}

/**
 * The questions that an open timetable answers. A station stands for its platforms.
 * Past the last day, each day runs as the same weekday of the last ordinary week.
 */
export interface Timetable extends FixedLegQueries, JourneyQueries {
  info(): TimetableInfo;
  /** Takes a hub's id too. */
  stop(id: StopId): ServedStop | null;
  /** The station of an entrance or a passage, or the platform of a boarding area. */
  parentOfPart(id: StopId): StopId | null;
  /** None for a stop that is not a station. */
  platformIds(stationId: StopId): StopId[];
  /** Null for a stop that stands alone, and for a station with no bays beside it. */
  hub(id: StopId): Hub | null;
  /** A hub's members, given the hub's own id. Else the stop alone. */
  membersOf(id: StopId): HubMember[];
  /** These stops, with each hub once in place of its own. */
  foldHubs(stopIds: StopId[]): ServedStop[];
  /** Several stops may share a code. */
  stopsWithCode(code: string): ServedStop[];
  findStop(key: StopKey): ServedStop | null;
  /** Nearest first. With no radius, the nearest however far. */
  nearby(point: LatLon, options: { limit: number; radiusM?: number }): NearbyStop[];
  linesNear(query: LinesQuery): NearbyLine[];
  busiestStops(limit: number): ServedStop[];
  /** Matches that are among `recent` come first, behind only an exact stop code or route name. */
  search(text: string, limit?: number, recent?: RecentChoices): SearchResult[];
  /** As `search`, with each hub once in place of its stops, unless the text singles one out. */
  searchHubs(text: string, recent: SearchResult[]): SearchResult[];
  /** Builds the index now, while the rider reaches for the keyboard. Otherwise the first search does. */
  prepareSearch(): void;
  /** Every route that matches, best first. With no text, all of them. */
  searchRoutes(text: string): Route[];

  /**
   * Calls that a rider can board, soonest first, both ends included. One whose `trip.date` is after
   * `info().lastDate` may come from the last ordinary week, unless `asPublished` keeps to the feed's own calendar.
   */
  departures(query: {
    stopId: StopId;
    from: Instant;
    until: Instant;
    routeId?: RouteId;
    asPublished?: boolean;
  }): Departure[];
  /** Departures as the app lists them: a layover once, a terminus never, and the day's last marked. */
  board(query: BoardQuery): BoardLists;
  /** The first few from `from` on, however many days off. */
  nextDepartures(query: {
    stopId: StopId;
    from: Instant;
    limit: number;
    routeId?: RouteId;
    headsign?: string;
  }): Departure[];
  /** A service day, so its times past 24:00 come last. */
  departuresOn(query: { stopId: StopId; date: ServiceDate; routeId?: RouteId }): Departure[];
  connections(query: {
    fromStopId: StopId;
    toStopId: StopId;
    from: Instant;
    limit: number;
    routeId?: RouteId;
  }): Connection[];

  /** In the order of their names, numbers by value. Routes without trips are left out. */
  routes(): Route[];
  route(id: RouteId): Route | null;
  /** The feed's `agency_id`, which may be empty, and `route_type`. */
  routeFacts(id: RouteId): { agencyId: string; type: number } | null;
  findRoute(key: RouteKey): Route | null;
  routeDirections(id: RouteId): RouteDirection[];
  /** Best fit first. */
  routesPassing(query: { point: LatLon; accuracyM: number; headingDeg: number | null; now: Instant }): RouteFit[];

  /** Null for an unknown trip. It does not ask whether the trip runs that day. */
  course(trip: TripRef): Course | null;
  /** What else a rider who means to take this run between two calls may board instead. */
  otherRuns(trip: TripRef, fromIndex: number, toIndex: number): { runs: OtherRun[]; branches: Branch[] };
  /** The runs of a trip on a service day: none, one, or many for a trip on frequencies. */
  runsOf(tripId: TripId, date: ServiceDate): TripRef[];
  /**
   * Runs of a route that a rider already on board may be on, in any direction, which go on to the stop or to its
   * twin across the street. Every pattern that does so has at least its run nearest in time.
   */
  coursesTowards(query: { routeId: RouteId; stopId: StopId; now: Instant }): CourseTo[];

  network(): Network;
  close(): void;
}
