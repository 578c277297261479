import { distanceM } from '../../gtfs/geometry.ts';
import type { LatLon } from '../../gtfs/types.ts';
import type { Approach } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Fix } from './types.ts';

const { direct, speed } = THRESHOLDS;

export function advanceApproach(before: Approach | null, fix: Fix, destination: LatLon): Approach {
  const leftM = distanceM(fix, destination);
  const furthestM = leftM + fix.accuracyM;
  if (!before) {
    return {
      fix,
      mark: fix,
      speedMps: 0,
      elapsedS: 0,
      movedM: 0,
      closedM: 0,
      plannedM: furthestM,
      nearestM: furthestM,
    };
  }
  const { mark } = before;
  const approach = { ...before, fix, nearestM: Math.min(before.nearestM, furthestM) };
  const elapsedS = (fix.at - mark.at) / 1000;
  const movedM = distanceM(mark, fix);
  const noiseM = Math.max(mark.accuracyM, fix.accuracyM);
  // Wide fixes need longer before a difference between them means movement.
  if (elapsedS < Math.max(direct.markS, noiseM / speed.vehicleMps)) return approach;

  // No vehicle is this fast, so one of the two fixes was wrong.
  if (movedM - noiseM > speed.railTopMps * elapsedS)
    return { ...approach, mark: fix, speedMps: 0, plannedM: furthestM };

  // A long wait says nothing of how fast the vehicle will go.
  const hasStood = before.movedM < speed.stillMps * before.elapsedS;
  const fade = hasStood ? 0 : Math.exp(-elapsedS / direct.fadeS);
  approach.mark = fix;
  approach.speedMps = Math.max(0, movedM - noiseM / 2) / elapsedS;
  approach.elapsedS = before.elapsedS * fade + elapsedS;
  approach.movedM = before.movedM * fade + (movedM > noiseM ? movedM : 0);
  approach.closedM = before.closedM * fade + distanceM(mark, destination) - leftM;
  return approach;
}

/** Whether the rider is moving faster than on foot. */
export function isCarried({ fix, speedMps }: Approach): boolean {
  return Math.max(speedMps, fix.speedMps ?? 0) >= speed.vehicleMps;
}

/** How fast the rider has been nearing the stop, or would if the vehicle turned towards it. */
export function closingMps({ elapsedS, movedM, closedM, speedMps }: Approach): number {
  const meanMps = Math.max(closedM, direct.turnShare * movedM) / Math.max(elapsedS, direct.markS);
  return Math.max(meanMps, direct.keptShare * speedMps);
}
