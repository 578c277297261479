// All that the alarm's runtime knows of the world. `this-tab.ts` gives it the real one, and tests a fake.
import type { ReadonlySignal, Signal } from '@preact/signals';
import type { LiveCourse, ServiceAlert } from '../../gtfs/live/types.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import type { Bell } from '../device/bell.ts';
import type { Position } from '../device/location.ts';
import type { NotificationContent } from '../device/notification.ts';
import type { RidePlan, RideView } from '../ride/types.ts';
import type { Settings } from '../settings.ts';
import type { LeavingMessage, RideMessage, SoundState } from '../shared/ride-protocol.ts';
import type { TextStorage } from '../shared/ride-mark.ts';
import type { RideStore } from '../shared/ride-storage.ts';
import type { RideOutcome, RideSession, RideTrouble } from '../state/ride.ts';

export type Cancel = () => void;

/** What the screens show. */
export interface RideSignals {
  rideView: Signal<RideView | null>;
  latestView: Signal<RideView | null>;
  rideSession: Signal<RideSession>;
  rideServiceAlerts: Signal<ServiceAlert[]>;
  ownerSound: Signal<SoundState>;
  lastRide: Signal<RideOutcome | null>;
  isPocketMode: Signal<boolean>;
  unreadableRide: Signal<RideTrouble | null>;
  isRideSaved: Signal<boolean>;
}

/** The phone, as one tab sees it. */
export interface Phone {
  signals: RideSignals;
  settings: ReadonlySignal<Settings>;
  /** The city whose timetable is open. */
  city: () => RidePlan['city'];

  now: () => Instant;
  /** A clock that nobody can set, but that may stand still while the phone sleeps. */
  steadyMs: () => number;
  every: (periodMs: number, work: () => void) => Cancel;
  after: (delayMs: number, work: () => void) => Cancel;

  store: RideStore;
  tabStorage: TextStorage;
  siteStorage: TextStorage;

  locks: Pick<LockManager, 'request'> | undefined;
  /** To every other tab. */
  post: (message: RideMessage) => void;
  onMessage: (listener: (message: RideMessage) => void) => Cancel;
  tellServiceWorker: (message: LeavingMessage) => void;

  isHidden: ReadonlySignal<boolean>;
  onPage: (event: 'visibilitychange' | 'click' | 'pagehide', listener: () => void) => Cancel;
  holdScreen: () => Cancel;

  position: ReadonlySignal<Position | null>;
  followPosition: (options: { ask: boolean }) => Cancel;
  watchCourse: (
    course: Course,
    onChange: (live: LiveCourse | null, alerts: ServiceAlert[]) => void,
    toIndex: number,
    relayUrl?: string | null,
    fromIndex?: number,
  ) => Cancel;

  soundState: ReadonlySignal<SoundState>;
  openSound: (options: { asMedia: boolean }) => void;
  repairSound: (options: { asMedia: boolean }) => void;
  checkSound: () => void;
  closeSound: () => void;
  /** Null while sound is closed. */
  bell: () => Bell | null;
  canVibrate: () => boolean;
  startVibrating: () => Cancel | null;
  speak: (text: string, language: string) => void;
  stopSpeaking: () => void;

  notificationAccess: ReadonlySignal<string>;
  setNotification: (tag: string, content: NotificationContent | null) => void;
  showMediaCard: (card: { title: string; body: string; icon: string } | null) => void;
}
