// Made-up lines, and vehicles that run on them. Nothing here reads the alarm's thresholds.
import type { Course, Mode } from '../../gtfs/types.ts';
import { courseOf, EIGHT, path } from './town.ts';

/** Mulberry32: the same draws for the same seed. */
export function dice(seed: number) {
  let state = Math.imul(seed, 2654435761);
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low: number, high: number) => low + unit() * (high - low),
    chance: (share: number) => unit() < share,
    /** A bell curve around 0, cut off at three times `spread`. */
    around: (spread: number) => 2 * spread * (unit() + unit() + unit() - 1.5),
  };
}
export type Dice = ReturnType<typeof dice>;

interface Line {
  mode: Mode;
  hopM: [least: number, most: number];
  cruiseMps: number;
  /** On a usual day: the share of stops at which it halts, and of hops with a red light. */
  stopShare: number;
  redShare: number;
  /** How far the day's number of halts strays from the usual, as a share. */
  crowdSpread: number;
  /** The timetable's time for each second that a usual run takes. The spare time is all put before timing points. */
  padding: number;
}

const town: Line = {
  mode: 'bus',
  hopM: [250, 600],
  cruiseMps: 12.5,
  stopShare: 0.6,
  redShare: 0.4,
  crowdSpread: 0.12,
  padding: 1,
};

export const LINES = {
  town,
  fast: { ...town, hopM: [900, 2200], cruiseMps: 19, stopShare: 0.85, redShare: 0.6 },
  slow: { ...town, hopM: [150, 320], cruiseMps: 8.5, stopShare: 0.7, redShare: 0.5, crowdSpread: 0.18 },
  padded: { ...town, padding: 1.1 },
  metro: { ...town, mode: 'metro', hopM: [700, 1800], cruiseMps: 20, stopShare: 1, redShare: 0, crowdSpread: 0 },
} satisfies Record<string, Line>;

/** How late each kind of run leaves the rider's stop, and the share of its time that its driver can make up. */
export const RUNS = {
  usual: { delayS: [-30, 150], hurryShare: 0.04 },
  early: { delayS: [-90, -30], hurryShare: 0.08 },
  late: { delayS: [180, 600], hurryShare: 0 },
  'catching up': { delayS: [300, 720], hurryShare: 0.08 },
  /** It stands in a jam near the end, and then has the road to itself. */
  jammed: { delayS: [-30, 150], hurryShare: 0.04 },
} satisfies Record<string, { delayS: [number, number]; hurryShare: number }>;

const ACCELERATION_MPS2 = 1.2;
const DWELL_S = 16;
const RED_S = 24;
/** A driver who is this late, or this early, does all that they can about it. */
const PRESSING_S = 240;
const AFTER_JAM = { runS: [90, 200], speedTimes: 1.25, haltTimes: 0.3 } as const;
/** The ride starts and ends this many stops from the ends of the line. */
const SPARE_STOPS = 4;
const TIMING_POINT_STOPS = 12;

export interface Journey {
  line: keyof typeof LINES;
  run: keyof typeof RUNS;
  course: Course;
  fromIndex: number;
  toIndex: number;
  /** When the rider sets the alarm, when the vehicle leaves their stop, and when it is within 25 m of their last. */
  start: number;
  boarded: number;
  arrival: number;
  /** How far along its line the vehicle is at a moment. */
  vehicleM(at: number): number;
}

function usualHopS({ cruiseMps, stopShare, redShare }: Line, hopM: number) {
  const brakingS = cruiseMps / ACCELERATION_MPS2;
  return hopM / cruiseMps + stopShare * (DWELL_S + brakingS) + redShare * (RED_S + brakingS);
}

