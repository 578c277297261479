import { isHidden } from '../../device/visibility.ts';
import { readValue } from '../../shared/database.ts';
import { rideView, unreadableRide } from '../ride.ts';
import { RIDE_KEY, RIDE_LOCK } from '../../shared/ride-protocol.ts';
import { lastInputMs } from './app.ts';

const QUIET_POLL_MS = 1000;
const IDLE_MS = 5000;
/** So soon after opening, a reload is only part of the start. */
const STARTING_MS = 3000;
const CHECK_EVERY_MS = 3_600_000;
const CHECK_ON_RETURN_AFTER_MS = 600_000;

const HOME = /^#?\/?$/;
/** Screens that hold a choice in progress, which refers to the open timetable. */
const CHOOSING = /^#\/(trip|on-board)/;
/** These open a file picker, which hides the page although the rider is in the middle of something. */
const PICKING = /^#\/(cities|find-city|favourites|settings)/;

let jobCount = 0;

/** In this tab, in another, or stored and not yet resumed. */
export async function isRideUnderWay(): Promise<boolean> {
  if (rideView.peek()) return true;
  const locks = await navigator.locks?.query().catch(() => undefined);
  if (locks?.held?.some((lock) => lock.name === RIDE_LOCK)) return true;
  // A ride that this release cannot read must not hold off the release that can.
  const isStored = !unreadableRide.peek() && Boolean(await readValue(RIDE_KEY).catch(() => undefined));
  return isStored || rideView.peek() !== null;
}

/** Runs `action` once, as soon as there is no ride and `isGoodMoment` agrees. */
export function whenQuiet(isGoodMoment: () => boolean, action: () => void): void {
  const attempt = async (): Promise<void> => {
    // Asked twice, since the rider may act while the question about rides is out.
    if (isGoodMoment() && !(await isRideUnderWay()) && isGoodMoment()) action();
    else setTimeout(() => void attempt(), QUIET_POLL_MS);
  };
  void attempt();
}

/** Holds off reloads for as long as a job that the rider started is running. */
export async function withoutReload<Result>(job: () => Promise<Result>): Promise<Result> {
  jobCount++;
  try {
    return await job();
  } finally {
    jobCount--;
  }
}

export function canReload(): boolean {
  if (jobCount > 0) return false;
  if (lastInputMs === null && performance.now() < STARTING_MS) return true;
  if (document.hidden) return !CHOOSING.test(location.hash) && !PICKING.test(location.hash);
  const isIdle = performance.now() - (lastInputMs ?? 0) > IDLE_MS;
  return isIdle && HOME.test(location.hash) && !document.querySelector('dialog[open], .toast button');
}

export function canSwapTimetable(): boolean {
  return lastInputMs === null || !CHOOSING.test(location.hash);
}

export function isSavingData(): boolean {
  return (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;
}

/** Calls `check` when the network returns, when the rider comes back after a while, and hourly while in view. */
export function onChanceToCheck(check: () => unknown): void {
  let checkedAt = Date.now();
  const checkNow = (): void => {
    checkedAt = Date.now();
    check();
  };
  const checkIfDue = (): void => {
    if (!document.hidden && Date.now() - checkedAt > CHECK_ON_RETURN_AFTER_MS) checkNow();
  };
  addEventListener('online', checkNow);
  isHidden.subscribe(checkIfDue);
  setInterval(checkIfDue, CHECK_EVERY_MS);
}
