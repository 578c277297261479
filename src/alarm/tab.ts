// Which part a tab plays in the ride, and how the ride passes between tabs. Whoever holds the lock owns it.
import type { ReadonlySignal } from '@preact/signals';
import { startRide, viewRide, type Ride } from '../ride/index.ts';
import type { LegPlan } from '../ride/types.ts';
import { attempt } from '../shared/attempt.ts';
import { isRideMarked, markRide } from '../shared/ride-mark.ts';
import { NOTIFICATION_TAGS, RIDE_LOCK, type RideCommand, type RideCopy } from '../shared/ride-protocol.ts';
import { troubleText } from '../state/ride-trouble.ts';
import type { RideTrouble } from '../state/ride.ts';
import { words } from '../words/index.ts';
import { createEndedRide, showNoRide, type EndedRide } from './ended.ts';
import {
  journalWithNoLog,
  loadRide,
  newJournal,
  restoredJournal,
  resumeJournal,
  takeStopRequest,
  type Journal,
} from './journal.ts';
import { mirrorRide } from './mirror.ts';
import { createNotifications } from './notifications.ts';
import { ownRide } from './owner.ts';
import type { Cancel, Phone } from './phone.ts';
import { createRinger, type Ringer } from './ringer.ts';
import { showRide } from './runner.ts';
import { createUndo, type Snapshot, type Undo, type Undoable } from './undo.ts';

/** How soon storage that could not be read is tried again. */
const RETRY_MS = 5_000;

/** The owner of a ride, a mirror of another tab's, or the demo. */
export interface Role {
  kind: 'owner' | 'mirror' | 'demo';
  command(command: RideCommand): void;
  record(): Promise<string | null>;
  copy?(): RideCopy | null;
  snapshot?(): Snapshot | null;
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

function isLater(one: RideCopy, other: RideCopy): boolean {
  return one.setAt === other.setAt ? one.ride.state.now > other.ride.state.now : one.setAt > other.setAt;
}

function warnOf(phone: Phone, trouble: RideTrouble): void {
  const { title } = words.peek().alerts.warning.closed;
  const pictures = { icon: 'icon-192.png', badge: 'badge-96.png' };
  const notice = { title, body: troubleText(trouble), ...pictures, isQuiet: false, actions: [], data: null };
  phone.setNotification(NOTIFICATION_TAGS.warning, notice);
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
  let cancelRetry: Cancel | undefined;

  /** Later than the ride that it replaces, even if the clock has been set back. */
  const nextSetAt = (): number => Math.max(phone.now(), (role?.copy?.()?.setAt ?? 0) + 1);

  /** It waits for neither the lock nor storage. */
  function setAlarm(planning: LegPlan[] | Promise<LegPlan[]>): Promise<void> {
    return whenPlanned(planning, (legs) => {
      const now = phone.now();
      const city = phone.city();
      const plan = { legs, lead: phone.settings.peek().lead, ...(city && { city }) };
      const ride = startRide(plan, now);
      const [replaced, setAt] = [role?.snapshot?.(), nextSetAt()];
      undoing.take();
      leaveRole();
      ownRide(tab, { ride, journal: newJournal(plan, now, store, setAt), lock: requestRideLock(phone, 'steal') });
      if (replaced) undoing.offer('replaced', replaced);
    });
  }

  function undo(): void {
    const copy = undoing.take();
    if (!copy) return;
    const setAt = nextSetAt();
    latestTap++;
    ringer.stopTest();
    leaveRole();
    ringer.repairHum();
    ownRide(tab, {
      ride: copy.ride,
      journal: restoredJournal(setAt, copy.log, store),
      lock: requestRideLock(phone, 'steal'),
    });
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
    cancelRetry?.();
    if (role) return;
    const lock = requestRideLock(phone, 'if-free');
    const isGranted = await lock.isGranted;
    if (role) return lock.release();
    if (isGranted) return resume(lock);
    ended.forgetEndedRide();
    mirrorUntilOwnerGoes(null);
    // An owner that is frozen sends no view, so the stored ride stands in.
    const mirror = tab.role();
    const stored = await loadRide(phone.now(), store);
    if (role === mirror && !signals.rideView.peek() && stored && typeof stored === 'object') {
      showRide(signals, viewRide(stored.ride), 'ok', { isDemo: false, isOwner: false });
    }
  }

  /** Goes on from storage or from this tab's copy, whichever is the later, under a lock that has been granted. */
  async function resume(lock: RideLock, copyBefore: RideCopy | null = null): Promise<void> {
    const roleBefore = role;
    let isStolen = false;
    lock.onStolen = () => (isStolen = true);
    const [stored, isStopAsked] = await Promise.all([loadRide(phone.now(), store), takeStopRequest(store)]);
    if (role !== roleBefore) return lock.release();
    const copy = role?.copy?.() ?? copyBefore;
    if (isStolen) return giveWay(copy);
    leaveRole();
    const found = typeof stored === 'object' ? stored : null;
    if (found && !(copy && isLater(copy, found))) goOn(found.ride, resumeJournal(found, store));
    else if (copy && stored !== 'newer') goOn(copy.ride, journalWithNoLog(copy.setAt, store));
    else giveUp(typeof stored === 'string' ? stored : null, lock);

    function goOn(ride: Ride, journal: Journal): void {
      ringer.hum();
      ownRide(tab, { ride, journal, lock, isStopAsked });
    }
  }

  /** There is no ride to go on with. If there should have been, the rider is told. */
  function giveUp(found: RideTrouble | null, lock: RideLock): void {
    const trouble = found ?? (isRideMarked(phone.siteStorage, phone.now()) ? 'lost' : null);
    const isNews = trouble !== signals.unreadableRide.peek();
    if (trouble === 'damaged') store.forgetRide().catch(() => undefined);
    if (trouble === 'unread') cancelRetry = phone.after(RETRY_MS, () => void joinRide());
    // Only a warning that is in sight takes the mark off, so that the next tab to open gives it otherwise.
    else if (!phone.isHidden.peek()) markRide(phone.siteStorage, null);
    signals.unreadableRide.value = trouble;
    if (isNews || !trouble) createNotifications(phone, { isDemo: false }).clear();
    if (isNews && trouble && phone.isHidden.peek()) attempt(() => warnOf(phone, trouble));
    phone.closeSound();
    showNoRide(signals, null);
    lock.release();
  }

  function mirrorUntilOwnerGoes(copy: RideCopy | null): void {
    leaveRole();
    undoing.take();
    signals.unreadableRide.value = null;
    const lock = requestRideLock(phone, 'wait');
    let isPromoted = false;
    mirrorRide(tab, { copy, onOwnerSilent: () => void takeOver() });
    onLeave(() => isPromoted || lock.release());
    void lock.isGranted.then(async (isGranted) => {
      isPromoted = isGranted;
      if (isGranted) await resume(lock);
    });
  }

  async function takeOver(): Promise<void> {
    if (role?.kind !== 'mirror') return;
    const copy = role.copy?.();
    // Leaving first withdraws the mirror's own request for the lock.
    leaveRole();
    const lock = requestRideLock(phone, 'steal');
    if (await lock.isGranted) await resume(lock, copy);
  }

  function enableSound(): void {
    if (!role) return;
    ringer.repairHum();
    void takeOver();
  }

  function giveWay(copy = role?.copy?.() ?? null): void {
    mirrorUntilOwnerGoes(copy);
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
    takeRole(taken) {
      cancelRetry?.();
      role = taken;
    },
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
