import { segmentAt } from '../../gtfs/geometry.ts';
import type { CourseTo } from '../../gtfs/types.ts';
import { plannedSAt, profileOf, type Profile } from './profile.ts';
import type { Pace } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';

const { pace: limits, arrival } = THRESHOLDS;

export const NO_PACE: Pace = { nowS: 0, nowPlannedS: 0, recentS: 0, recentM: 0, overallS: 0, overallPlannedS: 0 };

export function addStretch(pace: Pace, profile: Profile, fromM: number, toM: number, elapsedS: number): Pace {
  const plannedS = plannedSAt(profile, toM) - plannedSAt(profile, fromM);
  const now = Math.exp(-elapsedS / limits.nowS);
  const recent = Math.exp(-elapsedS / limits.recentS);
  const overall = Math.exp(-elapsedS / limits.overallS);
  return {
    nowS: pace.nowS * now + elapsedS,
    nowPlannedS: pace.nowPlannedS * now + plannedS,
    recentS: pace.recentS * recent + elapsedS,
    recentM: pace.recentM * recent + toM - fromM,
    overallS: pace.overallS * overall + elapsedS,
    overallPlannedS: pace.overallPlannedS * overall + plannedS,
  };
}

export interface TimeToGo {
  likelyS: number;
  earliestS: number;
}

/** The running time from a place on the line to the destination, for a bus with this pace and delay. */
export function timeToGo({ course, toIndex }: CourseTo, alongM: number, pace: Pace, delayS: number): TimeToGo {
  const profile = profileOf(course);
  const plannedS = profile.callsPlannedS[toIndex] - plannedSAt(profile, alongM);
  if (plannedS <= 0) return { likelyS: 0, earliestS: 0 };

  const stopsOnTheWay = Math.max(0, toIndex - 1 - segmentAt(profile.callsAlongM, alongM));
  const usualS = (plannedS * arrival.plannedShare + stopsOnTheWay * arrival.stopS) * slowness(pace) * catchUp(delayS);
  const middleS = usualS + Math.min(usualS, limits.momentumS) * limits.momentumShare * (1 - momentum(pace));
  const keptUpS = Math.min(atPaceSoFarS(plannedS, pace), atExpressSpeedS(profile.callsAlongM[toIndex] - alongM, pace));
  const flatOutS = keptUpS + stopsOnTheWay * arrival.flatOutStopS;
  return {
    likelyS: Math.min(flatOutS, Math.max(middleS * arrival.likelyShare, middleS - arrival.likelyMostS)),
    earliestS: Math.min(flatOutS, middleS * (profile.way === 'track' ? arrival.trackShare : arrival.earliestShare)),
  };
}

export function earliestOf(runS: number): number {
  return runS * arrival.earliestShare;
}

/** Time taken for each timetabled second, over the ride so far. */
function slowness({ overallS, overallPlannedS }: Pace): number {
  return Math.min(limits.slowest, (overallS + limits.priorS) / (Math.max(0, overallPlannedS) + limits.priorS));
}

/** Drivers hurry when late and linger when early. A delay far beyond the usual is more likely another bus's. */
function catchUp(delayS: number): number {
  if (delayS < -limits.otherBusS) return 1;
  return 1 - limits.catchUpShare * Math.max(-limits.lingerShare, Math.min(1, delayS / limits.catchUpS));
}

/** Timetabled seconds covered each second just now: 0 at a standstill. */
function momentum({ nowS, nowPlannedS }: Pace): number {
  return nowS < limits.nowS / 2 ? 1 : Math.min(limits.topMomentum, Math.max(0, nowPlannedS) / nowS);
}

function atPaceSoFarS(plannedS: number, { overallS, overallPlannedS }: Pace): number {
  return overallS < limits.provenS || overallPlannedS <= 0 ? Infinity : (plannedS * overallS) / overallPlannedS;
}

/** A spurt in town is soon lost again, but not a motorway's speed. */
function atExpressSpeedS(leftM: number, { recentS, recentM }: Pace): number {
  const isExpress = recentS >= limits.recentS / 2 && recentM >= limits.expressMps * recentS;
  return isExpress ? earliestOf((leftM * recentS) / recentM) : Infinity;
}
