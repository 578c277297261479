// Another way to the journey's end, for a ride that has had a setback.
import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { Journey, JourneyEnd, RunNews } from '../../gtfs/journey/types.ts';
import type { Instant, LatLon, Stop } from '../../gtfs/types.ts';
import { legsOfJourney } from '../ride/journey-legs.ts';
import { plannedDestination } from '../ride/runs.ts';
import type { LegPlan, RideView, Setback, TripPlan } from '../ride/types.ts';
import { partAt } from '../state/saved/journey-of-legs.ts';
import { planJourneys, timetable } from '../state/timetable/client.ts';

export interface OtherWay {
  /** The first leg that `legs` replace. */
  legIndex: number;
  /** None where the rest is best walked. */
  legs: TripPlan[];
  arrival: Instant;
}

/** Rounded up, so that the offer holds still, and never counts on time that the rider lacks. */
export const offeredFrom = ({ at }: Setback): Instant => Math.ceil(at / MINUTE_MS) * MINUTE_MS;

function endOf(last: LegPlan): JourneyEnd {
  const walkedTo = last.kind === 'trip' ? last.walkAfter?.to : undefined;
  return stationOrPoint(walkedTo ?? plannedDestination(last));
}

function stationOrPoint(place: Stop | LatLon): JourneyEnd {
  return 'id' in place ? { stopIds: [place.stationId ?? place.id] } : place;
}

function asCancelled(leg: LegPlan | undefined): RunNews[] {
  if (leg?.kind !== 'trip') return [];
  const { parts, calls } = leg.course;
  const closed = { arrival: null, departure: null, canBoard: false, canAlight: false };
  const own = calls.slice(0, parts.at(1)?.firstCallIndex);
  return [{ trip: parts[0].trip, isCancelled: true, calls: own.map(() => closed) }];
}

/** Null where there is no way. Its legs are ready to ride, so taking it needs no worker. */
export async function findOtherWay({ plan, run, change }: RideView, setback: Setback): Promise<OtherWay | null> {
  const { cause, from, legIndex } = setback;
  const last = plan.legs[plan.legs.length - 1];
  const needs = last.kind === 'trip' ? last.needs : undefined;
  const left = cause === 'change' && run ? partAt(run.course, Math.max(0, run.toIndex - 1)) : null;
  const isCancelled = cause === 'cancelled' || (cause === 'change' && change?.outlook === 'cancelled');
  const journeys = await planJourneys(
    {
      ...needs,
      from: 'id' in from ? { stopIds: [from.id] } : from,
      to: endOf(last),
      at: offeredFrom(setback),
      after: left?.trip,
      live: isCancelled ? asCancelled(plan.legs.at(legIndex)) : undefined,
    },
    'other-way',
  );
  const best = journeys?.reduce<Journey | null>((a, b) => (a && a.arrival <= b.arrival ? a : b), null);
  if (!best) return null;
  const after =
    left && 'id' in from ? { stopId: from.id, routeId: left.route.id, tripId: left.trip.tripId } : undefined;
  return { legIndex, legs: await legsOfJourney(timetable, best, { needs, after }), arrival: best.arrival };
}
