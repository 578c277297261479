import { firstWords } from '../words/first.ts';
import type { RideTrouble } from './ride.ts';

export function troubleText(trouble: RideTrouble): string {
  const { noAlarm } = firstWords.value;
  return trouble === 'abandoned' || trouble === 'unread' || trouble === 'unloaded'
    ? noAlarm[trouble]
    : noAlarm.rideLost;
}
