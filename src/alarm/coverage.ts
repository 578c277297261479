import { computed, signal } from '@preact/signals';
import { isBatteryLow } from '../device/battery.ts';
import { notificationAccess } from '../device/notification.ts';
import { canVibrate } from '../device/vibration.ts';
import { screenLock } from '../device/wake-lock.ts';
import { locationAccess, position } from '../state/position.ts';
import { settings } from '../settings.ts';
import { judgeCoverage, type CheckStates, type Coverage } from './coverage-rules.ts';
import { isRideSaved, rideSession, rideView } from '../state/ride.ts';
import { appStorage } from '../state/updates/app.ts';
import type { SoundState } from '../shared/ride-protocol.ts';

export type { Check, Coverage } from './coverage-rules.ts';

const RECENT_FIX_MS = 60_000;

/** The sound of the tab that owns the ride, which may be another. */
export const ownerSound = signal<SoundState>('ok');

function storageState(): CheckStates['storage'] {
  if (!isRideSaved.value) return 'unsaved';
  // Until the cache has been checked, a page that the service worker gave is taken to be stored.
  const isStored = appStorage.value === 'storing' ? navigator.serviceWorker?.controller : appStorage.value === 'stored';
  return isStored ? 'ok' : 'no-app';
}

/** The checklist as text, so that screens redraw only when a verdict changes and not at each tick. */
const verdict = computed((): string => {
  const { isDemo } = rideSession.value;
  // Not the ride's clock, which parts from the page's once that is set back. Each new view brings this up to date.
  const fixAgeMs = Date.now() - (position.value?.receivedAt ?? -Infinity);
  const phone = {
    access: isDemo ? 'granted' : locationAccess.value,
    hasRecentFix: isDemo || Math.abs(fixAgeMs) < RECENT_FIX_MS,
    sound: ownerSound.value,
    keepsMusic: settings.value.keepMusic,
    notifications: notificationAccess.value,
    storage: isDemo ? 'ok' : storageState(),
    screen: screenLock.value,
    canVibrate: canVibrate(),
    isBatteryLow: isBatteryLow.value,
  };
  return JSON.stringify(judgeCoverage(phone, rideView.value ?? { evidence: 'none', notices: [] }));
});

/** How well covered the rider is on the ride under way. */
export const coverage = computed((): Coverage => JSON.parse(verdict.value) as Coverage);
