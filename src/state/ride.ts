import { signal } from '@preact/signals';
import type { ServiceAlert } from '../../gtfs/live/types.ts';
import type { RideView } from '../ride/types.ts';
import { readValue } from '../shared/database.ts';
import { settleWithin } from '../shared/attempt.ts';
import { ENDED_RIDE_KEY, RIDE_CHANNEL, RIDE_KEY, type RideMessage } from '../shared/ride-protocol.ts';

/** The screen waits no longer than this for storage that hangs. */
const RESUME_WAIT_MS = 8_000;

export interface RideSession {
  isDemo: boolean;
  /** False where this tab only mirrors a ride that another owns. */
  isOwner: boolean;
  /** Sound cannot play until the rider taps: call `enableSound` in that tap. */
  needsTap: boolean;
}

export const NO_SESSION: RideSession = { isDemo: false, isOwner: false, needsTap: false };

export const rideView = signal<RideView | null>(null);
export const rideSession = signal<RideSession>(NO_SESSION);
/** The agency's alerts for the run that the rider is on. */
export const rideServiceAlerts = signal<ServiceAlert[]>([]);
/** The ride that has just ended. While it is set, and is no demo, its record can be saved. */
export const lastRide = signal<{ wasGood: boolean; isDemo: boolean } | null>(null);
export const isPocketMode = signal(false);
/** A stored ride that this release cannot go on with. The rider must be told that no alarm is set. */
export const unreadableRide = signal<'newer' | 'damaged' | null>(null);

let channel: BroadcastChannel | undefined;

/** A tab never hears what it posts itself, so long as it keeps to this one channel. */
export function rideChannel(): BroadcastChannel {
  return (channel ??= new BroadcastChannel(RIDE_CHANNEL));
}

async function joinRide(): Promise<void> {
  await (await import('../alarm/tabs.ts')).joinRide();
}

/** Takes up a stored ride, and any that another tab begins later. Loads the rest only then. */
export async function resumeStoredRide(): Promise<void> {
  rideChannel().addEventListener('message', ({ data }: MessageEvent<RideMessage>) => {
    if (data.kind === 'began') void joinRide();
  });
  navigator.serviceWorker?.addEventListener('message', ({ data }) => {
    if (data?.kind === 'open-ride') location.hash = '#/ride';
  });
  try {
    if (sessionStorage.getItem(ENDED_RIDE_KEY))
      void import('../alarm/ended.ts').then((ended) => ended.recallEndedRide());
  } catch {
    // Storage is blocked, so nothing was kept.
  }
  const resuming = readValue(RIDE_KEY).then((stored) => (stored ? joinRide() : undefined));
  await settleWithin(RESUME_WAIT_MS, resuming);
}