/** A line with a ride of about `rideS` on it. As in many feeds, a bus's times are rounded to the minute. */
function drawCourse(line: Line, rideS: number, { between }: Dice) {
  const [stopsM, timesS] = [[0], [between(0, 60)]];
  let usualS = timesS[0];
  const addStop = () => {
    const hopM = between(...line.hopM);
    const hopS = usualHopS(line, hopM);
    usualS += hopS;
    timesS.push(stopsM.length % TIMING_POINT_STOPS === 0 ? line.padding * usualS : timesS.at(-1)! + hopS);
    stopsM.push(stopsM.at(-1)! + hopM);
  };
  while (stopsM.length <= SPARE_STOPS || timesS.at(-1)! - timesS[SPARE_STOPS] < rideS) addStop();
  for (let spare = 0; spare < SPARE_STOPS; spare++) addStop();
  const halfM = stopsM.at(-1)! / 2;
  const course = courseOf(path(0, 0, halfM, 0, halfM, halfM + 100), stopsM, { mode: line.mode });
  const stepS = line.mode === 'metro' ? 1 : 60;
  course.calls.forEach((call, index) => {
    call.arrival = call.departure = EIGHT + 1000 * stepS * Math.round(timesS[index] / stepS);
  });
  return { course, timesS };
}

export function drawJourney(lineName: Journey['line'], run: Journey['run'], rideS: number, random: Dice): Journey {
  const { between, chance, around } = random;
  const line: Line = LINES[lineName];
  const isRoad = line.mode === 'bus';
  const { course, timesS } = drawCourse(line, rideS, random);
  const [fromIndex, toIndex] = [SPARE_STOPS, course.calls.length - 1 - SPARE_STOPS];
  const stopsM = course.calls.map(({ alongM }) => alongM);
  const { delayS, hurryShare } = RUNS[run];
  const boarded = course.calls[fromIndex].departure + 1000 * Math.round(between(delayS[0], delayS[1]));
  const crowd = 1 + around(line.crowdSpread);
  const jamFromS = timesS[toIndex] - between(...AFTER_JAM.runS);

  const placesM = [stopsM[fromIndex]];
  let [speedMps, isPastJam] = [0, false];
  const stand = (seconds: number) => placesM.push(...Array(Math.round(seconds)).fill(placesM.at(-1)));
  function driveTo(endM: number, cruiseMps: number, haltS: number | null) {
    for (let atM = placesM.at(-1)!; atM < endM; placesM.push(atM)) {
      const brakedMps = haltS === null ? Infinity : Math.sqrt(2 * ACCELERATION_MPS2 * (endM - atM));
      speedMps = Math.min(speedMps + ACCELERATION_MPS2, cruiseMps, brakedMps);
      atM = Math.min(atM + speedMps, haltS === null ? Infinity : endM);
    }
    if (haltS === null) return;
    speedMps = 0;
    stand(haltS);
  }

  for (let index = fromIndex + 1; index <= toIndex; index++) {
    if (run === 'jammed' && !isPastJam && timesS[index] > jamFromS) {
      driveTo(placesM.at(-1)! + 60, line.cruiseMps, between(120, 300));
      isPastJam = true;
    }
    const behindS = (boarded - EIGHT) / 1000 + placesM.length - timesS[index - 1];
    const hurry = (isRoad ? 1 : 0.5) * hurryShare * Math.max(-1, Math.min(1, behindS / PRESSING_S));
    const isClear = isPastJam && isRoad;
    const halts = crowd * (isClear ? AFTER_JAM.haltTimes : 1);
    const cruiseMps =
      line.cruiseMps * (1 + hurry + around(isRoad ? 0.08 : 0.02)) * (isClear ? AFTER_JAM.speedTimes : 1);
    const haltS = (meanS: number) => meanS * between(0.4, 1.6) * (1 - hurry);
    const redM = stopsM[index - 1] + between(0.3, 0.7) * (stopsM[index] - stopsM[index - 1]);
    if (chance(line.redShare * halts)) driveTo(redM, cruiseMps, haltS(RED_S));
    driveTo(stopsM[index], cruiseMps, index === toIndex || chance(line.stopShare * halts) ? haltS(DWELL_S) : null);
  }

  return {
    line: lineName,
    run,
    course,
    fromIndex,
    toIndex,
    start: boarded - 1000 * Math.round(between(10, 300)),
    boarded,
    arrival: boarded + 1000 * placesM.findIndex((placeM) => placeM >= stopsM[toIndex] - 25),
    vehicleM(at) {
      const second = Math.floor((at - boarded) / 1000);
      if (second >= 0) return placesM[Math.min(second, placesM.length - 1)];
      return Math.max(0, placesM[0] + (second * placesM[0]) / (timesS[fromIndex] - timesS[0]));
    },
  };
}
