import { signal } from '@preact/signals';
import type { ServiceAlert } from '../../gtfs/live/types.ts';
import type { RideView } from '../ride/types.ts';
import { RIDE_CHANNEL } from '../shared/ride-protocol.ts';

export interface RideSession {
  isDemo: boolean;
  /** False where this tab only mirrors a ride that another owns. */
  isOwner: boolean;
  /** Sound cannot play until the rider taps: call `enableSound` in that tap. */
  needsTap: boolean;
}

export interface RideOutcome {
  wasWoken: boolean;
  isDemo: boolean;
}

/** Why a ride does not go on. `unread`: storage fails. `unloaded`: the alarm's code is missing. Those two may pass. */
export type RideTrouble = 'newer' | 'damaged' | 'lost' | 'abandoned' | 'unread' | 'unloaded';

export const NO_SESSION: RideSession = { isDemo: false, isOwner: false, needsTap: false };

export const rideView = signal<RideView | null>(null);
/** Outlasts its ride, so that the journey can still be saved, shared or ridden back. */
export const latestView = signal<RideView | null>(null);
export const rideSession = signal<RideSession>(NO_SESSION);
/** The agency's alerts for the run that the rider is on. */
export const rideServiceAlerts = signal<ServiceAlert[]>([]);
/** The ride that has just ended. While it is set, and is no demo, its record can be saved. */
export const lastRide = signal<RideOutcome | null>(null);
export const isPocketMode = signal(false);
/** False while storage does not take the ride under way. */
export const isRideSaved = signal(true);
/** The rider must be told that no alarm is set. */
export const unreadableRide = signal<RideTrouble | null>(null);

let channel: BroadcastChannel | undefined;

/** A tab never hears what it posts itself, so long as it keeps to this one channel. */
export function rideChannel(): BroadcastChannel {
  return (channel ??= new BroadcastChannel(RIDE_CHANNEL));
}
