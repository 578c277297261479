import { computed, effect, untracked } from '@preact/signals';
import type { LiveCourse, ServiceAlert } from '../../gtfs/live/types.ts';
import { attempt } from '../shared/attempt.ts';
import type { FixEvent } from '../shared/ride-protocol.ts';
import type { Cancel, Phone } from './phone.ts';
import type { Runner } from './runner.ts';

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

export function keepScreenOn({ isHidden, holdScreen }: Phone): Cancel {
  return effect(() => (isHidden.value ? undefined : (attempt(holdScreen) ?? undefined)));
}

/** Follows whichever run the tracker believes that the rider is on. */
export function followLiveData({ now, watchCourse, signals }: Phone, runner: Runner): Cancel {
  const runKey = computed(() => {
    const run = runner.view.value.run;
    return JSON.stringify([run?.course.parts[0].trip, run?.toIndex]);
  });
  return effect(() => {
    void runKey.value;
    const run = runner.view.peek().run;
    if (!run) return;
    const { tripId } = run.course.parts[0].trip;
    let hadLiveData = false;
    function onChange(live: LiveCourse | null, alerts: ServiceAlert[]): void {
      signals.rideServiceAlerts.value = alerts;
      if (live || hadLiveData) runner.send({ kind: 'live', now: now(), tripId, live });
      hadLiveData = live !== null;
    }
    const stopWatching = untracked(() => watchCourse(run.course, onChange, run.toIndex));
    return () => {
      stopWatching();
      signals.rideServiceAlerts.value = [];
    };
  });
}
