import { Rss } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Instant, Zone } from '../../gtfs/types.ts';
import { leavesAt, type Listed } from '../state/departures.ts';
import { now } from '../state/now.ts';
import { clockTime, dayName, joinDetails, minutesUntil, stopZone } from '../words/format.ts';
import { firstWords } from '../words/first.ts';

/** Past this, a clock time reads better than a count of minutes. */
const MOST_MINUTES = 59;

export function isSoon(instant: Instant): boolean {
  return minutesUntil(instant, now.value) <= MOST_MINUTES;
}

function countdownText(at: Instant): string {
  const minutes = minutesUntil(at, now.value);
  return minutes === 0 ? firstWords.value.time.now : firstWords.value.time.minutes(minutes);
}

export function whenText(at: Instant, zone?: Zone): string {
  return isSoon(at) ? countdownText(at) : joinDetails(dayName(at, now.value, zone), clockTime(at, zone));
}

/** Of a line's next few departures, where the day's last is among them. */
export function lastOfDayText(departures: Listed[]): string | undefined {
  const last = departures.find(({ isLast }) => isLast);
  const text = firstWords.value.time;
  return last && (last === departures[0] ? text.last : text.lastAt(clockTime(leavesAt(last), stopZone(last))));
}

interface WhenProps {
  at: Instant;
  isLive?: boolean;
  zone?: Zone;
  /** The next few of the same line. */
  later?: Instant[];
}

export function When({ at, isLive, zone, later = [] }: WhenProps): VNode {
  const laterMin = later.map((one) => minutesUntil(one, now.value)).filter((minutes) => minutes > 0);
  return (
    <span class={isLive ? 'aside when live' : 'aside when'}>
      <b>
        {isLive && <Rss />}
        {isSoon(at) ? countdownText(at) : clockTime(at, zone)}
      </b>{' '}
      {!isSoon(at) && <span class="detail">{dayName(at, now.value, zone)}</span>}
      {laterMin.length > 0 && <span class="detail">{firstWords.value.time.then(laterMin.join(', '))}</span>}
    </span>
  );
}
