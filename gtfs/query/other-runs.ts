import { MINUTE_MS } from '../clock.ts';
import { distanceM, distanceToLineM, sliceLine } from '../geometry.ts';
import type { Branch, Call, Course, LatLon, OtherRun, Stop } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { courseOf } from './course.ts';
import { boardingsAt, type Leaving } from './departures.ts';
import { daysBetween, departureAt, runOf, runsLeaving } from './runs.ts';
import type { Timetable } from './types.ts';

/** A rider takes what comes, so every run this near to the chosen one counts. */
const AROUND_MS = 20 * MINUTE_MS;
/** So does the one before, and any other line, up to this far off. */
const FURTHEST_MS = 60 * MINUTE_MS;
/** A stop this near to the rider's line is on it, though their own bus may not call there. */
const ON_LINE_M = 60;
/** A branch is kept for this many stops after it parts, by when its rider has been told. */
const BRANCH_STOPS = 4;

interface Chosen {
  course: Course;
  fromIndex: number;
  toIndex: number;
}

const placeId = ({ id, stationId }: Stop): string => stationId ?? id;

function cut(course: Course, first: number, last: number): Course {
  const [fromM, toM] = [course.calls[first].alongM, course.calls[last].alongM];
  const part = course.parts.findLast(({ firstCallIndex }) => firstCallIndex <= first) ?? course.parts[0];
  return {
    parts: [{ ...part, firstCallIndex: 0 }],
    calls: course.calls.slice(first, last + 1).map((call): Call => ({ ...call, alongM: call.alongM - fromM })),
    line: sliceLine(course.line, fromM, toM),
    hasShape: course.hasShape,
  };
}

/** Where another course, boarded at `boardIndex`, parts from the rider's for good. */
function branchOf({ course, fromIndex, toIndex }: Chosen, other: Course, boardIndex: number): Branch {
  const ridden = course.calls.slice(fromIndex, toIndex + 1);
  const line = sliceLine(course.line, ridden[0].alongM, ridden[ridden.length - 1].alongM);
  const lastIndex = other.calls.length - 1;
  const ownLastIndex = (other.parts[1]?.firstCallIndex ?? other.calls.length) - 1;
  let [sharedIndex, shared] = [boardIndex, ridden[0]];
  for (let index = boardIndex + 1; index <= ownLastIndex; index++) {
    const same = ridden.find(
      (call) => call.alongM > shared.alongM && placeId(call.stop) === placeId(other.calls[index].stop),
    );
    if (same) [sharedIndex, shared] = [index, same];
  }
  const leftM = (stop: LatLon): number => distanceM(stop, ridden[ridden.length - 1].stop);
  while (sharedIndex < lastIndex && distanceToLineM(other.calls[sharedIndex + 1].stop, line) <= ON_LINE_M) {
    // A bus that turns round runs back beside the line, which is no way to the rider's stop.
    if (sharedIndex > boardIndex && leftM(other.calls[sharedIndex + 1].stop) > leftM(shared.stop) + ON_LINE_M) break;
    sharedIndex++;
  }
  const { route, headsign } = other.parts[0];
  const keptIndex = Math.min(lastIndex, sharedIndex + BRANCH_STOPS);
  return {
    route,
    headsign,
    partsAtM: shared.alongM,
    onward: keptIndex > sharedIndex ? cut(other, sharedIndex, keptIndex) : null,
    terminus: ownLastIndex <= keptIndex ? other.calls[ownLastIndex].stop : null,
  };
}

export function otherRunQueries(catalogue: Catalogue): Pick<Timetable, 'otherRuns'> {
  /** Soonest first, from every platform of the boarding stop's station. */
  function leavingAround({ stop, departure }: Call): Leaving[] {
    const [from, until] = [departure - FURTHEST_MS, departure + FURTHEST_MS];
    const days = daysBetween(catalogue, from, until);
    return boardingsAt(catalogue, placeId(stop))
      .flatMap((boarding) =>
        days
          .flatMap((day) => runsLeaving(catalogue, boarding, { day, from, until }))
          .map((run) => ({ boarding, run, at: departureAt(run, boarding.callIndex) })),
      )
      .sort((a, b) => a.at - b.at);
  }

  return {
    otherRuns(trip, fromIndex, toIndex) {
      const chosenRun = runOf(catalogue, trip);
      if (!chosenRun) return { runs: [], branches: [] };
      const course = courseOf(catalogue, chosenRun);
      const [from, to] = [course.calls[fromIndex], course.calls[toIndex]];
      if (!from || !to || toIndex <= fromIndex) return { runs: [], branches: [] };
      const offMs = ({ at }: Leaving): number => Math.abs(at - from.departure);
      const others = leavingAround(from).filter(
        ({ run }) => run.trip.index !== chosenRun.trip.index || run.start !== chosenRun.start,
      );

      const runs: OtherRun[] = [];
      const branches = new Map<number, Branch>();
      for (const { run, boarding, at } of others.toSorted((a, b) => offMs(a) - offMs(b))) {
        const isWanted = Math.abs(at - from.departure) <= AROUND_MS;
        const isOneBefore = at < from.departure && runs.every(({ departure }) => departure >= from.departure);
        if (branches.has(boarding.pattern)) continue;
        const other = courseOf(catalogue, run);
        const reached = other.calls.find(
          (call, index) =>
            index > boarding.callIndex && call.dropOff !== 'none' && placeId(call.stop) === placeId(to.stop),
        );
        if (!reached) {
          branches.set(boarding.pattern, branchOf({ course, fromIndex, toIndex }, other, boarding.callIndex));
        } else if (isWanted || isOneBefore) {
          runs.push({ departure: at, arrival: reached.arrival });
        }
      }
      return { runs: runs.sort((a, b) => a.departure - b.departure), branches: [...branches.values()] };
    },
  };
}
