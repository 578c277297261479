import { DAY_MS, HOUR_MS, localDay, wallClock } from '../../../gtfs/clock.ts';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { Instant, LatLon, Zone } from '../../../gtfs/types.ts';
import { city } from '../timetable/client.ts';
import { keyOf } from './choices.ts';
import { inOpenCity, savedList } from './list.ts';
import type { InCity, JourneyChoice, SavedStop } from './types.ts';

/** A journey, and when its alarm was set. */
export type PastJourney = JourneyChoice & InCity & { setAt: Instant };

const MOST_KEPT = 120;
const COUNTS_FOR_MS = 60 * DAY_MS;
const SAME_HOUR_MS = HOUR_MS;
const SAME_PLACE_M = 800;
const FEWEST_DAYS = 2;
/** Storage that hangs must not hold up the lists that wait for this. */
const LONGEST_WAIT_MS = 500;

/** The latest first. */
export const pastJourneys = savedList<PastJourney>('past-journeys');

/** `grownFrom` is the shorter journey to which the rider has just added a leg. */
export function noteJourney(journey: JourneyChoice, grownFrom?: JourneyChoice | null): void {
  const now = Date.now();
  const shorterKey = grownFrom && keyOf(inOpenCity(grownFrom));
  pastJourneys
    .change((past) => {
      const shorter = past.length > 0 && keyOf(past[0]) === shorterKey ? past[0] : undefined;
      const kept = past.filter((one) => one !== shorter && now - one.setAt < COUNTS_FOR_MS);
      return [{ ...inOpenCity(journey), setAt: shorter?.setAt ?? now }, ...kept].slice(0, MOST_KEPT);
    })
    // A convenience: failing to keep one is not worth a message.
    .catch(() => {});
}

export function forgetJourneys(): Promise<void> {
  return pastJourneys.change(() => []);
}

interface Situation {
  now: Instant;
  zone: Zone;
  /** Where it is unknown, the hour alone decides. */
  point: LatLon | null;
}

/** The journey set on the most days from about here, at about this hour, on this kind of day. The latest wins a tie. */
export function usualAmong(past: PastJourney[], { now, zone, point }: Situation): PastJourney | null {
  const isWeekend = (at: Instant): boolean => [0, 6].includes(wallClock(zone, at).getUTCDay());
  const isSameHour = (at: Instant): boolean => {
    const apartMs = Math.abs(wallClock(zone, now).getTime() - wallClock(zone, at).getTime()) % DAY_MS;
    return Math.min(apartMs, DAY_MS - apartMs) <= SAME_HOUR_MS;
  };
  const alike = past.filter(
    ({ setAt, legs }) =>
      now - setAt < COUNTS_FOR_MS &&
      isSameHour(setAt) &&
      isWeekend(setAt) === isWeekend(now) &&
      (!point || distanceM(point, legs[0].from) <= SAME_PLACE_M),
  );
  const tallies = new Map<string, { journey: PastJourney; days: Set<number> }>();
  for (const journey of alike) {
    const tally = tallies.get(keyOf(journey)) ?? { journey, days: new Set() };
    tally.days.add(localDay(zone, journey.setAt));
    tallies.set(keyOf(journey), tally);
  }
  const best = [...tallies.values()].sort((a, b) => b.days.size - a.days.size).at(0);
  return best && best.days.size >= FEWEST_DAYS ? best.journey : null;
}

function loadUnlessStuck(): Promise<unknown> {
  return Promise.race([pastJourneys.load(), new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
}

export async function usualJourney(point: LatLon | null): Promise<PastJourney | null> {
  await loadUnlessStuck();
  const zone = city.value?.info.zone;
  return zone ? usualAmong(pastJourneys.here.value, { now: Date.now(), zone, point }) : null;
}

/** Where the rider has got off in the open city: a stop comes once for each time. */
export async function pastDestinations(): Promise<SavedStop[]> {
  await loadUnlessStuck();
  return pastJourneys.here.value.flatMap(({ legs }) => legs.map(({ to }) => to));
}
