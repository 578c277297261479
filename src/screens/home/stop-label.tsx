import type { VNode } from 'preact';
import type { ServedStop } from '../../../gtfs/types.ts';
import { RouteBadges } from '../../ui/route-badge.tsx';
import { firstWords } from '../../words/first.ts';
import { joinDetails, stopSide } from '../../words/format.ts';

/** A stop as a search result, for a row that does more than open it. */
export function StopLabel({ stop }: { stop: ServedStop }): VNode {
  // A metro station and the bus stop above it often share a name.
  const mode = stop.direction && !stop.isStation ? undefined : stop.routes.find((route) => route.mode !== 'bus')?.mode;
  const side = mode && mode !== 'other' ? firstWords.value.modes[mode] : stopSide(stop);
  return (
    <span class="grow">
      <span class="name">{stop.name}</span> <span class="detail">{joinDetails(side, stop.code)}</span>{' '}
      <RouteBadges routes={stop.routes} />
    </span>
  );
}
