// Which part a tab plays in the ride, and how the ride passes between tabs. Whoever holds the lock owns it.
import type { ReadonlySignal } from '@preact/signals';
import { startRide, viewRide } from '../ride/index.ts';
import type { LegPlan } from '../ride/types.ts';
import { attempt } from '../shared/attempt.ts';
import { RIDE_LOCK, type RideCommand } from '../shared/ride-protocol.ts';
import { createEndedRide, showNoRide, type EndedRide } from './ended.ts';
import { journalOfCopy, loadRide, newJournal, resumeJournal, takeStopRequest, type RideCopy } from './journal.ts';
import { mirrorRide } from './mirror.ts';
import { createNotifications } from './notifications.ts';
import { ownRide } from './owner.ts';
import type { Cancel, Phone } from './phone.ts';
import { createRinger, type Ringer } from './ringer.ts';
import { showRide } from './runner.ts';
import { createUndo, type Undo, type Undoable } from './undo.ts';

/** The owner of a ride, a mirror of another tab's, or the demo. */
export interface Role {
  kind: 'owner' | 'mirror' | 'demo';
  command(command: RideCommand): void;
  record(): Promise<string | null>;
  copy?(): RideCopy | null;
}

export interface Tab {
  phone: Phone;
  ringer: Ringer;
  ended: EndedRide;

  /** Call it inside the tap. It replaces any ride, in any tab; if `legs` rejects, so does this, and that ride goes on. */
  setAlarm(legs: LegPlan[] | Promise<LegPlan[]>): Promise<void>;
  /** Starts the sound at once, while the tap still allows it. Uses the plan when it is ready, unless a later tap came. */
  whenPlanned<Plan>(planning: Plan | Promise<Plan>, use: (plan: Plan) => void): Promise<void>;
  /** Resumes the stored ride, or mirrors it if another tab owns it. */
  joinRide(): Promise<void>;
  /** Call it inside the tap. In a mirror it takes the ride over, as a tap here cannot start another tab's sound. */
  enableSound(): void;
  endRide(): void;
  /** Set for a while after a tap ends a ride or a leg, or a new ride replaces one. */
  undoable: ReadonlySignal<Undoable | null>;
  /** Call it inside the tap. Brings that ride back as it was, in this tab and with its sound. */
  undo(): void;
  offerUndo: Undo['offer'];

  role(): Role | null;
  /** Leave the last one first. */
  takeRole(role: Role): void;
  /** What to let go of with the role. If that is already left, it is let go of at once. */
  onLeave(...cancels: (Cancel | null)[]): void;
  /** Lets go of everything but the sound, without ending the ride. */
  leaveRole(): void;
  /** Another tab has taken the lock, for this ride or a new one. */
  giveWay: () => void;
}

