import { closeSound, openSound } from '../device/sound.ts';
import { startRide, viewRide, type Ride } from '../ride/index.ts';
import type { RidePlan } from '../ride/types.ts';
import { unreadableRide } from '../state/ride.ts';
import { forgetEndedRide, showNoRide } from './ended.ts';
import { loadRide, newJournal, resumeJournal, takeStopRequest, type Journal } from './journal.ts';
import { requestRideLock, type RideLock } from './lock.ts';
import { mirrorRide } from './mirror.ts';
import { createNotifications } from './notifications.ts';
import { ownRide } from './owner.ts';
import { forgetRide } from '../shared/ride-storage.ts';
import { humOptions } from './ringer.ts';
import { currentRole, leaveRole, takeRole } from './role.ts';
import { showRide } from './runner.ts';

function own(ride: Ride, journal: Journal, lock: RideLock, { isStopAsked = false } = {}): void {
  forgetEndedRide();
  unreadableRide.value = null;
  lock.onStolen = giveWay;
  const owner = takeRole(() => ownRide(ride, journal, lock));
  if (isStopAsked) owner.command({ kind: 'stop-alarm' });
  if (currentRole() === owner) owner.start();
}

/** Another tab has taken the lock, for this ride or a new one. */
export function giveWay(): void {
  mirror();
  closeSound();
}

function mirror(): void {
  leaveRole();
  const lock = requestRideLock('wait');
  let isPromoted = false;
  takeRole(() => mirrorRide({ onOwnerSilent: () => void takeOver(), onLeave: () => isPromoted || lock.release() }));
  void lock.isGranted.then(async (isGranted) => {
    isPromoted = isGranted;
    if (isGranted) await resume(lock);
  });
}

/** Goes on with the stored ride, under a lock that has been granted. */
async function resume(lock: RideLock): Promise<void> {
  const role = currentRole();
  let isStolen = false;
  lock.onStolen = () => (isStolen = true);
  const [stored, isStopAsked] = await Promise.all([loadRide(Date.now()), takeStopRequest()]);
  if (currentRole() !== role) return lock.release();
  if (isStolen) return giveWay();
  leaveRole();
  if (stored && typeof stored === 'object') {
    openSound(humOptions());
    return own(stored.ride, resumeJournal(stored), lock, { isStopAsked });
  }
  if (stored === 'damaged') await forgetRide().catch(() => undefined);
  unreadableRide.value = stored;
  createNotifications({ isDemo: false }).clear();
  closeSound();
  showNoRide(null);
  lock.release();
}

/** Replaces any ride under way, in any tab. It waits for neither the lock nor storage. */
export function startNewRide(plan: RidePlan): void {
  const now = Date.now();
  const ride = startRide(plan, now);
  leaveRole();
  own(ride, newJournal(plan, now), requestRideLock('steal'));
}

/** Resumes the stored ride, or mirrors it if another tab owns it. */
export async function joinRide(): Promise<void> {
  if (currentRole()) return;
  const lock = requestRideLock('if-free');
  const isGranted = await lock.isGranted;
  if (currentRole()) return lock.release();
  if (isGranted) return resume(lock);
  const stored = await loadRide(Date.now());
  if (currentRole()) return;
  forgetEndedRide();
  if (stored && typeof stored === 'object') {
    showRide(viewRide(stored.ride), 'ok', { isDemo: false, isOwner: false });
  }
  mirror();
}

export async function takeOver(): Promise<void> {
  if (currentRole()?.kind !== 'mirror') return;
  // Leaving first withdraws the mirror's own request for the lock.
  leaveRole();
  const lock = requestRideLock('steal');
  if (await lock.isGranted) await resume(lock);
}
