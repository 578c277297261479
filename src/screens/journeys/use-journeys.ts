import { useEffect, useRef, useState } from 'preact/hooks';
import { newsOf } from '../../../gtfs/journey/news.ts';
import type { Journey, JourneyEnd, JourneyQuery, RideLeg, RunNews } from '../../../gtfs/journey/types.ts';
import { WALK_M } from '../../../gtfs/journey/walking.ts';
import { relayUrl } from '../../state/live/status.ts';
import { watchCourse } from '../../state/live/watch.ts';
import { thisMinute } from '../../state/now.ts';
import { planJourneys, timetable } from '../../state/timetable/client.ts';
import { useQuery, type Query } from '../../ui/use-query.ts';
import { isStop, type Spot } from './spots.ts';
import type { Side } from './wish.ts';

export const SHORT_WALK_M = 300;
export const LONG_WALK_M = 1500;

/** Without `at`, it is asked again each minute. */
type Question = Pick<JourneyQuery, 'when' | 'isStepFree' | 'atLeast'> &
  Record<Side, Spot> & { at?: number; isLessWalking?: boolean };

export interface Planned {
  journeys: Journey[];
  hasLongWalks: boolean;
  hasCancellation: boolean;
  /** With no journey: an end that no walk joins to a stop. */
  tooFar?: { side: Side; distanceM: number };
}

export const ridesOf = ({ legs }: Journey): RideLeg[] => legs.filter((leg) => leg.kind === 'ride');

/** Any of a hub's bays will do. */
async function endOf(spot: Spot): Promise<JourneyEnd> {
  return isStop(spot) ? { stopIds: (await timetable.membersOf(spot.id)).map(({ id }) => id) } : spot;
}

async function farEnd(question: Question): Promise<Planned['tooFar']> {
  for (const side of ['from', 'to'] as const) {
    const nearest = (await timetable.nearby(question[side], { limit: 1 })).at(0);
    if (nearest && nearest.distanceM > LONG_WALK_M) return { side, distanceM: nearest.distanceM };
  }
  return undefined;
}

async function plan(question: Question, live: RunNews[], asker: string): Promise<Planned> {
  const { from, to, at = Date.now(), isLessWalking, ...rest } = question;
  const query = { ...rest, from: await endOf(from), to: await endOf(to), at, live };
  const hasCancellation = live.some(({ isCancelled }) => isCancelled);
  for (const walkM of isLessWalking ? [SHORT_WALK_M] : [WALK_M, LONG_WALK_M]) {
    const journeys = await planJourneys({ ...query, walkM }, asker);
    // Asking again would cancel the newer question. Nobody waits for this answer.
    if (!journeys) throw new Error('A newer question took the place of this one.');
    if (journeys.length > 0) return { journeys, hasLongWalks: walkM === LONG_WALK_M, hasCancellation };
  }
  return { journeys: [], hasLongWalks: false, hasCancellation, tooFar: await farEnd(question) };
}

/** Gives live news, and what to call with the rides that it is wanted for. */
function useRunNews(): [RunNews[], (rides: RideLeg[]) => void] {
  const [newsByRun, setNewsByRun] = useState<Record<string, RunNews[]>>({});
  // A run stays watched after its news has taken it off the list, or it would come straight back.
  const watches = useRef(new Map<string, Promise<(() => void) | undefined>>()).current;
  useEffect(() => () => watches.forEach((watch) => void watch.then((stop) => stop?.())), []);

  async function watchRun(key: string, { trip, fromIndex }: RideLeg): Promise<(() => void) | undefined> {
    // Without its course, a ride keeps the timetable's times.
    const course = await timetable.course(trip).catch(() => null);
    if (!course) return undefined;
    const onChange: Parameters<typeof watchCourse>[1] = (live) => {
      // A trip that the vehicle carries on as has a watch of its own, if it is ridden.
      const news = live ? newsOf(course, live).slice(0, 1) : [];
      setNewsByRun((known) => ({ ...known, [key]: news }));
    };
    return watchCourse(course, onChange, undefined, undefined, fromIndex);
  }

  function watchRides(rides: RideLeg[]): void {
    for (const ride of rides) {
      const key = JSON.stringify([ride.trip.tripId, ride.trip.date, ride.trip.startS]);
      if (!watches.has(key)) watches.set(key, watchRun(key, ride));
    }
  }
  return [Object.values(newsByRun).flat(), watchRides];
}

/** Plans, and again as time passes, the rider moves or live data changes. */
export function useJourneys(question: Question, asker: string): Query<Planned> {
  const [live, watchRides] = useRunNews();
  const minute = question.at ?? thisMinute.value;
  const planned = useQuery(() => plan(question, live, asker), [JSON.stringify([question, live]), minute]);
  useEffect(() => {
    if (relayUrl.value) watchRides(planned.value?.journeys.flatMap(ridesOf) ?? []);
  }, [planned.value, relayUrl.value]);
  return planned;
}
