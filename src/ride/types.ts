import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Course, CourseTo, Instant, LatLon, Stop } from '../../gtfs/types.ts';

export interface Fix extends LatLon {
  at: Instant;
  accuracyM: number;
  speedMps: number | null;
}

/** How far ahead of the stop the rider wants to be woken. */
export type Lead =
  { kind: 'time'; seconds: number } | { kind: 'stops'; count: number } | { kind: 'distance'; metres: number };

export type LegPlan =
  /** A chosen bus, from one of its calls to another. `nextBusAt` is when the one after it leaves for the same stop. */
  | { kind: 'trip'; course: Course; fromIndex: number; toIndex: number; nextBusAt?: Instant }
  /** Already on board, on one of these runs. */
  | { kind: 'onboard'; destination: Stop; candidates: CourseTo[] }
  | { kind: 'stop'; destination: Stop };

export interface RidePlan {
  legs: LegPlan[];
  lead: Lead;
}

export type RideEvent =
  /** `now` is when it was received. Without it, the fix's own time is taken for the clock. */
  | { kind: 'fix'; fix: Fix; now?: Instant }
  | { kind: 'tick'; now: Instant }
  /** For the course in the ride's view. Null when live data no longer has the trip. */
  | { kind: 'live'; now: Instant; tripId: string; live: LiveCourse | null }
  /** The rider says that they are on the chosen bus. */
  | { kind: 'confirm-bus'; now: Instant }
  /** "I'm awake": silence, and keep the countdown. Also acknowledges a warning. */
  | { kind: 'awake'; now: Instant }
  /** "Stop alarm": ends the ride, or at a transfer only this leg's alarm. */
  | { kind: 'stop-alarm'; now: Instant }
  | { kind: 'set-lead'; now: Instant; lead: Lead }
  | { kind: 'set-destination'; now: Instant; toIndex: number }
  | { kind: 'add-leg'; now: Instant; leg: LegPlan };

export type AlertKind = 'wake' | 'next' | 'passed' | 'wrong-way' | 'cancelled' | 'skipped';

export type RideEffect =
  /** A silent alert is shown but not sounded. */
  { kind: 'alert'; alert: AlertKind; legIndex: number; isSilent: boolean } | { kind: 'silence' } | { kind: 'end' };

export type RideNotice = 'short-ride' | 'imprecise' | 'detour' | 'wrong-way' | 'other-bus' | 'cancelled' | 'skipped';

/** What the screen shows of a ride. */
export interface RideView {
  /** `finding`: on board, with the run not yet known. */
  phase: 'finding' | 'waiting' | 'riding' | 'arrived' | 'passed' | 'over';
  /** As it stands after any change by the rider. */
  plan: RidePlan;
  legIndex: number;
  /** Each leg's destination, in order. */
  destinations: Stop[];
  destination: Stop;
  lead: Lead;
  /** Null on a stop alone, and while finding the run. `nextIndex` is the next call that the bus will make. */
  run: { course: Course; fromIndex: number; toIndex: number; nextIndex: number; alongM: number } | null;
  /** What the estimate rests on. With `none` there is no estimate, and no alarm can ring. */
  evidence: 'gps' | 'live' | 'timetable' | 'none';
  /** The likely arrival, held steady. */
  arrival: Instant | null;
  /** When the rider is likely to be woken. Null once they have been. */
  wakeAt: Instant | null;
  /** When the alarm will ring if nothing more is heard: the time to schedule on the audio clock. */
  blindWakeAt: Instant | null;
  stopsLeft: number | null;
  distanceM: number | null;
  position: LatLon | null;
  /** The alert that is sounding now. */
  ringing: AlertKind | null;
  hasWoken: boolean;
  isStopNext: boolean;
  /** Whether the rider is known to be on this very vehicle. */
  isConfirmed: boolean;
  notices: RideNotice[];
  /** Where the destination is skipped: the open calls on either side of it. */
  alternativeIndexes: number[];
  /** The stop that the rider chose, while it is skipped. `destination` is then the one that they are woken for. */
  skippedStop: Stop | null;
}

export type TripPlan = Extract<LegPlan, { kind: 'trip' }>;
