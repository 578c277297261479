import { computed, signal } from '@preact/signals';
import { settings } from '../../settings.ts';
import { city, site } from '../timetable/client.ts';

export type Contact = 'connecting' | 'live' | 'stale' | 'offline';
/** `none`: this site, or this city, has no relay. */
export type LiveStatus = 'none' | 'off' | Contact;

/** The open city's relay, whatever the rider's setting. */
export const siteRelay = computed(() => (city.value?.isSite && site.value?.liveUrl) || null);

/** The relay's folder, or null while nothing may be asked of it. */
export const relayUrl = computed(() => (settings.value.liveData ? siteRelay.value : null));

/** By each relay's address, as a ride keeps its own while another city is open. */
export const contacts = signal<Record<string, Contact | undefined>>({});

/** Of the open city's relay, unless another is given. */
export function liveStatus(relay: string | null = siteRelay.value): LiveStatus {
  if (!relay) return 'none';
  return settings.value.liveData ? (contacts.value[relay] ?? 'connecting') : 'off';
}
