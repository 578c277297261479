import { showMediaCard } from '../device/media-card.ts';
import { notificationAccess, setNotification } from '../device/notification.ts';
import { bell, checkSound, closeSound, openSound, repairSound, soundState } from '../device/sound.ts';
import { speak, stopSpeaking } from '../device/speech.ts';
import { canVibrate, startVibrating } from '../device/vibration.ts';
import { isHidden } from '../device/visibility.ts';
import { holdScreen } from '../device/wake-lock.ts';
import { settings } from '../settings.ts';
import type { RideMessage } from '../shared/ride-protocol.ts';
import { rideStore } from '../shared/ride-storage.ts';
import { siteRelay } from '../state/live/status.ts';
import { watchCourse } from '../state/live/watch.ts';
import { followPosition, position } from '../state/position.ts';
import {
  isPocketMode,
  isRideSaved,
  lastRide,
  latestView,
  rideChannel,
  rideServiceAlerts,
  rideSession,
  rideView,
  unreadableRide,
} from '../state/ride.ts';
import { city } from '../state/timetable/client.ts';
import { ownerSound } from './coverage.ts';
import type { Cancel } from './phone.ts';
import { createTab } from './tab.ts';

function listen(target: EventTarget, type: string, listener: (event: Event) => void): Cancel {
  target.addEventListener(type, listener);
  return () => target.removeEventListener(type, listener);
}

/** The runtime on the real phone. It does nothing until it is called. */
export const thisTab = createTab({
  signals: {
    rideView,
    latestView,
    rideSession,
    rideServiceAlerts,
    ownerSound,
    lastRide,
    isPocketMode,
    unreadableRide,
    isRideSaved,
  },
  settings,
  city() {
    const open = city.peek();
    return open ? { id: open.id, name: open.info.name, zone: open.info.zone, relayUrl: siteRelay.peek() } : undefined;
  },
  now: () => Date.now(),
  steadyMs: () => performance.now(),
  every(periodMs, work) {
    const timer = setInterval(work, periodMs);
    return () => clearInterval(timer);
  },
  after(delayMs, work) {
    const timer = setTimeout(work, delayMs);
    return () => clearTimeout(timer);
  },
  store: rideStore,
  tabStorage: () => sessionStorage,
  siteStorage: () => localStorage,
  locks: navigator.locks,
  post: (message) => rideChannel().postMessage(message),
  onMessage: (listener) =>
    listen(rideChannel(), 'message', (event) => listener((event as MessageEvent<RideMessage>).data)),
  tellServiceWorker: (message) => navigator.serviceWorker?.controller?.postMessage(message),
  isHidden,
  onPage: (event, listener) => listen(event === 'visibilitychange' ? document : window, event, listener),
  holdScreen,
  position,
  followPosition,
  watchCourse,
  soundState,
  openSound,
  repairSound,
  checkSound,
  closeSound,
  bell,
  canVibrate,
  startVibrating,
  speak,
  stopSpeaking,
  notificationAccess,
  setNotification,
  showMediaCard,
});
