import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { AlertKind, Fix, RidePlan } from './types.ts';

export const RIDE_FORMAT_VERSION = 1;

/** Plain JSON. `plan` stays the same object until the rider changes it, so it can be stored apart from `state`. */
export interface Ride {
  plan: RidePlan;
  state: RideState;
}

export interface RideState {
  now: Instant;
  legIndex: number;
  leg: LegState;
  receiver: Receiver;
  ringing: AlertKind | null;
  isOver: boolean;
}

/** What is remembered of the phone's fixes, to judge the next one. */
export interface Receiver {
  /** The last fix that was believed. */
  good: Fix | null;
  /** The last of a string of fixes that began with a jump. */
  doubted: { fix: Fix; since: Instant } | null;
  /** The last fix's own time, and the clock when it came. */
  stamp: { at: Instant; now: Instant } | null;
  /** Since when every fix has been too wide to place. */
  wideSince: Instant | null;
}

/** One account of where on a line the fixes have been. */
export interface Track {
  runIndex: number;
  alongM: number;
  at: Instant;
  /** The furthest that it has been, less what the rider could since have walked back. */
  highM: number;
  lowM: number;
  /** How badly it explains the fixes, beside the best track. */
  cost: number;
}

/** Sums over the ride so far, in which older stretches fade. */
export interface Pace {
  nowS: number;
  nowPlannedS: number;
  recentS: number;
  recentM: number;
  overallS: number;
  overallPlannedS: number;
}

/** Where on its line the bus was last seen, with the rider on it. */
export interface Sighting {
  runIndex: number;
  alongM: number;
  at: Instant;
  /** Where the rider was first seen on this run. */
  startM: number;
  pace: Pace;
}

/** The rider's movement as the crow flies, which needs no route. */
export interface Approach {
  fix: Fix;
  /** The fix that movement is measured from: far enough back for noise not to pass for speed. */
  mark: Fix;
  speedMps: number;
  /** Fading sums of time, ground covered, and ground gained on the destination. */
  elapsedS: number;
  movedM: number;
  closedM: number;
  /** The distance to the destination when the ride last went as planned. */
  plannedM: number;
  nearestM: number;
}

export interface LiveState {
  course: LiveCourse | null;
  /** How late the vehicle was where it last reported. */
  vehicleDelayS: number | null;
  /** These outlast the prediction that brought them, until another takes them back. */
  isCancelled: boolean;
  skippedIndexes: number[];
  /** How far the bus had come when the rider was told that it skips their stop. */
  skippedFromM: number;
  /** Whether the rider is on the vehicle that live data describes. */
  bus: 'unknown' | 'seen' | 'told' | 'other';
}

export interface LegState {
  startedAt: Instant;
  /** Best first. */
  tracks: Track[];
  sighting: Sighting | null;
  approach: Approach | null;
  /** The last moment at which the rider is known not to have left. */
  waitingAt: Instant | null;
  wasAtStop: boolean;
  offLineSince: Instant | null;
  /** Under way, but away from the line. */
  hasStrayed: boolean;
  live: LiveState;
  given: AlertKind[];
  hasSoundedNext: boolean;
  answeredAt: Instant | null;
  arrivedAt: Instant | null;
  shownArrival: Instant | null;
}

export const NO_FIXES: Receiver = { good: null, doubted: null, stamp: null, wideSince: null };
export const NO_LIVE: LiveState = {
  course: null,
  vehicleDelayS: null,
  isCancelled: false,
  skippedIndexes: [],
  skippedFromM: 0,
  bus: 'unknown',
};

export function newLeg(startedAt: Instant, waitingAt: Instant | null): LegState {
  return {
    startedAt,
    tracks: [],
    sighting: null,
    approach: null,
    waitingAt,
    wasAtStop: false,
    offLineSince: null,
    hasStrayed: false,
    live: NO_LIVE,
    given: [],
    hasSoundedNext: false,
    answeredAt: null,
    arrivedAt: null,
    shownArrival: null,
  };
}
