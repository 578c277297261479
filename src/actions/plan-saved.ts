import { MINUTE_MS } from '../../gtfs/clock.ts';
import { distanceM } from '../../gtfs/geometry.ts';
import type { Connection } from '../../gtfs/query/types.ts';
import type { LatLon } from '../../gtfs/types.ts';
import { planTrip } from '../ride/plan.ts';
import type { LegPlan } from '../ride/types.ts';
import { connectionsOf, type FoundLeg } from '../state/saved/find-again.ts';
import { timetable } from '../state/timetable/client.ts';

const WALKING_MPS = 1.2;

export class NoServiceError extends Error {}

export function walkMs(from: LatLon, to: LatLon): number {
  return (distanceM(from, to) / WALKING_MPS) * 1000;
}

/** Plans the trip from its first bus on, taking at each transfer the first bus that the rider could reach. */
export async function planLegs(legs: FoundLeg[], first: Connection): Promise<LegPlan[]> {
  const chosen = [first];
  for (const [index, leg] of legs.slice(1).entries()) {
    const readyAt = chosen[index].arrival + Math.max(MINUTE_MS, walkMs(legs[index].to, leg.from));
    const [next] = await connectionsOf(leg, readyAt, 1);
    if (!next) throw new NoServiceError();
    chosen.push(next);
  }
  return Promise.all(
    chosen.map(({ departure, toIndex }) => planTrip(timetable, departure.trip, departure.callIndex, toIndex)),
  );
}
