import { segmentAt } from '../../gtfs/geometry.ts';
import type { CourseTo } from '../../gtfs/types.ts';
import { plannedSAt, profileOf, type Profile } from './profile.ts';
import type { Pace } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';

const { pace: limits } = THRESHOLDS;

export const NO_PACE: Pace = { recentS: 0, recentM: 0, overallS: 0, overallPlannedS: 0 };

export function addStretch(pace: Pace, profile: Profile, fromM: number, toM: number, elapsedS: number): Pace {
  const recent = Math.exp(-elapsedS / limits.recentS);
  const overall = Math.exp(-elapsedS / limits.overallS);
  return {
    recentS: pace.recentS * recent + elapsedS,
    recentM: pace.recentM * recent + toM - fromM,
    overallS: pace.overallS * overall + elapsedS,
    overallPlannedS: pace.overallPlannedS * overall + plannedSAt(profile, toM) - plannedSAt(profile, fromM),
  };
}

export interface TimeToGo {
  likelyS: number;
  earliestS: number;
}

/** The running time from a place on the line to the destination, for a bus that has kept this pace. */
export function timeToGo({ course, toIndex }: CourseTo, alongM: number, pace: Pace): TimeToGo {
  const profile = profileOf(course);
  const leftM = Math.max(0, profile.callsAlongM[toIndex] - alongM);
  const plannedS = Math.max(0, profile.callsPlannedS[toIndex] - plannedSAt(profile, alongM));
  if (plannedS === 0) return { likelyS: 0, earliestS: 0 };

  const slowness = (pace.overallS + limits.priorS) / (Math.max(0, pace.overallPlannedS) + limits.priorS);
  const byTimetableS = plannedS * Math.min(slowness, 1.3);
  const bySpeedS = (leftM * pace.recentS) / Math.max(1, pace.recentM);
  const known = Math.min(1, pace.recentS / limits.recentS);
  const share = (known * limits.speedShare) / (1 + byTimetableS / limits.speedHorizonS);
  const likelyS = byTimetableS * Math.min(2, Math.max(0.3, bySpeedS / byTimetableS)) ** share;

  const stopsOnTheWay = Math.max(0, toIndex - 1 - segmentAt(profile.callsAlongM, alongM));
  const flatOutS = known > 0.4 ? bySpeedS + stopsOnTheWay * limits.stopS : Infinity;
  return { likelyS, earliestS: Math.min(likelyS * limits.earliestShare, flatOutS) };
}
