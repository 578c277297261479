import { AlarmClock } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { prepareAlarm, setSavedAlarm } from '../../actions/saved-taps.ts';
import { leavesAt } from '../../state/departures.ts';
import type { FoundLeg } from '../../state/saved/find-again.ts';
import type { Saved } from '../../state/saved/types.ts';
import { useConnections, whenToLeave } from '../../ui/use-connections.ts';
import { stopZone } from '../../words/format.ts';
import { When } from '../../ui/when.tsx';
import { words } from '../../words/index.ts';
import { Label } from './saved-row.tsx';

export function JourneyRow({ item, legs }: { item: Saved; legs: FoundLeg[] }): VNode {
  const connections = useConnections(legs[0]);
  const next = connections.value?.at(0);
  const leave = next && whenToLeave(next);
  const text = words.value.saved;
  useEffect(() => next && prepareAlarm(), [next !== undefined]);
  return (
    <button class="row" disabled={!next} onClick={() => next && void setSavedAlarm(legs, next)}>
      <Label item={item} remark={connections.value?.length === 0 ? text.noService : undefined}>
        {leave && <span class="detail">{leave} </span>}
        <span class="set-alarm">
          <AlarmClock /> {text.setAlarm}
        </span>
      </Label>
      {next && (
        <When at={leavesAt(next.departure)} zone={stopZone(next.departure)} isLive={next.departure.status === 'live'} />
      )}
    </button>
  );
}
