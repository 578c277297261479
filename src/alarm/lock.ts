import { RIDE_LOCK } from '../shared/ride-protocol.ts';

export interface RideLock {
  /** False if the lock was not to be had, or was released first. */
  isGranted: Promise<boolean>;
  release(): void;
  /** Called when another tab takes the lock away. */
  onStolen: (() => void) | null;
}

/** Without Web Locks, or where they are forbidden, every tab counts as the owner: two alarms are better than none. */
export function requestRideLock(how: 'steal' | 'if-free' | 'wait'): RideLock {
  const releasing = new AbortController();
  const { signal } = releasing;
  const options = { steal: { steal: true }, 'if-free': { ifAvailable: true }, wait: { signal } }[how];
  const isGranted = new Promise<boolean>((resolve) => {
    if (!navigator.locks) return resolve(true);
    let wasHeld = false;
    navigator.locks
      .request(RIDE_LOCK, options, async (granted) => {
        wasHeld = granted !== null && !signal.aborted;
        resolve(wasHeld);
        if (wasHeld) await new Promise((released) => signal.addEventListener('abort', released));
      })
      .catch(() => {
        resolve(!signal.aborted);
        if (wasHeld && !signal.aborted) lock.onStolen?.();
      });
  });
  const lock: RideLock = { isGranted, release: () => releasing.abort(), onStolen: null };
  return lock;
}
