// What tabs and the service worker share about a ride. Nothing here may need a DOM.
import type { ServiceAlert } from '../../gtfs/live/types.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { Ride } from '../ride/index.ts';
import type { RideEvent, RideView } from '../ride/types.ts';

const SITE_PATH = (globalThis as { location?: { pathname: string } }).location?.pathname.replace(/[^/]*$/, '') ?? '/';
/** Keeps apart the rides of sites that share an origin. At the root, names are those of the first release. */
const SITE = SITE_PATH === '/' ? '' : `@${SITE_PATH}`;

/** The first release used these at every path. */
export const UNSCOPED = { lock: 'time-your-trip:ride', key: 'ride' };

/** The Web Lock held by whichever tab owns a ride. */
export const RIDE_LOCK = UNSCOPED.lock + SITE;
export const RIDE_CHANNEL = RIDE_LOCK;

/** Every record of a ride under way has a key that starts with this one. */
export const RIDE_KEY = UNSCOPED.key + SITE;
/** Apart from the state, which changes far more often. */
export const PLAN_KEY = `${RIDE_KEY}:plan`;
/** Set when "Stop alarm" was tapped on a notification and no page has acted on it yet. */
export const STOP_REQUEST_KEY = `${RIDE_KEY}:stop-request`;
/** In localStorage: when a ride was last known to be under way. By it a ride that IndexedDB has lost is missed. */
export const RIDE_MARK_KEY = `${RIDE_KEY}:under-way`;
/** In sessionStorage. */
export const ENDED_RIDE_KEY = 'ended-ride';

export const STOP_ACTION = 'stop-alarm';
export const AWAKE_ACTION = 'awake';
export const ON_BOARD_ACTION = 'on-board';

/** Each has a tag of its own, so that none can overwrite another. */
export const NOTIFICATION_TAGS = {
  alarm: `ride-alarm${SITE}`,
  progress: `ride-progress${SITE}`,
  warning: `ride-warning${SITE}`,
};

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
export type RideCommand =
  WithoutNow<Exclude<RideEvent, { kind: 'fix' | 'tick' | 'clock-jump' | 'live' }>> | { kind: 'end' };

export type FixEvent = Extract<RideEvent, { kind: 'fix' }>;

/** A ride as it stood at one moment. */
export interface RideCopy {
  ride: Ride;
  /** Tells rides apart: one that replaces another has a later one. */
  setAt: Instant;
}

export type RideMessage =
  /** From the owner. */
  | { kind: 'began' }
  /** The first release sends no `copy`, and no `isSaved`. */
  | {
      kind: 'view';
      view: RideView;
      revision: string;
      alerts: ServiceAlert[];
      sound: SoundState;
      copy?: RideCopy;
      isSaved?: boolean;
    }
  /** `wasGood`: whether the rider was woken. A tab of an earlier release knows it by this name. */
  | { kind: 'ended'; wasGood: boolean }
  | { kind: 'record'; text: string }
  /** To the owner. */
  | { kind: 'hello' }
  /** A frozen page hears late, so a command that is true only for a moment says until when. */
  | { kind: 'command'; command: RideCommand; expiresAt?: Instant }
  | FixEvent;
