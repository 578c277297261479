import { computed } from '@preact/signals';
import { stopEnds } from '../ride/ending.ts';
import type { Ride } from '../ride/index.ts';
import type { RideView } from '../ride/types.ts';
import { attempt, settleWithin } from '../shared/attempt.ts';
import { markRide } from '../shared/ride-mark.ts';
import type { FixEvent, RideCommand, RideCopy, RideMessage } from '../shared/ride-protocol.ts';
import { showNoRide } from './ended.ts';
import { takeStopRequest, type Journal } from './journal.ts';
import { warnIfLeftClosed } from './notifications.ts';
import { runRide } from './runner.ts';
import { followFixes, followLiveData, keepScreenOn, watchClock } from './senses.ts';
import type { RideLock, Tab } from './tab.ts';
import type { Snapshot } from './undo.ts';

const TICK_MS = 1_000;
/** A visible mirror says hello more often than this. With none, only news is worth posting. */
const WATCHED_MS = 10_000;
/** A hidden mirror's copy of the ride is never much older than this. */
const POST_EVERY_MS = 15_000;
const CLEAR_UP_MS = 3_000;

interface Owned {
  ride: Ride;
  journal: Journal;
  lock: RideLock;
  /** "Stop alarm" was tapped on a notification while no page could act on it. */
  isStopAsked?: boolean;
}

/** Runs a real ride in this tab, which must have no role, and tells the other tabs of it. */
export function ownRide(tab: Tab, { ride, journal, lock, isStopAsked }: Owned): void {
  const { phone, ringer, ended } = tab;
  const { now, steadyMs, signals, store } = phone;
  const post = (message: RideMessage): void => void attempt(() => phone.post(message));
  const tick = (): void => runner.send({ kind: 'tick', now: now() });
  const hear = (event: FixEvent): void => runner.send({ ...event, now: now() });
  let posted: RideView | null = null;
  let revision = '';
  let [watchedUntilMs, postedMs] = [0, 0];
  let clearingUp: Promise<unknown> | null = null;

  ended.forgetEndedRide();
  signals.unreadableRide.value = null;
  lock.onStolen = tab.giveWay;
  const clock = watchClock(phone);
  const runner = runRide(phone, ringer, {
    ride,
    journal,
    now,
    clockJump: clock.jump,
    onView(view, isNews, latest) {
      const isDue = isNews || steadyMs() - postedMs >= POST_EVERY_MS;
      if (isDue) markRide(phone.siteStorage, now());
      if (isDue || steadyMs() < watchedUntilMs) postView(view, latest);
    },
    onEnd: end,
  });
  const role = { kind: 'owner', command, record: () => journal.record(), copy, snapshot } as const;
  tab.takeRole(role);
  tab.onLeave(runner.stop, clock.stop, letGoOfLock);

  // Nobody watched the clock while the ride had no owner.
  const unwatchedMs = now() + ride.state.clockOffsetMs - ride.state.now;
  if (unwatchedMs > POST_EVERY_MS) runner.send({ kind: 'clock-jump', now: now(), jumpMs: unwatchedMs, isSure: false });
  if (isStopAsked) command({ kind: 'stop-alarm' });
  if (tab.role() !== role) return;

  tab.onLeave(
    journal.isSaved.subscribe((isSaved) => {
      signals.isRideSaved.value = isSaved;
      postView(runner.view.peek(), runner.ride());
    }),
    phone.every(TICK_MS, tick),
    phone.onMessage(onMessage),
    phone.onPage('visibilitychange', tick),
    phone.onPage('click', onAnyTap),
    phone.onPage('pagehide', onPageHide),
    computed(() => phone.settings.value.keepMusic).subscribe(ringer.hum),
    attempt(() => keepScreenOn(phone)),
    attempt(() => followLiveData(phone, runner)),
    // Last, as the position already known may end the ride.
    attempt(() => followFixes(phone, { ask: true }, hear)),
  );
  tick();
  void lock.isGranted.then(() => tab.role() === role && post({ kind: 'began' }));

  function letGoOfLock(): void {
    // This tab's next ride may be the one to take it.
    lock.onStolen = null;
    if (clearingUp) void clearingUp.then(lock.release);
    else lock.release();
  }

  function command(given: RideCommand): void {
    const before = given.kind === 'end' || given.kind === 'stop-alarm' ? snapshot() : null;
    if (given.kind === 'end') end();
    else if (given.kind === 'stop-alarm') runner.send({ ...given, waitsToGetOff: true, now: now() });
    else runner.send({ ...given, now: now() });
    if (!before) return;
    if (tab.role() !== role) tab.offerUndo('ride-ended', before);
    else if (stopEnds(before.ride) === 'leg') tab.offerUndo('leg-ended', before);
  }

  function copy(): RideCopy {
    return { ride: runner.ride(), setAt: journal.setAt };
  }

  function snapshot(): Snapshot {
    return { ...copy(), log: journal.log() };
  }

  function onMessage(message: RideMessage): void {
    if (message.kind === 'fix') hear(message);
    if (message.kind === 'hello') {
      watchedUntilMs = steadyMs() + WATCHED_MS;
      postView(runner.view.peek(), runner.ride());
    }
    if (message.kind === 'command' && now() < (message.expiresAt ?? Infinity)) {
      command(message.command);
      if (message.command.kind === 'stop-alarm') void takeStopRequest(store);
    }
  }

  /** By the revision, a mirror knows that the plan and course are those that it already has. */
  function postView(view: RideView, latest: Ride): void {
    if (view.plan !== posted?.plan || view.run?.course !== posted?.run?.course) revision = String(Math.random());
    [posted, postedMs] = [view, steadyMs()];
    post({
      kind: 'view',
      view,
      revision,
      alerts: signals.rideServiceAlerts.peek(),
      sound: ringer.soundState.peek(),
      copy: { ride: latest, setAt: journal.setAt },
      isSaved: journal.isSaved.peek(),
    });
  }

  function onAnyTap(): void {
    if (phone.soundState.peek() === 'needs-tap') ringer.hum();
  }

  function onPageHide(): void {
    runner.save();
    warnIfLeftClosed(phone);
  }

  function end(): void {
    const wasWoken = runner.view.peek().hasWoken;
    const record = journal.record().catch(() => null);
    // The lock is held until then, lest another tab resume the ride, or an update reload this one too soon.
    clearingUp = settleWithin(
      CLEAR_UP_MS,
      Promise.allSettled([store.forgetRide(), ended.keepRecord(record, wasWoken)]),
    );
    markRide(phone.siteStorage, null);
    ringer.stopTest();
    tab.leaveRole();
    phone.closeSound();
    showNoRide(signals, { wasWoken, isDemo: false });
    post({ kind: 'ended', wasGood: wasWoken });
    void record.then((text) => text && post({ kind: 'record', text }));
  }
}
