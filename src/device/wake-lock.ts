import { signal } from '@preact/signals';

/** A refusal may pass, as when the phone is put on charge. */
const RETRY_MS = 15_000;

export const screenLock = signal<'ok' | 'refused' | 'unsupported'>('wakeLock' in navigator ? 'ok' : 'unsupported');

/** Keeps the screen on until the returned function is called. The lock ends when the page is hidden: ask again. */
export function holdScreen(): () => void {
  if (!('wakeLock' in navigator)) return () => undefined;
  let isWanted = true;
  let sentinel: WakeLockSentinel | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  function onLost(): void {
    if (!isWanted) return;
    screenLock.value = 'refused';
    retry = setTimeout(request, RETRY_MS);
    // Safari grants a page its first lock only inside a tap.
    addEventListener('click', request, { capture: true });
  }

  function stopRetrying(): void {
    clearTimeout(retry);
    removeEventListener('click', request, { capture: true });
  }

  function request(): void {
    stopRetrying();
    navigator.wakeLock.request('screen').then((granted) => {
      if (!isWanted) return granted.release();
      sentinel = granted;
      sentinel.onrelease = onLost;
      screenLock.value = 'ok';
    }, onLost);
  }

  screenLock.value = 'ok';
  request();
  return () => {
    isWanted = false;
    stopRetrying();
    void sentinel?.release();
  };
}
