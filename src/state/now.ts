import { computed, signal } from '@preact/signals';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { Instant } from '../../gtfs/types.ts';

const REFRESH_MS = 10_000;

let timer: ReturnType<typeof setInterval> | undefined;

function refresh(): void {
  if (!document.hidden) now.value = Date.now();
}

/** The time for lists of departures. It runs only while one is showing. */
export const now = signal<Instant>(Date.now(), {
  watched: () => {
    queueMicrotask(refresh);
    timer = setInterval(refresh, REFRESH_MS);
    document.addEventListener('visibilitychange', refresh);
  },
  unwatched: () => {
    clearInterval(timer);
    document.removeEventListener('visibilitychange', refresh);
  },
});

export const thisMinute = computed((): Instant => now.value - (now.value % MINUTE_MS));
