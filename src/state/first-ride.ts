import { signal } from '@preact/signals';

/** In localStorage, so that home is drawn once, with or without its introduction. Only its presence counts. */
const STORAGE_KEY = 'has-ridden';

function wasNoted(): boolean {
  try {
    return localStorage.getItem(STORAGE_KEY) !== null;
  } catch {
    return false;
  }
}

export const hasRidden = signal(wasNoted());

export function noteRide(): void {
  hasRidden.value = true;
  try {
    localStorage.setItem(STORAGE_KEY, '');
  } catch {
    // The introduction then comes back at the next visit.
  }
}
