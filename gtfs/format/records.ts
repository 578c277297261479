import type { Access, Attribution, Bounds, LatLon, RouteId, StopId, TripId, Wheelchair, Zone } from '../types.ts';

// Records name each other by index. Names are the feed's own. Days are day numbers, as in clock.ts.

export interface FeedRecord {
  publisher: string | null;
  publisherUrl: string | null;
  version: string | null;
  /** `feed_end_date`: the last day for which the publisher vouches. */
  vouchedDay?: number;
  agencies: AgencyRecord[];
  zone: Zone;
  /** The first and last days on which any trip runs. */
  firstDay: number;
  lastDay: number;
  /** The latest time of any call, in seconds into its service day. */
  latestS: number;
  /** Of the served stops. */
  bounds: Bounds;
  /** Where service is densest. */
  centre: LatLon;
  isSample: boolean;
  /** Served stops, routes with trips, and trips. */
  counts: { stops: number; routes: number; trips: number };
  /** In the order of their ids. Absent with none, and from a file that was compiled without them. */
  stationParts?: StationPart[];
}

/** An entrance, a node or a boarding area, which an alert may name. */
export type StationPart = [id: StopId, parentId: StopId];

export interface AgencyRecord {
  id: string;
  name: string;
  url: string | null;
}

/** A stop, platform or station, served or not. Entrances, nodes and boarding areas are `StationPart`s. */
export interface StopRecord extends LatLon {
  index: number;
  id: StopId;
  code: string | null;
  name: string;
  isStation: boolean;
  station: number | null;
  platform: string | null;
  /** A platform that does not say has its station's. */
  wheelchair: Wheelchair;
  /** The way its vehicles leave. Null where they leave in opposite directions, and for a station. */
  bearingDeg: number | null;
  /** Calls open to riders, over every run of every trip. A station has its platforms' sum. */
  callCount: number;
}

export interface RouteRecord {
  index: number;
  id: RouteId;
  agency: number;
  /** Either name may be empty, but not both. */
  shortName: string;
  longName: string;
  /** The feed's `route_type`, basic or extended. */
  type: number;
  /** `#rrggbb`. */
  color: string | null;
  textColor: string | null;
  /** Empty for a route without trips. */
  patterns: number[];
}

export interface ServiceRecord {
  index: number;
  /** The weekly rule holds on these days, both included. */
  firstDay: number;
  lastDay: number;
  /** Bit 0 is Monday. Zero where there are only exceptions. */
  weekdays: number;
  /** Days that differ from the weekly rule, in order. */
  addedDays: number[];
  removedDays: number[];
  /** Runs on a day of this service. */
  runCount: number;
}

/** What trips share when they differ only in their times. */
export interface PatternRecord {
  index: number;
  route: number;
  direction: 0 | 1 | null;
  /** The feed's `trip_headsign`. May be empty. */
  headsign: string;
  /** Null where the feed has no shape that fits the stops. */
  shape: number | null;
  /** Over all services, counting each run of a trip on frequencies. */
  runCount: number;
  /** The first departure and the last time of any run, in seconds into the service day. */
  earliestS: number;
  latestS: number;
  /** Holds its line and its stops. */
  bounds: Bounds;
}

export interface CallRecord {
  stop: number;
  sequence: number;
  /** As the feed says, even at the first and last calls. */
  pickup: Access;
  dropOff: Access;
  /** The feed's `stop_headsign`. */
  headsign: string | null;
  /** Along the pattern's line, as `distancesAlongM` sums it. Never less than the call before. */
  alongM: number;
}

/** Seconds after a run's first departure, for each call. They never go back. */
export interface Timing {
  arrivalsS: Int32Array;
  departuresS: Int32Array;
}

export interface Frequency {
  startS: number;
  /** No run leaves at or after this. */
  endS: number;
  headwayS: number;
  isExact: boolean;
}

