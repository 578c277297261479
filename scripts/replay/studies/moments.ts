import type { Instant } from '../../../gtfs/types.ts';
import { alarmAt, estimate } from '../../../src/ride/estimate.ts';
import { startRide, step } from '../../../src/ride/index.ts';
import type { LegState } from '../../../src/ride/state.ts';
import type { LegPlan, RidePlan } from '../../../src/ride/types.ts';
import type { RideLine } from '../schema.ts';

const EVERY_MS = 5000;
/** Of the time before this, only the last moment is kept. */
const HORIZON_MS = 480_000;

/** What the fixes had shown, every few seconds. Matching does not depend on the forecast, so it is done once. */
export interface Moments {
  plan: LegPlan;
  legs: { at: Instant; leg: LegState }[];
}

export function momentsOf(plan: RidePlan, { start, fixes }: RideLine, arrival: Instant): Moments {
  let ride = startRide(plan, start);
  const legs = [{ at: start, leg: ride.state.leg }];
  for (const [index, [at, lat, lon, accuracyM, speedMps]] of fixes.entries()) {
    if (at > arrival) break;
    ride = step(ride, { kind: 'fix', fix: { at, lat, lon, accuracyM, speedMps } }).ride;
    const isBeforeGap = (fixes[index + 1]?.[0] ?? Infinity) - at >= EVERY_MS;
    if (at < arrival - HORIZON_MS) legs[0] = { at, leg: ride.state.leg };
    else if (isBeforeGap || at - legs[legs.length - 1].at >= EVERY_MS) legs.push({ at, leg: ride.state.leg });
  }
  return { plan: plan.legs[0], legs };
}

/** When the alarm would ring with the thresholds as they now stand, to within a few seconds. */
export function wakeOf({ plan, legs }: Moments, leadS: number): Instant {
  for (let index = 0; ; index++) {
    const { at, leg } = legs[index];
    const dueAt = Math.max(at, alarmAt(estimate(plan, leg, at), leadS));
    if (index === legs.length - 1 || dueAt < legs[index + 1].at) return dueAt;
  }
}
