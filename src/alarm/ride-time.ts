// A ride tells the time by the zones that it carries, whatever timetable is open.
import type { Instant, Stop, Zone } from '../../gtfs/types.ts';
import type { LegPlan, RidePlan } from '../ride/types.ts';
import { stopZone } from '../words/format.ts';
import { timeIn } from '../words/zones.ts';

function zonesOf(leg: LegPlan): Zone[] {
  if (leg.kind === 'stop') return [];
  return (leg.kind === 'trip' ? [leg] : leg.candidates).flatMap(({ course }) => course.stopZones ?? []);
}

/** Undefined for a stop on the city's clock. A leg with no course has only the open timetable to ask. */
export function rideZone({ legs }: Pick<RidePlan, 'legs'>, stop: Stop): Zone | undefined {
  return stop.zoneName ? (stopZone(stop, legs.flatMap(zonesOf)) ?? stopZone(stop)) : undefined;
}

export function rideTime(plan: Pick<RidePlan, 'legs' | 'city'>, at: Instant, stop: Stop): string {
  return timeIn(at, rideZone(plan, stop), plan.city?.zone);
}
