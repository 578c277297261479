import { Square, Volume2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Lead } from '../../ride/types.ts';
import { isTesting, stopTest, testAlarm } from '../../actions/ride.ts';
import { settings, updateSettings } from '../../settings.ts';
import { rideView } from '../../state/ride.ts';
import { Select, Switch } from '../../ui/fields.tsx';
import { distance } from '../../words/format.ts';
import { words } from '../../words/index.ts';

const LEADS: Record<Lead['kind'], Lead[]> = {
  time: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((minutes) => ({ kind: 'time', seconds: minutes * 60 })),
  stops: [1, 2, 3, 4, 5].map((count) => ({ kind: 'stops', count })),
  distance: [250, 500, 800, 1000, 2000, 5000].map((metres) => ({ kind: 'distance', metres })),
};

function leadName(lead: Lead): string {
  const { time, routes, settings: text } = words.value;
  if (lead.kind === 'time') return text.before(time.minutes(Math.round(lead.seconds / 60)));
  return text.before(lead.kind === 'stops' ? routes.stopCount(lead.count) : distance(lead.metres));
}

export function LeadSelect({
  label,
  lead,
  onChange,
}: {
  label: string;
  lead: Lead;
  onChange(lead: Lead): void;
}): VNode {
  const all = Object.values(LEADS).flat();
  return (
    <Select
      label={label}
      value={leadName(lead)}
      onChange={(name) => onChange(all.find((one) => leadName(one) === name) ?? lead)}
    >
      {Object.values(LEADS).map((leads) => (
        <optgroup label={words.value.settings.leadKinds[leads[0].kind]}>
          {leads.map((one) => (
            <option value={leadName(one)}>{leadName(one)}</option>
          ))}
        </optgroup>
      ))}
    </Select>
  );
}

export function KeepMusicSwitch(): VNode {
  const text = words.value.settings;
  return (
    <Switch
      label={text.keepMusic}
      hint={text.keepMusicHint}
      isOn={settings.value.keepMusic}
      onChange={(keepMusic) => updateSettings({ keepMusic })}
    />
  );
}

export function TestAlarmButton(): VNode {
  const text = words.value.settings;
  useEffect(() => stopTest, []);
  function toggle(): void {
    if (isTesting.value) return stopTest();
    testAlarm();
    // The first ride's offer also says that music will stop, so a test made before any ride does not settle it.
    if (rideView.peek()) updateSettings({ offeredTest: true });
  }
  return (
    <button class="button" onClick={toggle}>
      {isTesting.value ? <Square /> : <Volume2 />}
      {isTesting.value ? text.stopTest : text.testAlarm}
    </button>
  );
}
