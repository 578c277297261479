import { effect } from '@preact/signals';
import { firstWords } from '../words/first.ts';
import { followPosition, locationAccess, position, isFarFromCity } from '../state/position.ts';
import { recentre } from '../state/scene.ts';
import { city } from '../state/timetable/client.ts';
import { showToast } from '../state/toast.ts';

const GIVE_UP_MS = 20_000;

function locationProblem(): string | null {
  const access = locationAccess.value;
  if (access === 'denied' || access === 'unavailable') return firstWords.value.location[access];
  return isFarFromCity.value ? firstWords.value.home.farFromCity(city.value?.info.name ?? '') : null;
}

/** "My location": asks for it if need be, and brings the map there, or says why it cannot. */
export async function locate(): Promise<void> {
  const stopFollowing = followPosition({ ask: true });
  recentre();
  let stopWaiting = (): void => {};
  const problem = await new Promise<string | null>((resolve) => {
    setTimeout(() => resolve(firstWords.value.location.unavailable), GIVE_UP_MS);
    stopWaiting = effect(() => {
      if (position.value || locationProblem()) resolve(locationProblem());
    });
  });
  stopWaiting();
  stopFollowing();
  if (problem) showToast(problem);
}
