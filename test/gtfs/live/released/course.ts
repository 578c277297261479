// How a phone on the first release reads the relay's answers. It is kept as released, so do not mend it.
import type { Call, Course, Instant } from '../../../../gtfs/types.ts';
import { type RunAnswer, type TripAnswer, unpackStop } from '../../../../gtfs/live/answers.ts';
import { FRESH_MS } from '../../../../gtfs/live/freshness.ts';
import { callsOfPart, predictCalls } from '../../../../gtfs/live/predict.ts';
import type { LiveCourse } from '../../../../gtfs/live/types.ts';

type LiveCall = LiveCourse['calls'][number];

/**
 * What is still fresh in the relay's answer, laid on the phone's own course; null if nothing is.
 * `now` and the result are by the device's clock, which is `clockAheadMs` ahead of the agency's.
 */
export function liveCourse(course: Course, answer: TripAnswer, now: Instant, clockAheadMs = 0): LiveCourse | null {
  const isFresh = (madeAt: Instant): boolean => Math.abs(now - clockAheadMs - madeAt) <= FRESH_MS;
  const runs = answer.madeAt !== null && isFresh(answer.madeAt) ? answer.runs : [];
  const vehicle = answer.vehicle && isFresh(answer.vehicle.at) ? answer.vehicle : null;

  const calls: LiveCall[] = [];
  course.parts.forEach((part, index) => {
    const run = runs[index] ?? null;
    const planned = callsOfPart(course, index);
    if (run) calls.push(...predictPart(planned, run, isFresh(run.madeAt), index > 0));
    else calls.push(...carryInto(planned, course.calls[part.firstCallIndex - 1], calls.at(-1)));
  });

  const isCancelled = runs[0]?.isCancelled ?? false;
  const hasCalls = calls.some((call) => call.isSkipped || call.arrival !== null);
  const measuredAts = runs.flatMap((run) => (run && isFresh(run.madeAt) ? [run.madeAt] : []));
  const madeAt = isCancelled || hasCalls ? Math.min(answer.madeAt ?? Infinity, ...measuredAts) : vehicle?.at;
  if (madeAt === undefined) return null;
  return {
    madeAt: madeAt + clockAheadMs,
    isCancelled,
    calls: inOrder(calls, clockAheadMs),
    vehicle: vehicle && { ...vehicle, at: vehicle.at + clockAheadMs },
  };
}

/** A cancellation or a skip holds as long as the feed repeats it. Times hold only while the vehicle reports. */
function predictPart(planned: Call[], run: RunAnswer, hasFreshTimes: boolean, isLaterPart: boolean): LiveCall[] {
  if (run.isCancelled) return planned.map(() => ({ arrival: null, departure: null, isSkipped: isLaterPart }));
  const stops = run.stops.map((row) => unpackStop(row, run.madeAt));
  return predictCalls(planned, { delayS: run.delayS ?? null, stops }).map(({ arrival, departure, isSkipped }) =>
    hasFreshTimes ? { arrival, departure, isSkipped } : { arrival: null, departure: null, isSkipped },
  );
}

/** The same vehicle runs the next trip, so its delay carries on, less the time that it was to wait in between. */
function carryInto(planned: Call[], lastPlanned: Call | undefined, last: LiveCall | undefined): LiveCall[] {
  let delayMs: number | null = null;
  if (lastPlanned && last?.arrival != null && planned.length > 0) {
    const lateMs = last.arrival - planned[0].departure;
    const hasLayover = planned[0].departure > lastPlanned.arrival;
    if (lateMs > 0 || !hasLayover) delayMs = lateMs;
  }
  return planned.map(({ arrival, departure }) => ({
    arrival: delayMs === null ? null : arrival + delayMs,
    departure: delayMs === null ? null : departure + delayMs,
    isSkipped: false,
  }));
}

/** Where predictions run backwards one of them is wrong. The earlier is kept, as it cannot make the alarm late. */
function inOrder(calls: LiveCall[], shiftMs: number): LiveCall[] {
  let latest = Infinity;
  const settle = (time: Instant | null): Instant | null => {
    if (time === null) return null;
    latest = Math.min(latest, time);
    return latest + shiftMs;
  };
  return calls
    .toReversed()
    .map((call) => {
      const departure = settle(call.departure);
      return { arrival: settle(call.arrival), departure, isSkipped: call.isSkipped };
    })
    .reverse();
}
