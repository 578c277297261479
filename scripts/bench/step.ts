import { distanceM, distancesAlongM, moved } from '../../gtfs/geometry.ts';
import type { Course, Instant, LatLon } from '../../gtfs/types.ts';
import { startRide, step } from '../../src/ride/index.ts';
import { simulateFixes } from '../harness/simulated-bus.ts';
import type { LegPlan, RideEvent } from '../../src/ride/types.ts';
import { stopAt } from '../cli/replay/legs.ts';
import { median } from './statistics.ts';
import type { BenchRow } from './types.ts';

const START = Date.UTC(2026, 2, 18, 15);
const POINT_EVERY_M = 20;
const POINTS_PER_STOP = 20;
const BUS_MPS = 7;
const CIRCLE_M = 300;
const CANDIDATES = 8;
const ROUNDS = 5;
/** Short rides are repeated, so that every round is long enough to time. */
const EVENTS_PER_ROUND = 60_000;

/** A winding run with a finely drawn shape, since a fix costs more the more points there are. */
function courseOf(minutes: number, leavesAt: Instant): Course {
  const line: LatLon[] = [{ lat: 49.26, lon: -123.1 }];
  while (line.length * POINT_EVERY_M < minutes * 60 * BUS_MPS) {
    line.push(moved(line[line.length - 1], 90 + 70 * Math.sin(line.length / 40), POINT_EVERY_M));
  }
  const calls = distancesAlongM(line).flatMap((alongM, index): Course['calls'] => {
    if (index % POINTS_PER_STOP !== 0) return [];
    const [stop, time] = [stopAt(line[index].lat, line[index].lon), leavesAt + Math.round(alongM / BUS_MPS) * 1000];
    return [{ stop, sequence: index, arrival: time, departure: time, alongM, pickup: 'regular', dropOff: 'regular' }];
  });
  const route = { id: '1', name: '1', longName: '', mode: 'bus', color: null, textColor: null, agency: '' } as const;
  const trip = { tripId: String(leavesAt), date: '20260318' };
  return { parts: [{ trip, route, headsign: '', directionId: null, firstCallIndex: 0 }], calls, line, hasShape: true };
}

/** The mean time of an event, in the median round. `play` says whether it rang. */
function microsecondsEach(events: RideEvent[], play: () => boolean): number {
  const rides = Math.ceil(EVENTS_PER_ROUND / events.length);
  const rounds = Array.from({ length: ROUNDS }, () => {
    const started = performance.now();
    for (let ride = 0; ride < rides; ride++) if (!play()) throw new Error('The ride that was timed never rang.');
    return (1000 * (performance.now() - started)) / (rides * events.length);
  });
  return median(rounds);
}

function row(label: string, minutes: number, isOnBoard = false): BenchRow {
  const course = courseOf(minutes, START);
  const toIndex = course.calls.length - 1;
  const destination = course.calls[toIndex].stop;
  const leg: LegPlan = isOnBoard
    ? {
        kind: 'onboard',
        destination,
        candidates: Array.from({ length: CANDIDATES }, (_, run) => ({
          course: courseOf(minutes, START + run * 600_000),
          toIndex,
        })),
      }
    : { kind: 'trip', course, fromIndex: 0, toIndex };
  const events = simulateFixes(course, 0, toIndex).flatMap((fix): RideEvent[] => [
    { kind: 'fix', fix, now: fix.at },
    { kind: 'tick', now: fix.at },
  ]);

  const ours = microsecondsEach(events, () => {
    let ride = startRide({ legs: [leg], lead: { kind: 'time', seconds: 120 } }, START);
    for (const event of events) ride = step(ride, event).ride;
    return ride.state.leg.given.includes('wake');
  });
  const peer = microsecondsEach(events, () => {
    let insideFixes = 0;
    for (const event of events) if (event.kind === 'fix' && distanceM(event.fix, destination) < CIRCLE_M) insideFixes++;
    return insideFixes > 0;
  });
  const measure = `a step, ${label}, ${course.line.length.toLocaleString('en')} points`;
  return { measure, ours, peer, peerName: `a ${CIRCLE_M} m circle`, unit: 'µs', target: 'under 100 µs' };
}

export function bench(): Promise<BenchRow[]> {
  return Promise.resolve([
    row('10-minute ride', 10),
    row('1-hour ride', 60),
    row('12-hour ride', 720),
    row(`1 hour on one of ${CANDIDATES} runs`, 60, true),
  ]);
}
