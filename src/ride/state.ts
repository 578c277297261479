import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Instant, LatLon } from '../../gtfs/types.ts';
import type { AlertKind, Fix, RidePlan } from './types.ts';

/** Plain JSON. `plan` stays the same object until the rider changes it, so it can be stored apart from `state`. */
export interface Ride {
  plan: RidePlan;
  state: RideState;
}

export interface RideState {
  now: Instant;
  clockOffsetMs: number;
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
  /** The last fix of any worth, with the time that the phone put on it and the time that it came. */
  latest: { fix: Fix; stamp: number; receivedAt: Instant } | null;
  /** The last few places that were news, latest first. */
  visited: Fix[];
  /** Since when every fix has only repeated one of those. */
  echoSince: Instant | null;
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
  /** By the rider's word, and not by a fix. */
  isTold?: true;
}

/** The stretch of the line on which a rough fix puts the rider. `rearM` is null where they may not have left. */
export interface Glimpse {
  at: Instant;
  accuracyM: number;
  rearM: number | null;
  frontM: number;
  /** Whether they have been about the boarding stop, so that being beyond it means that they have left. */
  isFromStop: boolean;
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

/** Where on its line live data last had the vehicle. */
export interface VehiclePlace {
  alongM: number;
  at: Instant;
  /** By its own dated report, by a delay of unknown age, or by one that may be stale. */
  source: 'position' | 'delay' | 'stale-delay';
  standsSince: Instant;
  pace: Pace;
}

export interface LiveState {
  course: LiveCourse | null;
  /** Of the newest answer, even one that has since been dropped. */
  madeAt: Instant | null;
  delayS: number | null;
  /** When the vehicle was last expected at the boarding stop. */
  dueAt: Instant | null;
  place: VehiclePlace | null;
  /** These outlast the prediction that brought them, until another takes them back. */
  isCancelled: boolean;
  skippedIndexes: number[];
  /** How far the bus had come when the rider was told that it skips their stop. */
  skippedFromM: number;
  /** Whether the rider is on the vehicle that live data describes. */
  bus: 'unknown' | 'seen' | 'told' | 'other';
  /** When they said that they were. */
  toldAt: Instant | null;
}

/** What live data says of the next leg's vehicle at its boarding stop. */
export interface OnwardNews {
  departure: Instant | null;
  expiresAt: Instant;
  isCancelled: boolean;
}

export interface LegState {
  startedAt: Instant;
  /** Best first. */
  tracks: Track[];
  sighting: Sighting | null;
  /** Only while it is newer than any good fix. */
  glimpse: Glimpse | null;
  approach: Approach | null;
  /** The last moment at which the rider is known not to have left. */
  waitingAt: Instant | null;
  /** The soonest that they could then be at the boarding stop. */
  readyAt: Instant | null;
  wasAtStop: boolean;
  offLineSince: Instant | null;
  /** Under way, but away from the line. */
  hasStrayed: boolean;
  /** On a detour: the place on the line that the rider is level with. */
  abreast: { alongM: number; at: Instant } | null;
  /** Which of the plan's branches they are on, and how far along it. */
  branch: { index: number; alongM: number; since: Instant } | null;
  halt: (LatLon & { since: Instant }) | null;
  /** When they last got nearer to the stop than ever, and how near. */
  headway: { leftM: number; at: Instant } | null;
  live: LiveState;
  /** The call that they were told to use in place of a skipped one. */
  standInIndex: number | null;
  /** The wake proved early, and is to ring again. */
  isSetAfresh: boolean;
  given: AlertKind[];
  hasSoundedNext: boolean;
  answeredAt: Instant | null;
  /** Time that the clock has shown, and that may not have passed. */
  doubtedMs?: number;
  onward?: OnwardNews;
  /** Its alarm has been stopped, and it lasts only until the rider gets off. */
  isStopped?: true;
  arrivedAt: Instant | null;
  shownArrival: Instant | null;
}

export const NO_FIXES: Receiver = {
  good: null,
  doubted: null,
  latest: null,
  visited: [],
  echoSince: null,
  wideSince: null,
};
export const NO_LIVE: LiveState = {
  course: null,
  madeAt: null,
  delayS: null,
  dueAt: null,
  place: null,
  isCancelled: false,
  skippedIndexes: [],
  skippedFromM: 0,
  bus: 'unknown',
  toldAt: null,
};

export function newLeg(startedAt: Instant, waitingAt: Instant | null): LegState {
  return {
    startedAt,
    tracks: [],
    sighting: null,
    glimpse: null,
    approach: null,
    waitingAt,
    readyAt: null,
    wasAtStop: false,
    offLineSince: null,
    hasStrayed: false,
    abreast: null,
    branch: null,
    halt: null,
    headway: null,
    live: NO_LIVE,
    standInIndex: null,
    isSetAfresh: false,
    given: [],
    hasSoundedNext: false,
    answeredAt: null,
    arrivedAt: null,
    shownArrival: null,
  };
}
