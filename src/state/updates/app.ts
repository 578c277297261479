import { computed, signal } from '@preact/signals';
import { afterFirstLists, isTimetableStored, loadState } from '../timetable/client.ts';

/** `unsupported` on plain http and in some private windows, which have no service worker. */
export const appStorage = signal<'storing' | 'stored' | 'failed' | 'unsupported'>('storing');
export const isReadyOffline = computed(() => appStorage.value === 'stored' && isTimetableStored.value);
/** A new version of the app is stored. It is applied by itself at a quiet moment, never during a ride. */
export const updateWaiting = signal(false);

export function startUpdates(): void {
  let isStarted = false;
  // The timetable has the network and the processor first.
  loadState.subscribe(({ kind }) => {
    if (isStarted || (kind !== 'ready' && kind !== 'failed')) return;
    isStarted = true;
    afterFirstLists()
      .then(() => import('./registration.ts'))
      .then(({ keepAppCurrent }) => keepAppCurrent())
      .catch(() => (appStorage.value = 'failed'));
  });
}

/** For a rider who asks for the waiting version now. It still waits for a ride to end. */
export async function applyUpdate(): Promise<void> {
  (await import('./registration.ts')).hurryUpdate();
}
