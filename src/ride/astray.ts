// The vehicle is not taking the rider to their stop: it has turned off, gone the other way, or ended its run.
import { distanceM } from '../../gtfs/geometry.ts';
import type { Branch, Instant, Stop } from '../../gtfs/types.ts';
import { isCarried } from './approach.ts';
import { layoverS } from './forecast.ts';
import { placesNear } from './places.ts';
import { chosenRun } from './runs.ts';
import type { LegState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Fix, LegPlan, TripPlan } from './types.ts';

const { astray, direct, boarding } = THRESHOLDS;

/** Notes which branch, if any, the latest fix is on. */
export function followBranch(plan: TripPlan, leg: LegState, fix: Fix): LegState['branch'] {
  const hasBoarded = leg.sighting !== null || leg.wasAtStop;
  if (!hasBoarded || !plan.branches?.length || isOnOwnLine(plan, leg, fix)) return null;
  const matches = plan.branches.flatMap(({ onward }, index) =>
    (onward ? placesNear(onward, fix, fix.accuracyM) : [])
      .filter(({ misfit, alongM }) => misfit <= astray.branchMisfit && alongM > 0)
      .map(({ alongM }) => ({ index, alongM })),
  );
  const match = matches.find(({ index }) => index === leg.branch?.index) ?? matches.at(0);
  if (!match) return null;
  if (leg.branch) return { ...match, since: leg.branch.since };
  // A rider on foot may be anywhere near the stop.
  return leg.approach && isCarried(leg.approach) ? { ...match, since: fix.at } : null;
}

function isOnOwnLine({ course, fromIndex }: TripPlan, leg: LegState, fix: Fix): boolean {
  const from = course.calls[fromIndex];
  const isAhead = (alongM: number): boolean => alongM >= from.alongM - boarding.atStopM;
  if (leg.tracks[0]?.at === fix.at && leg.sighting && leg.tracks[0].cost === 0 && leg.offLineSince === null) {
    return true;
  }
  const isNearStop = distanceM(from.stop, fix) <= astray.leavesStopM + fix.accuracyM;
  return isNearStop || placesNear(course, fix, fix.accuracyM).some(({ alongM }) => isAhead(alongM));
}

/** The branch that the rider has been on for longer than a stray fix lasts. */
export function wrongBranch(plan: LegPlan, { branch }: LegState, now: Instant): Branch | null {
  const isSure = plan.kind === 'trip' && branch !== null && now - branch.since >= astray.branchS * 1000;
  return (isSure && plan.branches?.[branch.index]) || null;
}

/** The first stop at which a rider on the wrong branch can still get off. */
export function wayOut(plan: LegPlan, leg: LegState, now: Instant): Stop | null {
  const calls = wrongBranch(plan, leg, now)?.onward?.calls.slice(1) ?? [];
  const reachedM = (leg.branch?.alongM ?? 0) - boarding.atStopM;
  return calls.find(({ alongM, dropOff }) => dropOff !== 'none' && alongM >= reachedM)?.stop ?? null;
}

/** Whether the rider is much further from their stop than when the ride last went as planned. */
export function isHeadingAway(plan: LegPlan, leg: LegState, destination: Stop): boolean {
  const { approach } = leg;
  if (!approach || leg.arrivedAt !== null) return false;
  // On board, a rider who is on a line and yet has no sighting is on a run that leads away from the stop.
  const isStarting = !leg.sighting && (plan.kind === 'trip' || (plan.kind === 'onboard' && leg.offLineSince === null));
  // Until they have been at the boarding stop, the rider may be on their way to it.
  if (plan.kind === 'trip' && isStarting && !leg.wasAtStop) return false;
  const lostM = distanceM(approach.fix, destination) - approach.fix.accuracyM - approach.plannedM;
  return lostM > (isStarting ? direct.wrongStartM : direct.wrongWayM);
}

/** The spot at which the rider has been since they last moved on. */
export function followHalt(halt: LegState['halt'], { lat, lon, at, accuracyM }: Fix): LegState['halt'] {
  return halt && distanceM(halt, { lat, lon }) <= astray.haltM + accuracyM ? halt : { lat, lon, since: at };
}

/** Whether the vehicle has stood for longer than traffic explains, which is sooner where other runs end. */
export function hasStalled(plan: LegPlan, leg: LegState): boolean {
  const { halt, approach, sighting } = leg;
  const run = chosenRun(plan, leg);
  if (!halt || !approach || !run || !sighting) return false;
  const stoodS = (approach.fix.at - halt.since) / 1000;
  if (stoodS < astray.terminusS) return false;
  const branches = plan.kind === 'trip' ? (plan.branches ?? []) : [];
  const isAtTerminus = branches.some(({ terminus }) => terminus && distanceM(terminus, halt) <= astray.terminusM);
  const plannedS =
    layoverS(run, sighting.alongM - astray.terminusM) - layoverS(run, sighting.alongM + astray.terminusM);
  return stoodS - plannedS >= (isAtTerminus ? astray.terminusS : astray.anywhereS);
}
