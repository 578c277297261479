import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const HEARTBEAT_MS = 1000;
/** A lock left untouched for this long belonged to a process that was killed. */
const ABANDONED_MS = 15_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** @param {string} path */
function tryCreate(path) {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
    return false;
  }
}

/** @param {string} path */
function removeIfAbandoned(path) {
  const touchedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  if (Math.abs(Date.now() - touchedAt) > ABANDONED_MS) rmSync(path, { recursive: true, force: true });
}

/**
 * Does `work` unless it is done, in one process at a time. The others wait, and then find it done.
 * @param {string} lock A path that nothing else uses.
 * @param {() => boolean} isDone
 * @param {() => Promise<void>} work
 */
export async function doOnce(lock, isDone, work) {
  if (isDone()) return;
  mkdirSync(dirname(lock), { recursive: true });
  while (!tryCreate(lock)) {
    await sleep(100);
    removeIfAbandoned(lock);
  }
  const heartbeat = setInterval(() => utimesSync(lock, new Date(), new Date()), HEARTBEAT_MS);
  const release = () => {
    clearInterval(heartbeat);
    for (const signal of SIGNALS) process.off(signal, releaseAndDie);
    rmSync(lock, { recursive: true, force: true });
  };
  /** @param {string} signal */
  const releaseAndDie = (signal) => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, releaseAndDie);
  try {
    if (!isDone()) await work();
  } finally {
    release();
  }
}
