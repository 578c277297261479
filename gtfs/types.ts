/** Accepts a plain string, but not another kind of id. */
type Id<Kind extends string> = string & { readonly idOf?: Kind };

/** Ids are the feed's own, so that they match live data and page addresses. */
export type StopId = Id<'stop'>;
export type RouteId = Id<'route'>;
export type TripId = Id<'trip'>;

/** Milliseconds since the epoch. */
export type Instant = number;
/** A service day, as YYYYMMDD. */
export type ServiceDate = string;

export interface LatLon {
  lat: number;
  lon: number;
}

export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

/** A time zone's offsets from UTC, carried in the timetable because a device's own rules may be old. */
export interface Zone {
  name: string;
  /** `offsetsMin[i]` holds until `changes[i]`; the last offset holds from the last change on. East is positive. */
  offsetsMin: number[];
  changes: Instant[];
}

export type Compass = 'north' | 'east' | 'south' | 'west';
export type Mode = 'bus' | 'tram' | 'metro' | 'rail' | 'ferry' | 'cable' | 'other';
export type Wheelchair = 'yes' | 'no' | 'unknown';
/** Whether a rider may get on, or off, at a call. */
export type Access = 'regular' | 'none' | 'phone' | 'driver';

export interface Route {
  id: RouteId;
  /** As riders say it: "99", or "SeaBus" where the feed has no short name. */
  name: string;
  /** Empty where it would only repeat `name`. */
  longName: string;
  /** "Alder – Cedar", where the feed has no long name. It changes with the timetable, so it is not part of a name. */
  termini?: string;
  mode: Mode;
  /** The agency's own word for the mode, such as "SkyTrain". */
  modeName?: string;
  /** `#rrggbb`, where the feed gives one. */
  color: string | null;
  textColor: string | null;
  agency: string;
  /** Only in a search's result: the number of its train that was asked for. */
  foundNumber?: string;
}

export interface Stop extends LatLon {
  id: StopId;
  /** The number on the sign. */
  code: string | null;
  /** As riders say it: "E Broadway @ Clark Dr". */
  name: string;
  /** As the feed spells it: "Westbound E Broadway @ Clark Dr". */
  feedName: string;
  /** The way its vehicles leave: as the agency names it, else from `bearingDeg`. */
  direction: Compass | null;
  /** Clockwise from north. Null where vehicles leave in opposite directions. */
  bearingDeg: number | null;
  isStation: boolean;
  stationId: StopId | null;
  platform: string | null;
  wheelchair: Wheelchair;
  /** The name of one of `TimetableInfo.stopZones`. Absent where its clocks are the city's. */
  zoneName?: string;
}

export interface ServedStop extends Stop {
  routes: Route[];
  /** False where vehicles only set riders down, or none calls. */
  canBoard: boolean;
}

/** One run of a trip on one service day. */
export interface TripRef {
  tripId: TripId;
  date: ServiceDate;
  /** Only for a trip on frequencies: this run's first departure, in seconds into the service day. */
  startS?: number;
}

export interface Departure {
  trip: TripRef;
  /** The platform, where a station was asked for. */
  stopId: StopId;
  platform: string | null;
  /** The feed's `stop_sequence`. */
  sequence: number;
  /** This call's place in the trip's `Course.calls`. */
  callIndex: number;
  route: Route;
  headsign: string;
  /** The feed's `direction_id`. */
  directionId: 0 | 1 | null;
  scheduled: Instant;
  /** As its stop's. */
  zoneName?: string;
  /** A train's number. */
  number?: string;
  /** False where the feed gives only a headway. */
  isExact: boolean;
  pickup: Access;
  wheelchair: Wheelchair;
}

export interface Call {
  stop: Stop;
  /** The feed's `stop_sequence`, within its own trip. */
  sequence: number;
  arrival: Instant;
  departure: Instant;
  /** Distance along `Course.line`, as `distanceM` sums it. Never less than the call before. */
  alongM: number;
  pickup: Access;
  dropOff: Access;
  /** The feed has the stop in an impossible place, so `stop`'s position and `alongM` are guesses. */
  isMisplaced?: true;
}

/** The part of a course that is run as one trip. */
export interface CoursePart {
  trip: TripRef;
  route: Route;
  headsign: string;
  /** The feed's `direction_id`. */
  directionId: 0 | 1 | null;
  /** A train's number. */
  number?: string;
  /** Where this trip's calls begin in `Course.calls`. */
  firstCallIndex: number;
}

/** Everything about one vehicle's run, as plain data. */
export interface Course {
  /** The trip asked for, then any that the same vehicle carries on as. */
  parts: CoursePart[];
  /** Every call of every part, closed ones too. Where two parts join at one stop, its second call is closed. */
  calls: Call[];
  line: LatLon[];
  /** False where `line` only joins the stops. */
  hasShape: boolean;
  /** Those that its stops name, cut to the days around it, so that a ride needs no timetable to tell the time. */
  stopZones?: Zone[];
}

/** A course that a rider may be on, and the call at which they would get off. */
export interface CourseTo {
  course: Course;
  toIndex: number;
}

/** Another vehicle from the rider's stop that also goes to their destination. */
export interface OtherRun {
  departure: Instant;
  arrival: Instant;
}

/** Another line from the rider's stop that does not go to their destination. */
export interface Branch {
  route: Route;
  headsign: string;
  /** How far along the rider's course the last stop that they share is. */
  partsAtM: number;
  /** From its last stop on the rider's line to the first few off it. Null where it goes no further. */
  onward: Course | null;
  /** Where it ends, if that is on the rider's line or just off it. */
  terminus: Stop | null;
}

export interface Attribution {
  name: string;
  url: string | null;
}

export interface TimetableInfo {
  /** The agency, or the city where a preset names it. */
  name: string;
  agencies: { name: string; url: string | null }[];
  /** Whom else the feed credits. */
  attributions?: Attribution[];
  feedVersion: string | null;
  zone: Zone;
  /** Of the stops whose clocks are not the city's. */
  stopZones?: Zone[];
  firstDate: ServiceDate;
  /** After this it is out of date. Weeks in which only a remnant of the service runs do not count. */
  lastDate: ServiceDate;
  bounds: Bounds;
  /** Where service is densest. */
  centre: LatLon;
  isSample: boolean;
  presetId: string | null;
  /** Wording that the agency's terms require the app to show. */
  notice: string | null;
  counts: { stops: number; routes: number; trips: number };
}
