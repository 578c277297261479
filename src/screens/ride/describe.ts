import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Mode } from '../../../gtfs/types.ts';
import { runsOf } from '../../ride/runs.ts';
import type { RideView } from '../../ride/types.ts';
import { distance, joinDetails } from '../../words/format.ts';
import { words } from '../../words/index.ts';

export function modeOf({ plan, legIndex }: RideView, index = legIndex): Mode {
  return runsOf(plan.legs[index]).at(0)?.course.parts[0].route.mode ?? 'other';
}

export function minutesLeft({ arrival, now, wayOut }: RideView): number | null {
  return arrival === null || wayOut ? null : Math.max(0, Math.round((arrival - now) / MINUTE_MS));
}

export function countdownText(view: RideView): string {
  const { ride, time } = words.value;
  if (view.phase === 'arrived' || view.phase === 'passed') return ride.phases[view.phase];
  if (view.wayOut) return ride.wrongBranch;
  const minutes = minutesLeft(view);
  if (minutes !== null) return minutes === 0 ? ride.underAMinute : time.minutes(minutes);
  if (view.distanceM !== null) return distance(view.distanceM);
  return view.question === 'last-stop' ? ride.noCountdown : ride.locating;
}

export function remainingText({ stopsLeft, distanceM, isStopNext, phase, wayOut }: RideView): string {
  if (phase === 'arrived' || phase === 'passed' || wayOut) return '';
  const stops = isStopNext
    ? words.value.alerts.title.next
    : stopsLeft !== null && words.value.ride.stopsLeft(stopsLeft);
  return joinDetails(stops, distanceM !== null && distance(distanceM));
}
