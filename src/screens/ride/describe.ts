import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Instant } from '../../../gtfs/types.ts';
import type { RideView } from '../../ride/types.ts';
import { distance, joinDetails } from '../../ui/format.ts';
import { words } from '../../ui/words/index.ts';

export function minutesLeft({ arrival }: RideView, now: Instant): number | null {
  return arrival === null ? null : Math.max(0, Math.round((arrival - now) / MINUTE_MS));
}

export function countdownText(view: RideView, now: Instant): string {
  const { ride, time } = words.value;
  if (view.phase === 'arrived' || view.phase === 'passed') return ride.phases[view.phase];
  const minutes = minutesLeft(view, now);
  if (minutes === null) return view.distanceM === null ? ride.locating : distance(view.distanceM);
  return minutes === 0 ? ride.underAMinute : time.minutes(minutes);
}

export function remainingText({ stopsLeft, distanceM, isStopNext, phase }: RideView): string {
  if (phase === 'arrived' || phase === 'passed') return '';
  const stops = isStopNext
    ? words.value.alerts.title.next
    : stopsLeft !== null && words.value.ride.stopsLeft(stopsLeft);
  return joinDetails(stops, distanceM !== null && distance(distanceM));
}
