import type { Connection } from '../../gtfs/query/types.ts';
import type { RouteId, Stop } from '../../gtfs/types.ts';
import type { LegPlan } from '../ride/types.ts';
import { words } from '../words/index.ts';
import { RIDE_HREF } from '../state/address.ts';
import { thisTab } from '../alarm/this-tab.ts';
import { addLeg, isInOpenCity } from './ride.ts';
import { rideView } from '../state/ride.ts';
import { goTo } from '../state/router.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import { rememberChoice } from '../state/saved/recents.ts';
import { noteJourney } from '../state/saved/usual.ts';
import { noteRide } from '../state/first-ride.ts';
import { timetable } from '../state/timetable/client.ts';
import { showToast } from '../state/toast.ts';
import { NoServiceError, planLegs } from './plan-saved.ts';
import { journeyOfLegs } from '../state/saved/journey-of-legs.ts';

function reportFailure(error: unknown): void {
  showToast(error instanceof NoServiceError ? words.value.saved.noService : words.value.noAlarm.notSet);
}

/** Call this inside the rider's tap, which is the only moment at which sound may start. */
export async function setAlarm(legs: LegPlan[] | Promise<LegPlan[]>): Promise<void> {
  try {
    await thisTab.setAlarm(legs);
    goTo(RIDE_HREF);
    noteRide();
    const journey = journeyOfLegs(await legs);
    if (!journey) return;
    rememberChoice(journey);
    noteJourney(journey);
  } catch (error) {
    reportFailure(error);
  }
}

export function setJourneyAlarm(legs: FoundLeg[], first: Connection): Promise<void> {
  return setAlarm(planLegs(legs, first));
}

/** Where the timetable has no run of the route near this time, the stop alone still serves. */
export function setAlarmOnBoard(routeId: RouteId, destination: Stop): Promise<void> {
  const planned = timetable
    .coursesTowards({ routeId, stopId: destination.id, now: Date.now() })
    .then((candidates): LegPlan[] => [
      candidates.length > 0 ? { kind: 'onboard', destination, candidates } : { kind: 'stop', destination },
    ]);
  return setAlarm(planned);
}

export async function addNextLeg(planned: Promise<LegPlan>): Promise<void> {
  try {
    const leg = await planned;
    const plan = rideView.value?.plan;
    if (plan?.city && !isInOpenCity(plan)) return showToast(words.value.ride.otherCity(plan.city.name));
    const earlier = plan?.legs ?? [];
    addLeg(leg);
    goTo(RIDE_HREF);
    const journey = journeyOfLegs([...earlier, leg]);
    if (!journey) return;
    const shorter = journeyOfLegs(earlier);
    rememberChoice(journey, shorter ?? journey);
    noteJourney(journey, shorter);
  } catch (error) {
    reportFailure(error);
  }
}
