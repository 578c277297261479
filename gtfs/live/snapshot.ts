import type { Access, Instant, LatLon, RouteId, ServiceDate, StopId, TripId } from '../types.ts';

/** How live data names a run. Any part may be missing. */
export interface RunName {
  tripId: TripId | null;
  routeId: RouteId | null;
  directionId: number | null;
  date: ServiceDate | null;
  startS: number | null;
  /** From `modified_trip`, which then names the run too. Its stop sequences count the detoured calls, from 1. */
  modificationsId?: string;
}

/** How a run stands to the timetable. */
export type Relationship =
  'scheduled' | 'unscheduled' | 'cancelled' | 'deleted' | 'replacement' | 'added' | 'new' | 'duplicated';

/** An arrival or a departure. `time` outranks `delayS`, and both are null where only `scheduledTime` is given. */
export interface StopEvent {
  readonly time: Instant | null;
  readonly delayS: number | null;
  /** For a run whose times are not the timetable's. */
  readonly scheduledTime?: Instant;
}

/** The rare parts are optional, since a large feed holds a million of these. */
export interface StopUpdate {
  /** The assigned stop, where there is one. */
  stopId: StopId | null;
  sequence: number | null;
  /** Not in the feed: looked up for a stop that the trip does not have, which may be another platform. */
  stationId?: StopId;
  isSkipped: boolean;
  /** For a skipped stop and for NO_DATA, neither holds a prediction: each is null or has only `scheduledTime`. */
  arrival: StopEvent | null;
  departure: StopEvent | null;
  assignedStopId?: StopId;
  /** The feed's `stop_id`, where it differs from the assigned stop. */
  plannedStopId?: StopId;
  headsign?: string;
  pickup?: Access;
  dropOff?: Access;
}

/** The id, date and start are those of a duplicated run's copy. */
export interface TripProperties {
  tripId: TripId | null;
  date: ServiceDate | null;
  startS: number | null;
  headsign: string | null;
  shortName: string | null;
}

export interface TripUpdate {
  /** For a duplicated run, the trip that it copies. */
  run: RunName;
  relationship: Relationship;
  madeAt: Instant;
  /** Cancelled or deleted. */
  isCancelled: boolean;
  delayS: number | null;
  stops: StopUpdate[];
  properties: TripProperties | null;
  vehicleId: string | null;
}

interface VehicleOnRun {
  /** For a duplicated run, the copy. */
  run: RunName;
  relationship: Relationship;
  vehicleId: string | null;
  madeAt: Instant;
}

export interface VehicleReport extends VehicleOnRun, LatLon {}

/** The stop that a vehicle is at or is making for. A feed may give it with no position. */
export interface VehicleProgress extends VehicleOnRun {
  sequence: number | null;
  stopId: StopId | null;
  /** Without a sequence the reference ignores the status, so it is then 'inTransit'. */
  status: 'incoming' | 'stopped' | 'inTransit';
}

/** Whom an alert concerns: those who fit every part that is given. */
export interface AlertSelector {
  agencyId: string | null;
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

export type AlertEffect =
  | 'noService'
  | 'reducedService'
  | 'significantDelays'
  | 'detour'
  | 'additionalService'
  | 'modifiedService'
  | 'other'
  | 'unknown'
  | 'stopMoved'
  | 'none'
  | 'accessibilityIssue';

export interface Period {
  from: Instant;
  before: Instant;
}

export interface FeedAlert {
  id: string;
  /** When to show it. None means always. */
  periods: Period[];
  /** When its effect holds, which may begin well after it is first shown. None means always. */
  impactPeriods: Period[];
  effect: AlertEffect;
  selectors: AlertSelector[];
  header: Translation[];
  description: Translation[];
}

export interface StopSelector {
  sequence: number | null;
  stopId: StopId | null;
}

export interface ReplacementStop {
  /** One of the timetable's stops, or of the snapshot's. */
  stopId: StopId;
  /** From the arrival at the stop before `first`, or at the trip's first stop where that is `first`. */
  travelS: number | null;
}

/** The calls from `first` to `last`, both included, give way to `replacements`. With no `last`, none is dropped. */
export interface Modification {
  first: StopSelector;
  last: StopSelector | null;
  /** Added to every time after it. Those of several modifications add up. */
  propagatedDelayS: number;
  replacements: ReplacementStop[];
  alertId: string | null;
}

/** A detour. */
export interface TripModifications {
  /** What a run's `modificationsId` refers to. */
  id: string;
  tripIds: TripId[];
  /** For a trip on frequencies. None means every run. */
  startsS: number[];
  dates: ServiceDate[];
  modifications: Modification[];
}

/** A stop that the timetable lacks, as on a detour. */
export interface FeedStop {
  id: StopId;
  name: Translation[];
  code: Translation[];
  platform: Translation[];
  position: LatLon | null;
  stationId: StopId | null;
}

/** One GTFS-Realtime message as plain data. It replaces the one before it whole. */
export interface Snapshot {
  /** Set by a relay that has moved its timestamps back by this much. */
  agencyAheadMs?: number;
  madeAt: Instant;
  /** Of the timetable's own runs. */
  updates: TripUpdate[];
  /** For each feed, which of `updates` name a stop. Made while decoding, since on first use it would stall answers. */
  updatesByStop: Map<StopId, TripUpdate[]>[];
  vehicles: VehicleReport[];
  progress: VehicleProgress[];
  /** Of added, new and duplicated runs. One may borrow a timetabled trip's id, and says nothing of that trip. */
  extraUpdates: TripUpdate[];
  extraVehicles: VehicleReport[];
  extraProgress: VehicleProgress[];
  alerts: FeedAlert[];
  modifications: TripModifications[];
  stops: FeedStop[];
}

export function emptySnapshot(madeAt: Instant): Snapshot {
  return mergedAt(madeAt, []);
}

/** Several feeds of one kind as one. It is as new as the newest, and each update and vehicle keeps its own time. */
export function mergeSnapshots(snapshots: readonly Snapshot[]): Snapshot | null {
  if (snapshots.length <= 1) return snapshots.at(0) ?? null;
  return mergedAt(Math.max(...snapshots.map(({ madeAt }) => madeAt)), snapshots);
}

function mergedAt(madeAt: Instant, snapshots: readonly Snapshot[]): Snapshot {
  return {
    madeAt,
    agencyAheadMs: snapshots.find((one) => one.madeAt === madeAt)?.agencyAheadMs,
    updates: snapshots.flatMap((one) => one.updates),
    updatesByStop: snapshots.flatMap((one) => one.updatesByStop),
    vehicles: snapshots.flatMap((one) => one.vehicles),
    progress: snapshots.flatMap((one) => one.progress),
    extraUpdates: snapshots.flatMap((one) => one.extraUpdates),
    extraVehicles: snapshots.flatMap((one) => one.extraVehicles),
    extraProgress: snapshots.flatMap((one) => one.extraProgress),
    alerts: snapshots.flatMap((one) => one.alerts),
    modifications: snapshots.flatMap((one) => one.modifications),
    stops: snapshots.flatMap((one) => one.stops),
  };
}
