import { firstWords } from '../words/first.ts';
import { RIDE_HREF } from '../state/address.ts';
import { rideSession, rideView } from '../state/ride.ts';
import { goTo } from '../state/router.ts';
import { showToast } from '../state/toast.ts';

export async function tryRide(): Promise<void> {
  // A demonstration must never cost a rider their real alarm.
  if (rideView.value && !rideSession.value.isDemo) return showToast(firstWords.value.home.rideUnderWay);
  try {
    const { playDemoRide } = await import('./ride.ts');
    await playDemoRide();
    goTo(RIDE_HREF);
  } catch {
    showToast(firstWords.value.noAlarm.notSet);
  }
}
