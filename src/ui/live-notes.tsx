import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import type { ServiceAlert } from '../../gtfs/live/types.ts';
import { liveStatus } from '../state/live/status.ts';
import { words } from '../words/index.ts';

export function ServiceAlerts({ alerts }: { alerts: ServiceAlert[] }): VNode | null {
  if (alerts.length === 0) return null;
  const [first] = alerts;
  const isAlone = alerts.length === 1;
  return (
    <details class="notice warning alerts">
      <summary>
        <TriangleAlert />
        <span class="grow">{isAlone ? first.header : words.value.live.alertCount(alerts.length)}</span>
      </summary>
      {alerts.map(({ id, header, description }) => (
        <p key={id}>
          {!isAlone && <b>{header}</b>} {description}
        </p>
      ))}
    </details>
  );
}

/** Says quietly where the times come from. */
export function TimesSource(): VNode {
  return <p class="footnote">{words.value.live.source[liveStatus()]}</p>;
}
