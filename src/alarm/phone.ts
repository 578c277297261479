// All that the alarm's runtime knows of the world. `this-tab.ts` gives it the real one, and tests a fake.
import type { ReadonlySignal, Signal } from '@preact/signals';
import type { LiveCourse, ServiceAlert } from '../../gtfs/live/types.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import type { Bell } from '../device/bell.ts';
import type { Position } from '../device/location.ts';
import type { NotificationContent } from '../device/notification.ts';
import type { RideView } from '../ride/types.ts';
import type { Settings } from '../settings.ts';
import type { LeavingMessage, RideMessage, SoundState } from '../shared/ride-protocol.ts';
import type { RideStore } from '../shared/ride-storage.ts';
import type { RideOutcome, RideSession } from '../state/ride.ts';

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
  unreadableRide: Signal<'newer' | 'damaged' | null>;
}

/** The phone, as one tab sees it. */
export interface Phone {
  signals: RideSignals;
  settings: ReadonlySignal<Settings>;

  now: () => Instant;
  every: (periodMs: number, work: () => void) => Cancel;
  after: (delayMs: number, work: () => void) => Cancel;

  store: RideStore;
  /** Throws where storage is blocked. */
  tabStorage: () => Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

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
