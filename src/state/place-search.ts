import { signal } from '@preact/signals';
import { city, site } from './timetable/client.ts';

/** A new object whenever a search would find other places. The index itself is not part of the first screen. */
export const placeSearch = signal<{ kind: 'waiting' | 'ready' | 'failed' }>({ kind: 'waiting' });

/** The site's map covers the site's city only. */
export const hasPlaces = (): boolean => Boolean(site.value?.places && city.value?.isSite);
