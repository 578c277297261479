import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Branch, Course, CourseTo, Instant, LatLon, OtherRun, Stop, StopId, Zone } from '../../gtfs/types.ts';

export interface Fix extends LatLon {
  at: Instant;
  accuracyM: number;
  speedMps: number | null;
}

/** How far ahead of the stop the rider wants to be woken. */
export type Lead =
  { kind: 'time'; seconds: number } | { kind: 'stops'; count: number } | { kind: 'distance'; metres: number };

export interface Walk {
  /** In a straight line. */
  distanceM: number;
  durationS: number;
}

/** What ties a leg to the journey around it. */
export interface JourneyLinks {
  /** The seconds needed between the arrival of the leg before and this one's departure. */
  changeS?: number;
  /** The vehicle of the leg before goes on as this one. */
  stayOn?: true;
  /** To the boarding stop, from the journey's start or from the leg before. */
  walkBefore?: Walk;
  /** From the last leg's stop to where the journey ends. */
  walkAfter?: Walk & { to: Stop | LatLon };
  /** What the rider asked of the planner, which holds for any other way that is offered. */
  needs?: { walkM?: number; isStepFree?: boolean };
}

export type LegPlan =
  /** A chosen bus, from one of its calls to another, with what else the rider may board there. */
  | ({
      kind: 'trip';
      course: Course;
      fromIndex: number;
      toIndex: number;
      otherRuns?: OtherRun[];
      branches?: Branch[];
    } & JourneyLinks)
  /** Already on board, on one of these runs. */
  | { kind: 'onboard'; destination: Stop; candidates: CourseTo[] }
  | { kind: 'stop'; destination: Stop };

export interface RidePlan {
  legs: LegPlan[];
  lead: Lead;
  /** Where the ride is, whatever timetable is opened meanwhile. A ride of version 1 has none. */
  city?: { id: string; name: string; zone: Zone; relayUrl: string | null };
}

export type RideEvent =
  /** As the phone gave it. Without `now`, its own time is taken for the clock. `receivedAt` is for one from before the ride. */
  | { kind: 'fix'; fix: Fix; now?: Instant; receivedAt?: Instant }
  | { kind: 'tick'; now: Instant }
  /** The phone's clock has moved by this much more than a steady one. Unless `isSure`, the phone may only have slept. */
  | { kind: 'clock-jump'; now: Instant; jumpMs: number; isSure: boolean }
  /** For the course in the ride's view, or the next leg's. Null when live data no longer has the trip. */
  | { kind: 'live'; now: Instant; tripId: string; live: LiveCourse | null }
  /** The rider says that they are on the chosen bus. */
  | { kind: 'confirm-bus'; now: Instant }
  /** "I'm on board": the vehicle has just left this stop, or else the boarding stop. */
  | { kind: 'on-board'; now: Instant; stopId?: StopId }
  | { kind: 'still-waiting'; now: Instant }
  /** "I'm awake": silence, and keep the countdown. Also acknowledges a warning. */
  | { kind: 'awake'; now: Instant }
  /** "Stop alarm": ends the ride, or at a change only this leg's alarm. The next leg begins at once, unless `waitsToGetOff`. */
  | { kind: 'stop-alarm'; now: Instant; waitsToGetOff?: boolean }
  | { kind: 'set-lead'; now: Instant; lead: Lead }
  | { kind: 'set-destination'; now: Instant; toIndex: number }
  | { kind: 'add-leg'; now: Instant; leg: LegPlan }
  /** Another way: these take the place of the leg at `legIndex` and of all after it. */
  | { kind: 'replace-legs'; now: Instant; legIndex: number; legs: LegPlan[] };

export type AlertKind = 'wake' | 'next' | 'passed' | 'wrong-way' | 'stalled' | 'cancelled' | 'skipped';

export type RideEffect =
  /** A silent alert is shown but not sounded. */
  { kind: 'alert'; alert: AlertKind; legIndex: number; isSilent: boolean } | { kind: 'silence' } | { kind: 'end' };

export type RideNotice =
  | 'cancelled'
  | 'skipped'
  | 'wrong-way'
  | 'stalled'
  | 'detour'
  | 'imprecise'
  | 'stuck'
  | 'misplaced'
  | 'set-afresh'
  | 'other-bus'
  | 'short-ride';

export interface Boarding {
  stop: Stop;
  leavesAt: Instant;
  /** Zero at the stop, and where nothing says how far away the rider is. */
  walkS: number;
  setOffAt: Instant | null;
}

/** The next leg's departure, and whether the rider will make it. */
export interface Change {
  stop: Stop;
  leavesAt: Instant;
  outlook: 'fine' | 'tight' | 'doubtful' | 'missed' | 'cancelled';
}

/** Why the plan may not get the rider there, and from where and when another way could start. */
export interface Setback {
  /** `gone`: the leg began after its vehicle was due to leave. */
  cause: 'change' | 'gone' | 'cancelled' | 'wrong-way' | 'passed';
  /** The first leg that another way would replace. */
  legIndex: number;
  /** Whether the rider has first to get off at `from`. */
  isAboard: boolean;
  from: Stop | LatLon;
  at: Instant;
}

/** What the screen shows of a ride. */
export interface RideView extends LegView {
  boarding: Boarding | null;
  change: Change | null;
  setback: Setback | null;
  /** While a stopped leg waits for the rider to get off: the next leg's `blindWakeAt`. */
  onwardWakeAt: Instant | null;
}

/** What it shows of the leg under way. */
export interface LegView {
  /** The ride's own clock, which every time here is on. */
  now: Instant;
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
  /** The rider has stopped this leg's alarm, and has yet to get off. */
  isLegStopped: boolean;
  /** What "Stop alarm" would end. */
  stopEnds: 'leg' | 'ride';
  /** Why `wakeAt` is well ahead of the lead: the rider is out of sight, or may be on an earlier vehicle. */
  earlyFor: 'unseen' | 'other-run' | null;
  isStopNext: boolean;
  /** Whether the rider is known to be on this very vehicle. */
  isConfirmed: boolean;
  notices: RideNotice[];
  /** Where the destination is skipped: the open calls on either side of it. */
  alternativeIndexes: number[];
  /** The stop that the rider chose, while it is skipped. `destination` is then the one that they are woken for. */
  skippedStop: Stop | null;
  /** Signs of the rider's own route that part from their line ahead. */
  wrongSigns: string[];
  /** On the wrong branch: where to get off. */
  wayOut: Stop | null;
  /** Whether it would help to be told where the rider is: that they have boarded, or which stop they have just left. */
  question: 'boarded' | 'last-stop' | null;
}

export type TripPlan = Extract<LegPlan, { kind: 'trip' }>;
