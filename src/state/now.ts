import { computed, signal } from '@preact/signals';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { Instant } from '../../gtfs/types.ts';
import { isHidden } from '../device/visibility.ts';

const REFRESH_MS = 10_000;

let timer: ReturnType<typeof setInterval> | undefined;
let unsubscribe: () => void;

function refresh(): void {
  if (!document.hidden) now.value = Date.now();
}

/** The time for lists of departures. It runs only while one is showing. */
export const now = signal<Instant>(Date.now(), {
  watched: () => {
    timer = setInterval(refresh, REFRESH_MS);
    unsubscribe = isHidden.subscribe(() => queueMicrotask(refresh));
  },
  unwatched: () => {
    clearInterval(timer);
    unsubscribe();
  },
});

export const thisMinute = computed((): Instant => now.value - (now.value % MINUTE_MS));
