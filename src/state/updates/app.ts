import { computed, signal } from '@preact/signals';
import { isTimetableStored } from '../timetable/client.ts';

/** `unsupported` on plain http and in some private windows, which have no service worker. */
export const appStorage = signal<'storing' | 'stored' | 'failed' | 'unsupported'>('storing');
export const isReadyOffline = computed(() => appStorage.value === 'stored' && isTimetableStored.value);
/** A new version of the app is stored. It is applied by itself at a quiet moment, never during a ride. */
export const updateWaiting = signal(false);

/** The rider has asked for the waiting version now. It still waits for a ride to end. */
export let isUpdateHurried = false;
/** By `performance.now()`. Null until the rider has done anything. */
export let lastInputMs: number | null = null;

export function hurryUpdate(): void {
  isUpdateHurried = true;
}

/** Updates wait while the rider is busy. */
export function startNoticingInput(): void {
  const notice = (): void => void (lastInputMs = performance.now());
  if (navigator.userActivation?.hasBeenActive) notice();
  for (const type of ['pointerdown', 'pointermove', 'keydown', 'wheel', 'hashchange']) {
    addEventListener(type, notice, { capture: true, passive: true });
  }
}
