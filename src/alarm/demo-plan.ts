import { MINUTE_MS } from '../../gtfs/clock.ts';
import { pointAlong } from '../../gtfs/geometry.ts';
import { DEMO_RIDE } from '../../gtfs/sample/demo.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import type { Fix, TripPlan } from '../ride/types.ts';
import { timetable } from '../state/timetable/client.ts';

const RIDE_MS = 10 * MINUTE_MS;
/** Long enough that the alarm does not ring as it is set. */
const SHORTEST_RIDE_MS = 5 * MINUTE_MS;
const ACCURACY_M = 8;

async function sampleLeg(now: Instant): Promise<TripPlan | null> {
  const [connection] = await timetable.connections({ ...DEMO_RIDE, from: now, limit: 1 });
  const course = connection && (await timetable.course(connection.departure.trip));
  return course
    ? { kind: 'trip', course, fromIndex: connection.departure.callIndex, toIndex: connection.toIndex }
    : null;
}

/** The ride from a call that is nearest to ten minutes long. */
function legFrom(course: Course, fromIndex: number): { leg: TripPlan; lengthMs: number } | undefined {
  const { departure } = course.calls[fromIndex];
  return course.calls
    .map((call, toIndex) => ({ call, toIndex, lengthMs: call.arrival - departure }))
    .filter(({ call, toIndex }) => toIndex > fromIndex && call.dropOff !== 'none')
    .sort((a, b) => Math.abs(a.lengthMs - RIDE_MS) - Math.abs(b.lengthMs - RIDE_MS))
    .map(({ toIndex, lengthMs }) => ({ leg: { kind: 'trip' as const, course, fromIndex, toIndex }, lengthMs }))[0];
}

async function busyLeg(now: Instant): Promise<TripPlan | null> {
  let shortLeg: TripPlan | null = null;
  for (const stop of await timetable.busiestStops(5)) {
    for (const { trip, callIndex } of await timetable.nextDepartures({ stopId: stop.id, from: now, limit: 5 })) {
      const course = await timetable.course(trip);
      const found = course && legFrom(course, callIndex);
      if (found && found.lengthMs >= SHORTEST_RIDE_MS) return found.leg;
      shortLeg ??= found?.leg ?? null;
    }
  }
  return shortLeg;
}

/** The next such ride, however far off: the demo has its own clock. */
export async function findDemoLeg(now: Instant): Promise<TripPlan> {
  const leg = ((await timetable.info()).isSample ? await sampleLeg(now) : null) ?? (await busyLeg(now));
  if (!leg) throw new Error('This timetable has no trip to try.');
  return leg;
}

/** Where a bus that keeps to its timetable is. It stays at the rider's stop once there. */
export function demoFix({ course, fromIndex, toIndex }: TripPlan, lineAlongM: number[], at: Instant): Fix {
  const calls = course.calls.slice(fromIndex, toIndex + 1);
  const [last, next] = [
    calls.findLast((call) => call.arrival <= at) ?? calls[0],
    calls.find((call) => call.arrival > at),
  ];
  const isMoving = next && next !== last && at > last.departure;
  const speedMps = isMoving ? ((next.alongM - last.alongM) * 1000) / (next.arrival - last.departure) : 0;
  const alongM = last.alongM + (speedMps * (at - last.departure)) / 1000;
  return { ...pointAlong(course.line, lineAlongM, alongM), at, accuracyM: ACCURACY_M, speedMps };
}
