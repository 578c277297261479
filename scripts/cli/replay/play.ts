import { DAY_MS } from '../../../gtfs/clock.ts';
import type { LiveCourse } from '../../../gtfs/live/types.ts';
import type { Course, Instant } from '../../../gtfs/types.ts';
import { viewRide, type Ride } from '../../../src/ride/index.ts';
import type { RideEvent, RidePlan } from '../../../src/ride/types.ts';
import { Refusal } from '../output/index.ts';
import { Player, type Outcome } from './player.ts';
import type { PredictionLine, RideLine, TapLine } from './schema.ts';

const TICK_MS = 1000;
const LONGEST_RIDE_DAYS = 7;

type Script = Pick<RideLine, 'start' | 'end' | 'fixes' | 'live' | 'taps'>;
type Cue = { at: Instant; event: RideEvent } | { at: Instant; prediction: PredictionLine };

/** Gives a ride each event at its time and a tick each second, so that it never sees what is still to come. */
export function playLine(plan: RidePlan, script: Script): Outcome {
  const { start, end } = script;
  if (end < start) throw new Refusal('"end" is before "start".');
  if (end - start > LONGEST_RIDE_DAYS * DAY_MS) {
    throw new Refusal(`"end" is more than ${LONGEST_RIDE_DAYS} days after "start".`);
  }
  const player = new Player(plan, start);
  const cues = cuesOf(script);
  let done = 0;
  for (let now = start; now < end + TICK_MS; now += TICK_MS) {
    for (; done < cues.length && cues[done].at <= now; done++) {
      const cue = cues[done];
      const event = 'event' in cue ? cue.event : liveEvent(player.ride, cue.prediction);
      if (event) player.send(event);
    }
    if (now <= end) player.send({ kind: 'tick', now });
    // An unanswered alarm holds its leg open, so with no taps given the rider answers those before the last leg.
    const { ringing, legIndex } = player.ride.state;
    if (ringing && !script.taps && legIndex < plan.legs.length - 1) player.send({ kind: 'awake', now });
  }
  return player.outcome();
}

function cuesOf({ start, end, fixes, live, taps = [] }: Script): Cue[] {
  const cues: Cue[] = [
    ...fixes.map(([at, lat, lon, accuracyM, speedMps]): Cue => {
      return { at, event: { kind: 'fix', fix: { at, lat, lon, accuracyM, speedMps }, now: at } };
    }),
    ...taps.map((tap) => ({ at: tap[0], event: tapEvent(tap) })),
    ...live.map((prediction) => ({ at: prediction.at, prediction })),
  ];
  return cues.filter(({ at }) => at >= start && at <= end).sort((a, b) => a.at - b.at);
}

function tapEvent([now, kind, stopId]: TapLine): RideEvent {
  return kind === 'on-board' ? { kind, now, stopId: stopId ?? undefined } : { kind, now };
}

/** As in the app, predictions are for the run that the ride shows. */
function liveEvent(ride: Ride, prediction: PredictionLine): RideEvent | null {
  const course = viewRide(ride).run?.course;
  if (!course) return null;
  const live = prediction.dropped ? null : liveCourse(course, prediction);
  return { kind: 'live', now: prediction.at, tripId: course.parts[0].trip.tripId, live };
}

function liveCourse(course: Course, prediction: PredictionLine): LiveCourse {
  const { at, madeAt = at, delay, skipped, cancelled, vehicle } = prediction;
  const ownCalls = course.parts[1]?.firstCallIndex ?? course.calls.length;
  const calls = course.calls.map(({ sequence, arrival, departure }, index) => {
    const isSkipped = index < ownCalls && skipped.includes(sequence);
    if (delay === undefined || isSkipped) return { arrival: null, departure: null, isSkipped };
    return { arrival: arrival + delay * 1000, departure: departure + delay * 1000, isSkipped };
  });
  const position = vehicle ? { lat: vehicle[0], lon: vehicle[1], at: madeAt } : null;
  return { madeAt, isCancelled: cancelled, calls, vehicle: position };
}
