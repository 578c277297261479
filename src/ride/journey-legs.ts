// A planned journey, as the legs of a ride.
import type { ChangeSide, Journey, RideLeg, WalkLeg } from '../../gtfs/journey/types.ts';
import type { Course } from '../../gtfs/types.ts';
import { planTrip, type Asked, type PlanSource } from './plan.ts';
import type { JourneyLinks, TripPlan, Walk } from './types.ts';

export interface JourneySource extends PlanSource {
  changeS: Asked<'changeS'>;
}

/** One vehicle: the leg that boards it, the last that is ridden on it, and where that one ends on the first's course. */
interface Stretch {
  first: RideLeg;
  last: RideLeg;
  toIndex: number;
  walk?: WalkLeg;
}

const walkOf = ({ distanceM, departure, arrival }: WalkLeg): Walk => ({
  distanceM,
  durationS: (arrival - departure) / 1000,
});

function indexOnCourse({ parts, calls }: Course, { trip, to, toIndex }: RideLeg): number | null {
  const part = parts.find((one) => one.trip.tripId === trip.tripId);
  return part && calls.at(part.firstCallIndex + toIndex)?.stop.id === to.id ? part.firstCallIndex + toIndex : null;
}

async function stretchesOf(timetable: PlanSource, { legs }: Journey): Promise<Stretch[]> {
  const stretches: Stretch[] = [];
  for (const [index, leg] of legs.entries()) {
    if (leg.kind === 'walk') continue;
    const open = leg.stayOn ? stretches.at(-1) : undefined;
    const course = open && (await timetable.course(open.first.trip));
    const toIndex = course ? indexOnCourse(course, leg) : null;
    const before = index > 0 ? legs[index - 1] : null;
    if (open && toIndex !== null) Object.assign(open, { last: leg, toIndex });
    else
      stretches.push({
        first: leg,
        last: leg,
        toIndex: leg.toIndex,
        walk: before?.kind === 'walk' ? before : undefined,
      });
  }
  return stretches;
}

interface LegOptions {
  needs?: JourneyLinks['needs'];
  /** The vehicle that the rider leaves to begin the journey. */
  after?: ChangeSide;
}

/** One leg for each vehicle. A journey that is all on foot has none. */
export async function legsOfJourney(
  timetable: JourneySource,
  journey: Journey,
  { needs, after }: LegOptions = {},
): Promise<TripPlan[]> {
  const side = ({ route, trip }: RideLeg, stopId: string): ChangeSide => ({
    stopId,
    routeId: route.id,
    tripId: trip.tripId,
  });
  const stretches = await stretchesOf(timetable, journey);
  const end = journey.legs.at(-1);
  return Promise.all(
    stretches.map(async ({ first, toIndex, walk }, index) => {
      const leg = await planTrip(timetable, first.trip, first.fromIndex, toIndex);
      const before = index > 0 ? stretches[index - 1].last : null;
      const left = before ? side(before, before.to.id) : after;
      if (first.stayOn) leg.stayOn = true;
      else if (left) leg.changeS = (await timetable.changeS(left, side(first, first.from.id))) ?? undefined;
      if (walk) leg.walkBefore = walkOf(walk);
      if (end?.kind === 'walk' && index === stretches.length - 1) leg.walkAfter = { ...walkOf(end), to: end.to };
      if (needs) leg.needs = needs;
      return leg;
    }),
  );
}
