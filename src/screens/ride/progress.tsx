import type { VNode } from 'preact';
import type { RideView } from '../../ride/types.ts';
import { partAt } from '../../state/saved/journey-of-legs.ts';
import { routeColor } from '../../map/route-color.ts';

/** More dots than this would run together. */
const MOST_DOTS = 24;

/** The bus's place between the two stops. The words beside it say the same, so a screen reader skips it. */
export function RideProgress({ run }: { run: NonNullable<RideView['run']> }): VNode {
  const { course, fromIndex, toIndex, alongM } = run;
  const [startM, endM] = [course.calls[fromIndex].alongM, course.calls[toIndex].alongM];
  const percent = (atM: number): string =>
    `${(100 * Math.min(1, Math.max(0, (atM - startM) / (endM - startM || 1)))).toFixed(1)}%`;
  const between = course.calls
    .slice(fromIndex + 1, toIndex)
    .filter(({ pickup, dropOff }) => pickup !== 'none' || dropOff !== 'none');
  return (
    <div class="track" aria-hidden="true" style={{ '--route': routeColor(partAt(course, fromIndex).route) }}>
      <span class="done" style={{ width: percent(alongM) }} />
      {between.length <= MOST_DOTS &&
        between.map((call) => <span class="dot" style={{ left: percent(call.alongM) }} />)}
      <span class="dot end" />
      <span class="dot bus" style={{ left: percent(alongM) }} />
    </div>
  );
}
