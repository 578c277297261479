import { settleWithin } from '../shared/attempt.ts';
import { readValue } from '../shared/database.ts';
import { ENDED_RIDE_KEY, RIDE_KEY, type RideMessage } from '../shared/ride-protocol.ts';
import { rideChannel } from '../state/ride.ts';
import type { Tab } from '../alarm/tab.ts';

/** The screen waits no longer than this for storage that hangs. */
const RESUME_WAIT_MS = 8_000;

/** This file is on the first screen, and the alarm's code is not. */
const loadTab = async (): Promise<Tab> => (await import('../alarm/this-tab.ts')).thisTab;
const joinRide = async (): Promise<void> => (await loadTab()).joinRide();

/** Takes up a stored ride, and any that another tab begins later. Loads the rest only then. */
export async function resumeStoredRide(): Promise<void> {
  rideChannel().addEventListener('message', ({ data }: MessageEvent<RideMessage>) => {
    if (data.kind === 'began') void joinRide();
  });
  navigator.serviceWorker?.addEventListener('message', ({ data }: MessageEvent<{ kind?: string } | null>) => {
    if (data?.kind === 'open-ride') location.hash = '#/ride';
  });
  try {
    if (sessionStorage.getItem(ENDED_RIDE_KEY)) void loadTab().then((tab) => tab.ended.recallEndedRide());
  } catch {
    // Storage is blocked, so nothing was kept.
  }
  const resuming = readValue(RIDE_KEY).then((stored) => (stored ? joinRide() : undefined));
  await settleWithin(RESUME_WAIT_MS, resuming);
}
