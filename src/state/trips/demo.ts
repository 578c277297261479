import { firstWords } from '../../ui/words/first.ts';
import { RIDE_HREF } from '../address.ts';
import { rideSession, rideView } from '../ride/current.ts';
import { goTo } from '../router.ts';
import { showToast } from '../toast.ts';

export async function tryRide(): Promise<void> {
  // A demonstration must never cost a rider their real alarm.
  if (rideView.value && !rideSession.value.isDemo) return showToast(firstWords.value.home.rideUnderWay);
  try {
    const { beginDemoRide } = await import('../ride/actions.ts');
    await beginDemoRide();
    goTo(RIDE_HREF);
  } catch {
    showToast(firstWords.value.noAlarm.notSet);
  }
}
