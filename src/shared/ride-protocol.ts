// What tabs and the service worker share about a ride. Nothing here may need a DOM.
import type { ServiceAlert } from '../../gtfs/live/types.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { RideEvent, RideView } from '../ride/types.ts';

/** The Web Lock held by whichever tab owns a ride. */
export const RIDE_LOCK = 'time-your-trip:ride';
export const RIDE_CHANNEL = 'time-your-trip:ride';

/** Every record of a ride under way has a key that starts with this one. */
export const RIDE_KEY = 'ride';
/** Apart from the state, which changes far more often. */
export const PLAN_KEY = 'ride:plan';
/** Set when "Stop alarm" was tapped on a notification and no page has acted on it yet. */
export const STOP_REQUEST_KEY = 'ride:stop-request';
/** In sessionStorage. */
export const ENDED_RIDE_KEY = 'ended-ride';

export const STOP_ACTION = 'stop-alarm';
export const ON_BOARD_ACTION = 'on-board';

/** Each has a tag of its own, so that none can overwrite another. */
export const NOTIFICATION_TAGS = { alarm: 'ride-alarm', progress: 'ride-progress', warning: 'ride-warning' };

/** To the service worker, from a page that is closing or reloading mid-ride: what to say if no page takes over. */
export interface LeavingMessage {
  kind: 'leaving-ride';
  title: string;
  options: NotificationOptions;
}

export interface RideNotificationData {
  /** Whether "Stop alarm" leaves nothing of the ride to go on with. */
  isLastLeg: boolean;
  isDemo: boolean;
}

export type SoundState = 'ok' | 'needs-tap' | 'paused' | 'stalled' | 'unsupported';

type WithoutNow<Event> = Event extends { now: number } ? Omit<Event, 'now'> : never;

/** What a rider can ask of a ride. The owner stamps it with the ride's own clock. */
export type RideCommand = WithoutNow<Exclude<RideEvent, { kind: 'fix' | 'tick' | 'live' }>> | { kind: 'end' };

export type FixEvent = Extract<RideEvent, { kind: 'fix' }>;

export type RideMessage =
  /** From the owner. */
  | { kind: 'began' }
  | { kind: 'view'; view: RideView; revision: string; alerts: ServiceAlert[]; sound: SoundState }
  /** `wasGood`: whether the rider was woken. A tab of an earlier release knows it by this name. */
  | { kind: 'ended'; wasGood: boolean }
  | { kind: 'record'; text: string }
  /** To the owner. */
  | { kind: 'hello' }
  /** A frozen page hears late, so a command that is true only for a moment says until when. */
  | { kind: 'command'; command: RideCommand; expiresAt?: Instant }
  | FixEvent;
