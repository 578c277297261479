import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Zone } from '../../../gtfs/types.ts';
import { Switch } from '../../ui/fields.tsx';
import { cityStopZones, distance, joinDetails } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { zoneText } from '../../words/zones.ts';
import { Panel } from './panel.tsx';
import { SHORT_WALK_M } from './use-journeys.ts';
import { isLocalTime, localTime, type When, type Wish } from './wish.ts';

interface WishFieldsProps {
  wish: Wish;
  zone: Zone;
  onChange(change: Partial<Wish>): void;
}

/** When to travel, and how. */
export function WishFields({ wish, zone, onChange }: WishFieldsProps): VNode {
  const text = words.value.journeys;
  const [areOptionsOpen, setOptionsOpen] = useState(false);
  const chosen = joinDetails(wish.isLessWalking && text.lessWalking, wish.isStepFree && text.stepFree);
  return (
    <div class="chips wish">
      <select
        aria-label={text.when}
        value={wish.when}
        onChange={({ currentTarget }) =>
          onChange({ when: currentTarget.value as When, at: wish.at ?? localTime(zone, Date.now()) })
        }
      >
        {Object.entries(text.whens).map(([when, name]) => (
          <option value={when}>{name}</option>
        ))}
      </select>
      <button class={chosen ? 'button primary' : 'button'} aria-haspopup="dialog" onClick={() => setOptionsOpen(true)}>
        {chosen || text.options}
      </button>
      {wish.at && (
        <input
          type="datetime-local"
          aria-label={text.time}
          value={wish.at}
          onChange={({ currentTarget: { value } }) => isLocalTime(value) && onChange({ at: value })}
        />
      )}
      {wish.at && cityStopZones.value && <span class="detail">{zoneText(zone)}</span>}
      {areOptionsOpen && (
        <Panel title={text.options} onClose={() => setOptionsOpen(false)}>
          <Switch
            label={text.lessWalking}
            hint={text.lessWalkingHint(distance(SHORT_WALK_M))}
            isOn={wish.isLessWalking}
            onChange={(isLessWalking) => onChange({ isLessWalking })}
          />
          <Switch
            label={text.stepFree}
            hint={text.stepFreeHint}
            isOn={wish.isStepFree}
            onChange={(isStepFree) => onChange({ isStepFree })}
          />
        </Panel>
      )}
    </div>
  );
}
