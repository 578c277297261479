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

export const contact = signal<Contact>('connecting');

export const liveStatus = computed((): LiveStatus => {
  if (!siteRelay.value) return 'none';
  return relayUrl.value ? contact.value : 'off';
});
