import type { Connection } from '../../gtfs/query/types.ts';
import { firstWords } from '../words/first.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import type { SavedLeg } from '../state/saved/types.ts';
import { showToast } from '../state/toast.ts';

type AlarmCode = typeof import('./set-alarm.ts');

/** Saved journeys are on the first screen, and what their taps set off is not. */
let alarmCode: AlarmCode | undefined;

async function loadAlarmCode(): Promise<AlarmCode> {
  return (alarmCode = await import('./set-alarm.ts'));
}

/** Ahead of the tap, since Safari lets sound start only inside it. */
export function prepareAlarm(): void {
  loadAlarmCode().catch(() => undefined);
}

export async function setSavedAlarm(legs: FoundLeg[], first: Connection): Promise<void> {
  try {
    await (alarmCode ?? (await loadAlarmCode())).setJourneyAlarm(legs, first);
  } catch {
    showToast(firstWords.value.noAlarm.notSet);
  }
}

export async function openSavedJourneyBack(legs: SavedLeg[]): Promise<void> {
  try {
    await (await import('./journey.ts')).openJourneyBack(legs);
  } catch {
    showToast(firstWords.value.common.failed);
  }
}
