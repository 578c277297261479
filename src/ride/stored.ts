// How a ride, and the record of one, are brought up from the shapes that earlier releases stored.
import { distanceM } from '../../gtfs/geometry.ts';
import type { Migrations } from '../../gtfs/migrations.ts';
import type { Instant } from '../../gtfs/types.ts';
import { isWaiting } from './follow.ts';
import { hearLive } from './live.ts';
import type { RideRecord } from './record.ts';
import { chosenRun, currentRun, destinationOf } from './runs.ts';
import { newLeg, NO_FIXES, NO_LIVE, type LegState, type LiveState, type Receiver, type Ride } from './state.ts';
import type { LegPlan, RidePlan } from './types.ts';

export const RIDE_MIGRATIONS: Migrations = [rideToV2];
/** A ride that outlasts an update logs events of both versions, so each of these must let the later ones through. */
export const RECORD_MIGRATIONS: Migrations = [recordToV2];

type LegPlanV1 = LegPlan & { nextBusAt?: Instant };

interface ReceiverV1 extends Pick<Receiver, 'good' | 'doubted' | 'wideSince'> {
  stamp: { at: Instant; now: Instant } | null;
}

interface LegV1 extends Pick<LegState, 'startedAt' | 'waitingAt'> {
  live: Pick<LiveState, 'course' | 'isCancelled' | 'skippedIndexes' | 'skippedFromM' | 'bus'>;
}

interface RideV1 {
  plan: RidePlan;
  state: Pick<Ride['state'], 'now' | 'legIndex' | 'ringing' | 'isOver'> & { leg: LegV1; receiver: ReceiverV1 };
}

function rideToV2({ plan: oldPlan, state }: RideV1): Ride {
  const plan = planToV2(oldPlan);
  const leg = legToV2(plan.legs[state.legIndex], state.leg, state.now);
  return { plan, state: { ...state, clockOffsetMs: 0, leg, receiver: receiverToV2(state.receiver) } };
}

function recordToV2(record: RideRecord): RideRecord {
  const events = record.events.map((one) => (one.kind === 'add-leg' ? { ...one, leg: legPlanToV2(one.leg) } : one));
  return { ...record, record: 2, plan: planToV2(record.plan), events };
}

function planToV2(plan: RidePlan): RidePlan {
  return { ...plan, legs: plan.legs.map(legPlanToV2) };
}

/** Version 1 knew of one other run, and only when it leaves. It is taken to run as the chosen one does. */
function legPlanToV2({ nextBusAt, ...leg }: LegPlanV1): LegPlan {
  if (leg.kind !== 'trip' || nextBusAt === undefined) return leg;
  const [from, to] = [leg.course.calls.at(leg.fromIndex), leg.course.calls.at(leg.toIndex)];
  if (!from || !to) return leg;
  return { ...leg, otherRuns: [{ departure: nextBusAt, arrival: nextBusAt + to.arrival - from.departure }] };
}

function receiverToV2({ good, doubted, stamp, wideSince }: ReceiverV1): Receiver {
  const fix = doubted?.fix ?? good;
  const latest = fix && stamp && { fix, stamp: stamp.at, receivedAt: stamp.now };
  return { ...NO_FIXES, good, doubted, latest, visited: good ? [good] : [], wideSince };
}

function legToV2(plan: LegPlan, old: LegV1, now: Instant): LegState {
  const { course, isCancelled, skippedIndexes, skippedFromM, bus } = old.live;
  const toldAt = bus === 'told' ? now : null;
  const live = { ...NO_LIVE, isCancelled, skippedIndexes, skippedFromM, bus, toldAt };
  const leg: LegState = { ...newLeg(old.startedAt, old.waitingAt), ...old, live };
  const run = chosenRun(plan, leg);
  leg.headway = headwayOf(plan, leg);
  // Without this, a skip that has been announced would sound again.
  if (run && skippedIndexes.includes(run.toIndex)) leg.standInIndex = currentRun(plan, leg)?.toIndex ?? null;
  // Hearing the last answer again gives the vehicle's place, which version 1 did not keep.
  return run && course ? hearLive(plan, leg, run.course.parts[0].trip.tripId, course, now) : leg;
}

/** With none, a long ride would seem to have got nowhere since it began, and ring at once. */
function headwayOf(plan: LegPlan, leg: LegState): LegState['headway'] {
  const { sighting, approach, hasStrayed } = leg;
  const run = currentRun(plan, leg);
  if (run && sighting && !hasStrayed) {
    return { leftM: run.course.calls[run.toIndex].alongM - sighting.alongM, at: sighting.at };
  }
  if (!approach || (plan.kind === 'trip' && isWaiting(leg))) return null;
  return { leftM: distanceM(approach.fix, destinationOf(plan, leg)), at: approach.fix.at };
}
