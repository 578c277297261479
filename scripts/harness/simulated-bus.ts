import { distancesAlongM, METRES_PER_DEGREE, metresPerDegreeEast, pointAlong } from '../../gtfs/geometry.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import type { Fix } from '../../src/ride/types.ts';

export interface SimulationOptions {
  /** When the bus leaves the boarding stop. By default, on time. */
  leavesAt?: Instant;
  /** How long the rider waits there first. */
  waitS?: number;
  /** Running time as a multiple of the timetable's. */
  slowness?: number;
  /** The mean halt at a stop, and at a red light. */
  dwellS?: number;
  redLightS?: number;
  /** The mean distance between red lights. */
  redLightEveryM?: number;
  noiseM?: number;
  seed?: number;
}

const ACCELERATION_MPS2 = 1.2;
/** Halts take at most this share of a hop's time, on average, so that the bus can keep to its timetable. */
const HALT_SHARE = 0.3;
/** How much of a fix's error is still there a second later. */
const ERROR_MEMORY = 0.9;

/** A fix a second from a bus that pulls away, brakes, and halts at stops and red lights. The last is at the destination. */
export function simulateFixes(
  course: Course,
  fromIndex: number,
  toIndex: number,
  options: SimulationOptions = {},
): Fix[] {
  const { leavesAt = course.calls[fromIndex].departure, waitS = 0, noiseM = 4, seed = 1 } = options;
  const random = seededRandom(seed);
  const placesM = Array<number>(Math.round(waitS) + 1).fill(course.calls[fromIndex].alongM);
  for (let index = fromIndex; index < toIndex; index++) {
    for (const placeM of hop(course, index, index > fromIndex, options, random)) placesM.push(placeM);
  }
  const pointsAlongM = distancesAlongM(course.line);
  const shakeM = noiseM * Math.sqrt(12 * (1 - ERROR_MEMORY ** 2));
  let [northM, eastM] = [0, 0];
  return placesM.map((placeM, second) => {
    const { lat, lon } = pointAlong(course.line, pointsAlongM, placeM);
    northM = northM * ERROR_MEMORY + (random() - 0.5) * shakeM;
    eastM = eastM * ERROR_MEMORY + (random() - 0.5) * shakeM;
    return {
      at: leavesAt + (second - Math.round(waitS)) * 1000,
      lat: lat + northM / METRES_PER_DEGREE,
      lon: lon + eastM / metresPerDegreeEast(lat),
      accuracyM: Math.max(3, 2 * noiseM),
      speedMps: placeM - (placesM[second - 1] ?? placeM),
    };
  });
}

/** The bus's place at each second from reaching one call to reaching the next. */
function hop(
  course: Course,
  index: number,
  dwells: boolean,
  options: SimulationOptions,
  random: () => number,
): number[] {
  const { slowness = 1, dwellS = 15, redLightS = 25, redLightEveryM = 700 } = options;
  const [from, to] = [course.calls[index], course.calls[index + 1]];
  const lengthM = to.alongM - from.alongM;
  const plannedS = (slowness * (to.arrival - from.departure)) / 1000;
  const usualHaltS = (dwells ? dwellS : 0) + (redLightS * lengthM) / redLightEveryM;
  const haltScale = Math.min(1, (HALT_SHARE * plannedS) / (usualHaltS || 1));
  const movingS = plannedS - haltScale * usualHaltS;

  const placesM: number[] = [];
  let haltS = dwells ? (from.departure - from.arrival) / 1000 + 2 * random() * dwellS * haltScale : 0;
  for (let startM = from.alongM; startM < to.alongM;) {
    const endM = Math.min(to.alongM, startM - redLightEveryM * Math.log(1 - random()) + 1);
    for (let second = 0; second < haltS; second++) placesM.push(startM);
    for (const movedM of drive(endM - startM, (movingS * (endM - startM)) / lengthM)) placesM.push(startM + movedM);
    haltS = 2 * random() * redLightS * haltScale;
    startM = endM;
  }
  return placesM;
}

/** The distance covered at each second from one standstill to the next, in about the time given. */
function drive(lengthM: number, wantedS: number): number[] {
  const totalS = Math.ceil(Math.max(wantedS, 2 * Math.sqrt(lengthM / ACCELERATION_MPS2)));
  const rampS = (totalS - Math.sqrt(Math.max(0, totalS ** 2 - (4 * lengthM) / ACCELERATION_MPS2))) / 2;
  return Array.from({ length: totalS }, (_, index) => {
    const second = index + 1;
    if (second < rampS) return (ACCELERATION_MPS2 * second ** 2) / 2;
    if (second > totalS - rampS) return lengthM - (ACCELERATION_MPS2 * (totalS - second) ** 2) / 2;
    return ACCELERATION_MPS2 * rampS * (second - rampS / 2);
  });
}

/** Park and Miller's generator: the same ride for the same seed. */
function seededRandom(seed: number): () => number {
  let state = (Math.abs(Math.imul(seed, 2654435761)) % 2147483646) + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
