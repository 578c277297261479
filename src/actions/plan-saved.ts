import type { Connection } from '../../gtfs/query/types.ts';
import { planTrip } from '../ride/plan.ts';
import type { LegPlan } from '../ride/types.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import { timetable } from '../state/timetable/client.ts';
import { fixedLegOf } from './plan-address.ts';

export class NoServiceError extends Error {}

/** Plans a saved or shared journey from its first vehicle on. */
export async function planLegs(legs: FoundLeg[], first: Connection): Promise<LegPlan[]> {
  const chosen = await timetable.connectionsAlong(legs.map(fixedLegOf), first);
  if (!chosen) throw new NoServiceError();
  return Promise.all(
    chosen.map(async ({ departure, toIndex, changeS }) => ({
      ...(await planTrip(timetable, departure.trip, departure.callIndex, toIndex)),
      ...(changeS !== undefined && { changeS }),
    })),
  );
}
