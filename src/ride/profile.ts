import { distanceM, distancesAlongM, segmentAt } from '../../gtfs/geometry.ts';
import type { Course, Instant, LatLon, Mode } from '../../gtfs/types.ts';
import { THRESHOLDS } from './thresholds.ts';

const { match, timetable, speed } = THRESHOLDS;
const WAYS: Partial<Record<Mode, Profile['way']>> = { metro: 'track', rail: 'other', ferry: 'other', cable: 'other' };
const LEAST_SEGMENTS_PER_STRETCH = 16;

/** A circle that holds some consecutive segments and their slack, so that a search can pass over them. */
export interface Stretch {
  first: number;
  end: number;
  centre: LatLon;
  radiusM: number;
}

/** What is worked out once for each course. */
export interface Profile {
  points: LatLon[];
  pointsAlongM: number[];
  /** For each segment, how far from it the bus may really be. */
  slacksM: number[];
  stretches: Stretch[];
  callsAlongM: number[];
  /** The running time from the first call to each, without layovers. */
  callsPlannedS: number[];
  topSpeedMps: number;
  /** What it runs on. A metro's own track keeps it to its times. */
  way: 'road' | 'track' | 'other';
}

const profiles = new WeakMap<Course, Profile>();

export function profileOf(course: Course): Profile {
  const known = profiles.get(course);
  if (known) return known;
  const profile = buildProfile(course);
  profiles.set(course, profile);
  return profile;
}

function buildProfile(course: Course): Profile {
  const distinct = course.line.filter((point, index, line) => index === 0 || distanceM(line[index - 1], point) > 0);
  const points = distinct.length > 1 ? distinct : [course.calls[0].stop, course.calls[0].stop];
  const pointsAlongM = distancesAlongM(points);
  const hopSlack = course.hasShape ? 0 : match.hopSlack;
  const slacksM = points.slice(1).map((point, index) => match.shapeSlackM + hopSlack * distanceM(points[index], point));
  const { mode } = course.parts[0].route;
  const topSpeedMps = mode === 'rail' ? speed.railTopMps : speed.roadTopMps;
  return {
    points,
    pointsAlongM,
    slacksM,
    stretches: stretchesOf(points, slacksM),
    callsAlongM: course.calls.map((call) => call.alongM),
    callsPlannedS: runningTimesS(course, topSpeedMps),
    topSpeedMps,
    way: WAYS[mode] ?? 'road',
  };
}

function stretchesOf(points: LatLon[], slacksM: number[]): Stretch[] {
  const stretches: Stretch[] = [];
  // A search looks at every stretch and into a few, which costs least at about the square root.
  const segments = Math.max(LEAST_SEGMENTS_PER_STRETCH, Math.ceil(Math.sqrt(slacksM.length) / 2));
  for (let first = 0; first < slacksM.length; first += segments) {
    const end = Math.min(slacksM.length, first + segments);
    const centre = points[(first + end) >> 1];
    const reachM = Math.max(...points.slice(first, end + 1).map((point) => distanceM(centre, point)));
    stretches.push({ first, end, centre, radiusM: reachM + match.corridor * Math.max(...slacksM.slice(first, end)) });
  }
  return stretches;
}

function runningTimesS({ calls }: Course, topSpeedMps: number): number[] {
  const printedS = [0];
  for (let index = 1; index < calls.length; index++) {
    const before = calls[index - 1];
    const dwellS = index === 1 ? 0 : Math.min(timetable.dwellS, (before.departure - before.arrival) / 1000);
    printedS.push(printedS[index - 1] + Math.max(0, dwellS + (calls[index].arrival - before.departure) / 1000));
  }
  const plannedS = [0];
  for (let index = 1; index < calls.length; index++) {
    const middleS = (printedS[index - 1] + printedS[index]) / 2;
    let [first, last] = [index - 1, index];
    while (first > 0 && middleS - printedS[first - 1] <= timetable.aroundS) first--;
    while (last < calls.length - 1 && printedS[last + 1] - middleS <= timetable.aroundS) last++;
    const hopM = calls[index].alongM - calls[index - 1].alongM;
    const aroundM = calls[last].alongM - calls[first].alongM + timetable.stopM * (last - first);
    const evenedS = ((printedS[last] - printedS[first]) * (hopM + timetable.stopM)) / aroundM;
    const hopS = evenedS + timetable.printedShare * (printedS[index] - printedS[index - 1] - evenedS);
    plannedS.push(plannedS[index - 1] + Math.max(hopS, hopM / topSpeedMps));
  }
  return plannedS;
}

function interpolate(xs: number[], ys: number[], x: number): number {
  const index = segmentAt(xs, x);
  const share = Math.min(1, Math.max(0, (x - xs[index]) / (xs[index + 1] - xs[index] || 1)));
  return ys[index] + share * (ys[index + 1] - ys[index]);
}

/** The running time from the first call to a place on the line. */
export function plannedSAt(profile: Profile, alongM: number): number {
  return interpolate(profile.callsAlongM, profile.callsPlannedS, alongM);
}

export function alongMAt(profile: Profile, plannedS: number): number {
  return interpolate(profile.callsPlannedS, profile.callsAlongM, plannedS);
}

/** How far behind its timetable a run is, if it is at this place at this time. */
export function delaySOf(course: Course, { alongM, at }: { alongM: number; at: Instant }): number {
  const index = segmentAt(profileOf(course).callsAlongM, alongM);
  const [from, to] = [course.calls[index], course.calls[index + 1]];
  const share = Math.min(1, Math.max(0, (alongM - from.alongM) / (to.alongM - from.alongM || 1)));
  return (at - from.departure - share * (to.arrival - from.departure)) / 1000;
}

/** Where the timetable has a run at some moment. */
export function timetabledAlongM({ calls }: Course, at: Instant): number {
  const next = calls.findIndex((call) => call.departure > at);
  if (next <= 0) return calls[next === 0 ? 0 : calls.length - 1].alongM;
  const [from, to] = [calls[next - 1], calls[next]];
  return (
    from.alongM + (to.alongM - from.alongM) * Math.min(1, (at - from.departure) / (to.arrival - from.departure || 1))
  );
}
