import type { RideView } from '../ride/types.ts';
import type { LocationAccess } from '../state/position.ts';
import type { SoundState } from '../shared/ride-protocol.ts';

export interface CheckStates {
  /** `searching`: allowed, but with no recent fix. `prompt` is mended by `askLocation`. */
  location: 'ok' | 'prompt' | 'denied' | 'unavailable' | 'searching' | 'imprecise' | 'stuck';
  /** `needs-tap`, `paused` and `stalled` are mended by `enableSound`. `keeps-music` is the rider's own setting. */
  sound: SoundState | 'keeps-music';
  /** `prompt` is mended by `askNotifications`. */
  notifications: 'ok' | 'prompt' | 'denied' | 'unsupported';
  /** What a reload would lack: the ride, or with no network the app itself. */
  storage: 'ok' | 'unsaved' | 'no-app';
  /** `refused`: by low battery or a power saver, as a rule. */
  screen: 'ok' | 'refused' | 'unsupported';
  vibration: 'ok' | 'unsupported';
  /** Left out of the checks where the browser does not tell. */
  battery: 'ok' | 'low';
}

export type Check = { [Id in keyof CheckStates]: { id: Id; state: CheckStates[Id] } }[keyof CheckStates];

export interface Coverage {
  /** `poor`: the alarm may not ring at all. `partial`: it will ring, but a layer is missing. */
  level: 'full' | 'partial' | 'poor';
  checks: Check[];
}

export interface PhoneFacts {
  access: LocationAccess;
  hasRecentFix: boolean;
  sound: SoundState;
  keepsMusic: boolean;
  notifications: CheckStates['notifications'];
  storage: CheckStates['storage'];
  screen: CheckStates['screen'];
  canVibrate: boolean;
  isBatteryLow: boolean | null;
}

type RideFacts = Pick<RideView, 'evidence' | 'notices'>;

function locationState({ access, hasRecentFix }: PhoneFacts, ride: RideFacts): CheckStates['location'] {
  if (access !== 'granted') return access === 'unknown' ? 'prompt' : access;
  if (ride.notices.includes('imprecise')) return 'imprecise';
  if (ride.notices.includes('stuck')) return 'stuck';
  return hasRecentFix ? 'ok' : 'searching';
}

export function judgeCoverage(phone: PhoneFacts, ride: RideFacts): Coverage {
  const checks: Check[] = [
    { id: 'location', state: locationState(phone, ride) },
    { id: 'sound', state: phone.sound === 'ok' && phone.keepsMusic ? 'keeps-music' : phone.sound },
    { id: 'notifications', state: phone.notifications },
    { id: 'storage', state: phone.storage },
    { id: 'screen', state: phone.screen },
    { id: 'vibration', state: phone.canVibrate ? 'ok' : 'unsupported' },
  ];
  if (phone.isBatteryLow !== null) checks.push({ id: 'battery', state: phone.isBatteryLow ? 'low' : 'ok' });
  if (phone.sound !== 'ok' || ride.evidence === 'none') return { level: 'poor', checks };
  // Sound stands in for vibration, and the rider cannot mend its lack.
  const isFull = checks.every(({ id, state }) => state === 'ok' || id === 'vibration');
  return { level: isFull ? 'full' : 'partial', checks };
}
