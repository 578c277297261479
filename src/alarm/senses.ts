import { computed, effect, untracked } from '@preact/signals';
import type { LiveCourse, ServiceAlert } from '../../gtfs/live/types.ts';
import { isHidden } from '../device/visibility.ts';
import { holdScreen } from '../device/wake-lock.ts';
import { watchCourse } from '../state/live/watch.ts';
import { followPosition, position } from '../state/position.ts';
import { attempt } from '../shared/attempt.ts';
import { rideServiceAlerts, rideView } from '../state/ride.ts';
import type { FixEvent } from '../shared/ride-protocol.ts';
import type { Runner } from './runner.ts';

/** Passes on every position, and first the last one known. What each is worth is for the reducer to judge. */
export function followFixes({ ask }: { ask: boolean }, onFix: (event: FixEvent) => void): () => void {
  const stopFollowing = followPosition({ ask });
  const unsubscribe = position.subscribe((latest) => {
    if (!latest) return;
    const { at, lat, lon, accuracyM, speedMps, receivedAt } = latest;
    onFix({ kind: 'fix', fix: { at, lat, lon, accuracyM, speedMps }, receivedAt });
  });
  return () => {
    unsubscribe();
    stopFollowing();
  };
}

export function keepScreenOn(): () => void {
  return effect(() => (isHidden.value ? undefined : (attempt(holdScreen) ?? undefined)));
}

/** Follows whichever run the tracker believes that the rider is on. */
export function followLiveData(runner: Runner): () => void {
  const runKey = computed(() => {
    const run = rideView.value?.run;
    return JSON.stringify([run?.course.parts[0].trip, run?.toIndex]);
  });
  return effect(() => {
    void runKey.value;
    const run = rideView.peek()?.run;
    if (!run) return;
    const { tripId } = run.course.parts[0].trip;
    let hadLiveData = false;
    function onChange(live: LiveCourse | null, alerts: ServiceAlert[]): void {
      rideServiceAlerts.value = alerts;
      if (live || hadLiveData) runner.send({ kind: 'live', now: runner.now(), tripId, live });
      hadLiveData = live !== null;
    }
    const stopWatching = untracked(() => watchCourse(run.course, onChange, run.toIndex));
    return () => {
      stopWatching();
      rideServiceAlerts.value = [];
    };
  });
}
