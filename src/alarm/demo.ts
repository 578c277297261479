import { MINUTE_MS } from '../../gtfs/clock.ts';
import { distancesAlongM, pointAlong } from '../../gtfs/geometry.ts';
import { DEMO_RIDE } from '../../gtfs/sample/demo.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import { startRide } from '../ride/index.ts';
import type { Fix, RideEvent, TripPlan } from '../ride/types.ts';
import { timetable } from '../state/timetable/client.ts';
import { showNoRide } from './ended.ts';
import { runRide } from './runner.ts';
import { keepScreenOn } from './senses.ts';
import { requestRideLock, type Tab } from './tab.ts';

const RIDE_MS = 10 * MINUTE_MS;
/** Long enough that the alarm does not ring as it is set. */
const SHORTEST_RIDE_MS = 5 * MINUTE_MS;
const ACCURACY_M = 8;
const LEAD_S = 120;
const WAIT_AT_STOP_MS = 20_000;
/** How long the ride takes to play, from the tap to the alarm. */
const PLAY_MS = 24_000;
const LEAST_SPEED = 5;
const FRAME_MS = 250;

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
function demoFix({ course, fromIndex, toIndex }: TripPlan, lineAlongM: number[], at: Instant): Fix {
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

/** Plays a ride fast through the real reducer and alarm. It is never stored, and asks for no permission. */
export function playDemo(tab: Tab, leg: TripPlan): void {
  const { phone, ringer } = tab;
  const { calls, line } = leg.course;
  const lineAlongM = distancesAlongM(line);
  const startedAt = calls[leg.fromIndex].departure - WAIT_AT_STOP_MS;
  const speed = Math.max(LEAST_SPEED, (calls[leg.toIndex].arrival - LEAD_S * 1000 - startedAt) / PLAY_MS);
  let [now, dueAt, frameAt] = [startedAt, startedAt, performance.now()];

  tab.ended.forgetEndedRide();
  tab.leaveRole();
  // Held so that no update is applied meanwhile.
  const lock = requestRideLock(phone, 'if-free');
  lock.onStolen = tab.giveWay;
  const ride = startRide({ legs: [leg], lead: { kind: 'time', seconds: LEAD_S } }, now);
  const runner = runRide(phone, ringer, { ride, journal: null, now: () => now, onView: () => undefined, onEnd: end });

  function end(): void {
    const wasWoken = runner.view.peek().hasWoken;
    ringer.stopTest();
    tab.leaveRole();
    phone.closeSound();
    showNoRide(phone.signals, { wasWoken, isDemo: true });
  }

  function playFrame(): void {
    const elapsedMs = performance.now() - frameAt;
    frameAt += elapsedMs;
    // The alarm rings in real time, so that there is time to try its buttons.
    const { ringing, phase } = runner.view.peek();
    dueAt += elapsedMs * (ringing || phase === 'arrived' ? 1 : speed);
    const events: RideEvent[] = [];
    while (now + 1000 <= dueAt) {
      now += 1000;
      events.push({ kind: 'fix', fix: demoFix(leg, lineAlongM, now) }, { kind: 'tick', now });
    }
    if (events.length > 0) runner.send(...events);
  }

  tab.takeRole({
    kind: 'demo',
    command: (command) => (command.kind === 'end' ? end() : runner.send({ ...command, now })),
    record: () => Promise.resolve(null),
  });
  tab.onLeave(
    // "Stop alarm" on a notification comes this way.
    phone.onMessage((message) => message.kind === 'command' && message.command.kind === 'stop-alarm' && end()),
    phone.every(FRAME_MS, playFrame),
    runner.stop,
    keepScreenOn(phone),
    lock.release,
  );
}
