import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { locationAccess } from '../state/position.ts';
import { rideView } from '../state/ride.ts';
import { words } from '../words/index.ts';

const alarmIsFor = computed(() => rideView.value?.destination.name);

/** What the next tap will do besides setting an alarm. */
export function SettingAlarmNotes(): VNode {
  const text = words.value.destination;
  return (
    <>
      {alarmIsFor.value && <p class="footnote">{text.replacesAlarm(alarmIsFor.value)}</p>}
      {locationAccess.value === 'prompt' && <p class="footnote">{text.whyLocation}</p>}
    </>
  );
}
