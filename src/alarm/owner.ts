import { computed } from '@preact/signals';
import { closeSound, openSound, soundState } from '../device/sound.ts';
import type { Ride } from '../ride/index.ts';
import type { RideView } from '../ride/types.ts';
import { settings } from '../settings.ts';
import { attempt, settleWithin } from '../shared/attempt.ts';
import { rideServiceAlerts, rideChannel } from '../state/ride.ts';
import { keepRecord, showNoRide } from './ended.ts';
import { takeStopRequest, type Journal } from './journal.ts';
import type { RideLock } from './lock.ts';
import { warnIfLeftClosed } from './notifications.ts';
import type { FixEvent, RideCommand, RideMessage } from '../shared/ride-protocol.ts';
import { forgetRide } from '../shared/ride-storage.ts';
import { humOptions } from './ringer.ts';
import { leaveRole, type Role } from './role.ts';
import { createRunner } from './runner.ts';
import { followFixes, followLiveData, keepScreenOn } from './senses.ts';
import { stopTest } from './test-alarm.ts';

const TICK_MS = 1_000;
/** A visible mirror says hello more often than this. With none, only news is worth posting. */
const WATCHED_MS = 10_000;
const CLEAR_UP_MS = 3_000;

const post = (message: RideMessage): void => void attempt(() => rideChannel().postMessage(message));

/** Posts views with a revision, by which a mirror knows that the plan and course are those that it already has. */
function viewPoster(): (view: RideView) => void {
  let last: RideView | null = null;
  let revision = '';
  return (view) => {
    if (view.plan !== last?.plan || view.run?.course !== last?.run?.course) revision = String(Math.random());
    last = view;
    post({ kind: 'view', view, revision, alerts: rideServiceAlerts.peek(), sound: soundState.peek() });
  };
}

/** Runs a real ride in this tab. Call `start` once the role is taken, as the first step may already end it. */
export function ownRide(ride: Ride, journal: Journal, lock: RideLock): Role & { start(): void } {
  const postView = viewPoster();
  const listening = new AbortController();
  const stops: ((() => void) | null)[] = [];
  let watchedUntil = 0;
  let clearingUp: Promise<unknown> | null = null;

  const runner = createRunner({
    ride,
    journal,
    now: () => Date.now(),
    onView: (view, isNews) => (isNews || Date.now() < watchedUntil) && postView(view),
    onEnd: end,
  });
  const tick = (): void => runner.send({ kind: 'tick', now: Date.now() });
  const hear = (event: FixEvent): void => runner.send({ ...event, now: Date.now() });

  function end(): void {
    const wasGood = runner.view().hasWoken;
    const record = journal.record().catch(() => null);
    // The lock is held until then, lest another tab resume the ride, or an update reload this one too soon.
    clearingUp = settleWithin(CLEAR_UP_MS, Promise.allSettled([forgetRide(), keepRecord(record, wasGood)]));
    stopTest();
    leaveRole();
    closeSound();
    showNoRide({ wasGood, isDemo: false });
    post({ kind: 'ended', wasGood });
    void record.then((text) => text && post({ kind: 'record', text }));
  }

  function command(given: RideCommand): void {
    if (given.kind === 'end') end();
    else runner.send({ ...given, now: Date.now() });
  }

  function onMessage({ data }: MessageEvent<RideMessage>): void {
    if (data.kind === 'fix') hear(data);
    if (data.kind === 'hello') {
      watchedUntil = Date.now() + WATCHED_MS;
      postView(runner.view());
    }
    if (data.kind === 'command' && Date.now() < (data.expiresAt ?? Infinity)) {
      command(data.command);
      if (data.command.kind === 'stop-alarm') void takeStopRequest();
    }
  }

  function onAnyTap(): void {
    if (soundState.peek() === 'needs-tap') openSound(humOptions());
  }

  function onPageHide(): void {
    runner.save();
    warnIfLeftClosed();
  }

  return {
    kind: 'owner',
    command,
    record: journal.record,
    start() {
      const { signal } = listening;
      const timer = setInterval(tick, TICK_MS);
      rideChannel().addEventListener('message', onMessage, { signal });
      document.addEventListener('visibilitychange', tick, { signal });
      addEventListener('click', onAnyTap, { signal });
      addEventListener('pagehide', onPageHide, { signal });
      stops.push(
        () => clearInterval(timer),
        computed(() => settings.value.keepMusic).subscribe(() => openSound(humOptions())),
        attempt(keepScreenOn),
        attempt(() => followLiveData(runner)),
        attempt(() => followFixes({ ask: true }, hear)),
      );
      if (signal.aborted) stops.forEach((stop) => stop?.());
      tick();
      void lock.isGranted.then(() => signal.aborted || post({ kind: 'began' }));
    },
    leave() {
      listening.abort();
      runner.stop();
      for (const stop of stops) attempt(() => stop?.());
      if (clearingUp) void clearingUp.then(lock.release);
      else lock.release();
    },
  };
}
