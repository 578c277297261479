import { Rss } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Instant, Zone } from '../../gtfs/types.ts';
import { now } from '../state/now.ts';
import { clockTime, dayName, joinDetails, minutesUntil } from '../words/format.ts';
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

export function When({ at, isLive, zone, then }: { at: Instant; isLive?: boolean; zone?: Zone; then?: string }): VNode {
  return (
    <span class={isLive ? 'aside when live' : 'aside when'}>
      <b>
        {isLive && <Rss />}
        {isSoon(at) ? countdownText(at) : clockTime(at, zone)}
      </b>{' '}
      {!isSoon(at) && <span class="detail">{dayName(at, now.value, zone)}</span>}
      {then && <span class="detail">{then}</span>}
    </span>
  );
}