export function createTab(phone: Phone): Tab {
  const { signals, store } = phone;
  const ringer = createRinger(phone);
  const ended = createEndedRide(phone);
  const undoing = createUndo(phone);
  let role: Role | null = null;
  const held: (Cancel | null)[] = [];
  /** Counts taps that set or end a ride, so that a plan which arrives late cannot undo a later one. */
  let latestTap = 0;

  /** It waits for neither the lock nor storage. */
  function setAlarm(planning: LegPlan[] | Promise<LegPlan[]>): Promise<void> {
    return whenPlanned(planning, (legs) => {
      const now = phone.now();
      const plan = { legs, lead: phone.settings.peek().lead };
      const ride = startRide(plan, now);
      const replaced = role?.copy?.();
      undoing.take();
      leaveRole();
      ownRide(tab, { ride, journal: newJournal(plan, now, store), lock: requestRideLock(phone, 'steal') });
      if (replaced) undoing.offer('replaced', replaced);
    });
  }

  function undo(): void {
    const copy = undoing.take();
    if (!copy) return;
    latestTap++;
    ringer.stopTest();
    leaveRole();
    ringer.repairHum();
    ownRide(tab, { ride: copy.ride, journal: journalOfCopy(copy, store), lock: requestRideLock(phone, 'steal') });
  }

  async function whenPlanned<Plan>(planning: Plan | Promise<Plan>, use: (plan: Plan) => void): Promise<void> {
    const tap = ++latestTap;
    ringer.stopTest();
    ringer.repairHum();
    try {
      const plan = await planning;
      if (tap === latestTap) use(plan);
    } finally {
      if (tap === latestTap && !signals.rideSession.peek().isOwner) phone.closeSound();
    }
  }

  function endRide(): void {
    latestTap++;
    ringer.stopTest();
    role?.command({ kind: 'end' });
    phone.closeSound();
  }

  async function joinRide(): Promise<void> {
    if (role) return;
    const lock = requestRideLock(phone, 'if-free');
    const isGranted = await lock.isGranted;
    if (role) return lock.release();
    if (isGranted) return resume(lock);
    const stored = await loadRide(phone.now(), store);
    if (role) return;
    ended.forgetEndedRide();
    if (stored && typeof stored === 'object') {
      showRide(signals, viewRide(stored.ride), 'ok', { isDemo: false, isOwner: false });
    }
    mirrorUntilOwnerGoes();
  }

  /** Goes on with the stored ride, under a lock that has been granted. */
  async function resume(lock: RideLock): Promise<void> {
    const roleBefore = role;
    let isStolen = false;
    lock.onStolen = () => (isStolen = true);
    const [stored, isStopAsked] = await Promise.all([loadRide(phone.now(), store), takeStopRequest(store)]);
    if (role !== roleBefore) return lock.release();
    if (isStolen) return giveWay();
    leaveRole();
    if (stored && typeof stored === 'object') {
      ringer.hum();
      return ownRide(tab, { ride: stored.ride, journal: resumeJournal(stored, store), lock, isStopAsked });
    }
    if (stored === 'damaged') await store.forgetRide().catch(() => undefined);
    signals.unreadableRide.value = stored;
    createNotifications(phone, { isDemo: false }).clear();
    phone.closeSound();
    showNoRide(signals, null);
    lock.release();
  }

  function mirrorUntilOwnerGoes(): void {
    leaveRole();
    const lock = requestRideLock(phone, 'wait');
    let isPromoted = false;
    mirrorRide(tab, { onOwnerSilent: () => void takeOver() });
    onLeave(() => isPromoted || lock.release());
    void lock.isGranted.then(async (isGranted) => {
      isPromoted = isGranted;
      if (isGranted) await resume(lock);
    });
  }

  async function takeOver(): Promise<void> {
    if (role?.kind !== 'mirror') return;
    // Leaving first withdraws the mirror's own request for the lock.
    leaveRole();
    const lock = requestRideLock(phone, 'steal');
    if (await lock.isGranted) await resume(lock);
  }

  function enableSound(): void {
    if (!role) return;
    ringer.repairHum();
    void takeOver();
  }

  function giveWay(): void {
    mirrorUntilOwnerGoes();
    phone.closeSound();
  }

  function onLeave(...cancels: (Cancel | null)[]): void {
    held.push(...cancels);
    if (!role) leaveRole();
  }

  function leaveRole(): void {
    role = null;
    for (const cancel of held.splice(0)) attempt(() => cancel?.());
  }

  const tab: Tab = {
    phone,
    ringer,
    ended,
    setAlarm,
    whenPlanned,
    joinRide,
    enableSound,
    endRide,
    undoable: undoing.undoable,
    undo,
    offerUndo: undoing.offer,
    role: () => role,
    takeRole: (taken) => void (role = taken),
    onLeave,
    leaveRole,
    giveWay,
  };
  return tab;
}

export interface RideLock {
  /** False if the lock was not to be had, or was released first. */
  isGranted: Promise<boolean>;
  release: () => void;
  /** Called when another tab takes the lock away. */
  onStolen: (() => void) | null;
}

/** Without Web Locks, or where they are forbidden, every tab counts as the owner: two alarms are better than none. */
export function requestRideLock({ locks }: Phone, how: 'steal' | 'if-free' | 'wait'): RideLock {
  const releasing = new AbortController();
  const { signal } = releasing;
  const options = { steal: { steal: true }, 'if-free': { ifAvailable: true }, wait: { signal } }[how];
  const isGranted = new Promise<boolean>((resolve) => {
    if (!locks) return resolve(true);
    let wasHeld = false;
    locks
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
