import { computed, effect, untracked } from '@preact/signals';
import type { LiveCourse, ServiceAlert } from '../../gtfs/live/types.ts';
import type { RideEvent } from '../ride/types.ts';
import { attempt } from '../shared/attempt.ts';
import type { FixEvent } from '../shared/ride-protocol.ts';
import type { Cancel, Phone } from './phone.ts';
import type { Runner } from './runner.ts';

const CLOCKS_PART_MS = 5_000;

/** Passes on every position, and first the last one known. What each is worth is for the reducer to judge. */
export function followFixes(phone: Phone, { ask }: { ask: boolean }, onFix: (event: FixEvent) => void): Cancel {
  const stopFollowing = phone.followPosition({ ask });
  const unsubscribe = phone.position.subscribe((latest) => {
    if (!latest) return;
    const { at, lat, lon, accuracyM, speedMps, receivedAt } = latest;
    onFix({ kind: 'fix', fix: { at, lat, lon, accuracyM, speedMps }, receivedAt });
  });
  return () => {
    unsubscribe();
    stopFollowing();
  };
}

/** `jump` tells whether the phone's clock has been set since it was last asked. */
export function watchClock(phone: Phone): { jump: () => RideEvent | null; stop: Cancel } {
  const { now, steadyMs, isHidden, soundState, settings } = phone;
  // A hum that mixes with music does not keep a phone awake.
  const maySleep = computed(() => isHidden.value && (soundState.value !== 'ok' || settings.value.keepMusic));
  let last = { now: now(), steadyMs: steadyMs() };
  let mayHaveSlept = false;
  return {
    stop: maySleep.subscribe((may) => (mayHaveSlept ||= may)),
    jump() {
      const reading = { now: now(), steadyMs: steadyMs() };
      const elapsedMs = reading.steadyMs - last.steadyMs;
      const jumpMs = Math.round(reading.now - last.now - elapsedMs);
      // A page that has missed its ticks cannot vouch for what happened meanwhile.
      const isSure = jumpMs < 0 || (!mayHaveSlept && elapsedMs <= CLOCKS_PART_MS);
      [last, mayHaveSlept] = [reading, maySleep.peek()];
      return Math.abs(jumpMs) > CLOCKS_PART_MS ? { kind: 'clock-jump', now: reading.now, jumpMs, isSure } : null;
    },
  };
}

export function keepScreenOn({ isHidden, holdScreen }: Phone): Cancel {
  return effect(() => (isHidden.value ? undefined : (attempt(holdScreen) ?? undefined)));
}

export function followLiveData(phone: Phone, runner: Runner): Cancel {
  const cancels = [followOwnRun(phone, runner), followNextRun(phone, runner)];
  return () => cancels.forEach((cancel) => cancel());
}

/** The next leg's vehicle may be late too, or cancelled. */
function followNextRun({ now, watchCourse }: Phone, runner: Runner): Cancel {
  const nextLeg = computed(() => runner.view.value.plan.legs.at(runner.view.value.legIndex + 1));
  return effect(() => {
    const next = nextLeg.value;
    const { plan, run } = runner.view.peek();
    if (next?.kind !== 'trip') return;
    const { tripId } = next.course.parts[0].trip;
    if (tripId === run?.course.parts[0].trip.tripId) return;
    let hadLiveData = false;
    function onChange(live: LiveCourse | null): void {
      if (live || hadLiveData) runner.send({ kind: 'live', now: now(), tripId, live });
      hadLiveData = live !== null;
    }
    return untracked(() => watchCourse(next.course, onChange, next.toIndex, plan.city?.relayUrl, next.fromIndex));
  });
}

/** Follows whichever run the reducer believes that the rider is on. */
function followOwnRun({ now, watchCourse, signals }: Phone, runner: Runner): Cancel {
  const runKey = computed(() => {
    const run = runner.view.value.run;
    return JSON.stringify([run?.course.parts[0].trip, run?.toIndex]);
  });
  return effect(() => {
    void runKey.value;
    const { run, plan } = runner.view.peek();
    if (!run) return;
    const { tripId } = run.course.parts[0].trip;
    let hadLiveData = false;
    function onChange(live: LiveCourse | null, alerts: ServiceAlert[]): void {
      signals.rideServiceAlerts.value = alerts;
      if (live || hadLiveData) runner.send({ kind: 'live', now: now(), tripId, live });
      hadLiveData = live !== null;
    }
    const stopWatching = untracked(() =>
      watchCourse(run.course, onChange, run.toIndex, plan.city?.relayUrl, run.fromIndex),
    );
    return () => {
      stopWatching();
      signals.rideServiceAlerts.value = [];
    };
  });
}