/** A trip that may be the vehicle's next. The first of a trip's successors that runs on the day decides. */
export interface Successor {
  trip: number;
  /** 1 where it belongs to the next service day. */
  daysLater: number;
  /** False where riders have to get off, or would gain nothing by staying on. */
  isThrough: boolean;
}

export interface TripRecord {
  /** Its place among all trips, in the order of their ids. */
  index: number;
  pattern: number;
  service: number;
  /** The first departure, in seconds into the service day. On frequencies, that of the first run. */
  startS: number;
  timing: Timing;
  wheelchair: Wheelchair;
  /** Empty for an ordinary trip. */
  frequencies: readonly Frequency[];
  successors: readonly Successor[];
}

/** An ordinary trip, or one departure of a trip on frequencies. */
export interface RunRecord {
  trip: TripRecord;
  startS: number;
  isExact: boolean;
}

/** A row of `transfers.txt` that bears on a change of vehicle. Its stops may be stations. */
export interface TransferRecord {
  from: number;
  to: number;
  /** Null where the change is forbidden. */
  leastS: number | null;
  fromRoute?: number;
  toRoute?: number;
  fromTrip?: TripId;
  toTrip?: TripId;
}

/** Parts that a file may lack, and that a reader which does not know them passes over. */
export interface Extras {
  transfers?: TransferRecord[];
  translations?: TranslationsRecord;
  stopZones?: StopZoneRecord[];
  /** By trip index. Empty for a trip that has none. */
  tripNumbers?: string[];
  attributions?: Attribution[];
}

/** A zone whose clocks differ from the agency's. A platform is not listed, as it takes its station's. */
export interface StopZoneRecord {
  zone: Zone;
  stopIds: StopId[];
}

export interface TranslationsRecord {
  /** That of the feed's own names. Empty where it does not say. */
  language: string;
  /** Of stops' and routes' names and of signs, by language tag in small letters. */
  languages: [tag: string, pairs: [own: string, translated: string][]][];
}

/** Reads each part of the file when it is first asked for, and keeps it. Callers must not change what they get. */
export interface TimetableReader {
  feed(): FeedRecord;
  /** By index, which is the order of their ids. */
  stops(): StopRecord[];
  /** At least those within this many degrees north or south. At a start, that is far quicker than reading them all. */
  stopsAround(lat: number, reachDeg: number): StopRecord[];
  stopCount(): number;
  /** Without decoding every stop, which would hold up a favourite's departures. */
  stop(index: number): StopRecord;
  findStop(id: StopId): StopRecord | null;
  platformsOf(station: number): readonly number[];
  /** Patterns with a call at this very stop, open or closed, each once. */
  patternsAt(stop: number): readonly number[];
  routes(): RouteRecord[];
  findRoute(id: RouteId): RouteRecord | null;
  services(): ServiceRecord[];
  /** By service index, 1 where it runs on that day. */
  servicesOn(day: number): Uint8Array;
  patterns(): PatternRecord[];
  /** At least two. */
  calls(pattern: number): CallRecord[];
  /** The same, decoded on each call, for a caller that goes through every pattern and keeps none. */
  callsOnce(pattern: number): CallRecord[];
  /** Its shape, else its stops. */
  line(pattern: number): LatLon[];
  /** Longitude and latitude by turns. Decoded on each call, for drawing many shapes at once. */
  shapeLonLats(shape: number): Float64Array;
  /** In the order of `startS`. */
  trips(pattern: number): TripRecord[];
  /** In the order of `startS`, with frequencies spelled out. */
  runs(pattern: number): RunRecord[];
  /** The same, decoded on each call, for a caller that goes through them all and keeps few. */
  runsOnce(pattern: number): RunRecord[];
  extra<Name extends keyof Extras>(name: Name): Extras[Name];
  trip(index: number): TripRecord;
  tripId(index: number): TripId;
  findTrip(id: TripId): TripRecord | null;
  /** The trip that riders can stay on for. Its first call is at, or close to, this one's last. */
  nextTrip(trip: TripRecord, day: number): { trip: TripRecord; daysLater: number } | null;
  close(): void;
}
