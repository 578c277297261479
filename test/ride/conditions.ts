// What a phone hears of a simulated journey, and how much warning the alarm then gives.
import { distancesAlongM, METRES_PER_DEGREE, metresPerDegreeEast, pointAlong } from '../../gtfs/geometry.ts';
import { startRide, step, viewRide } from '../../src/ride/index.ts';
import type { Fix, RideEvent } from '../../src/ride/types.ts';
import { prediction, trip } from './town.ts';
import type { Dice, Journey } from './traffic.ts';

const LEAD_S = 120;
const POLL_S = 90;
/** To save time, the clock ticks only this often, after each thing heard, and when the alarm says that it is due. */
const TICK_S = 30;

/** What is heard in each second, asked in order. */
type Hearing = (now: number) => RideEvent | null;
type Condition = (journey: Journey, random: Dice) => Hearing;

function pointFinder({ course: { line } }: Journey) {
  const pointsAlongM = distancesAlongM(line);
  return (alongM: number) => pointAlong(line, pointsAlongM, alongM);
}

/** Fixes whose error wanders by about 5 m. */
function receiver(journey: Journey, { around, between }: Dice) {
  const pointAt = pointFinder(journey);
  const riderM = (at: number) => journey.vehicleM(Math.max(at, journey.boarded));
  let [northM, eastM] = [around(5), around(5)];
  return (at: number): Fix => {
    [northM, eastM] = [0.95 * northM + around(1.5), 0.95 * eastM + around(1.5)];
    const { lat, lon } = pointAt(riderM(at));
    return {
      at,
      lat: lat + northM / METRES_PER_DEGREE,
      lon: lon + eastM / metresPerDegreeEast(lat),
      accuracyM: Math.round(between(5, 10)),
      speedMps: Math.max(0, riderM(at) - riderM(at - 1000) + around(0.3)),
    };
  };
}

const gps =
  (isOn: (journey: Journey, now: number) => boolean): Condition =>
  (journey, random) => {
    const fixAt = receiver(journey, random);
    return (now) => (isOn(journey, now) ? { kind: 'fix', fix: fixAt(now), now } : null);
  };

const locked = gps(({ boarded }, now) => now < boarded + 60_000);
const dozed = gps(({ start, boarded }, now) => now < Math.min(boarded, start + 20_000));

/** From a minute after boarding, the phone repeats one place with a new time and no speed. */
const stuck: Condition = (journey, random) => {
  const hear = locked(journey, random);
  let last: Fix;
  return (now) => {
    const event = hear(now);
    if (event?.kind === 'fix') last = event.fix;
    return event ?? (now % 15_000 === 0 ? { kind: 'fix', fix: { ...last, at: now, speedMps: null }, now } : null);
  };
};

function delayS({ course: { calls }, vehicleM }: Journey, at: number) {
  const next = calls.findIndex(({ alongM }) => alongM > vehicleM(at));
  const [from, to] = [calls[next - 1], calls[next]];
  const share = (vehicleM(at) - from.alongM) / (to.alongM - from.alongM);
  const lateS = Math.round((at - from.departure - share * (to.arrival - from.departure)) / 1000);
  return vehicleM(at) > 0 ? lateS : Math.max(0, lateS);
}

/** Each answer holds a report 20 to 100 s old. An undated one has only the delay, under the snapshot's time. */
const withLive =
  (phone: Condition, { isDated }: { isDated: boolean }): Condition =>
  (journey, random) => {
    const [hear, pointAt] = [phone(journey, random), pointFinder(journey)];
    const { course, start, vehicleM } = journey;
    return (now) => {
      if ((now - start) % (POLL_S * 1000) !== 3000) return hear(now);
      const snapshotAt = now - 1000 * Math.round(random.between(20, 40));
      const at = snapshotAt - 1000 * Math.round(random.between(0, 60));
      const live = prediction(course, isDated ? at : snapshotAt, delayS(journey, at));
      const vehicle = isDated ? { ...pointAt(vehicleM(at)), at } : null;
      return { kind: 'live', now, tripId: course.parts[0].trip.tripId, live: { ...live, vehicle } };
    };
  };

export const CONDITIONS = {
  clear: gps(() => true),
  sparse: gps(({ start }, now) => (now - start) % 45_000 === 0),
  locked,
  stuck,
  dozed,
  live: withLive(locked, { isDated: true }),
  undated: withLive(locked, { isDated: false }),
  'dozed-live': withLive(dozed, { isDated: true }),
} satisfies Record<string, Condition>;

/** Seconds from the first audible wake to arrival: 0 for a rider who has not been woken by then. */
export function warningS(journey: Journey, hear: Hearing) {
  const { course, fromIndex, toIndex, start, arrival } = journey;
  let ride = startRide({ legs: [trip(course, fromIndex, toIndex)], lead: { kind: 'time', seconds: LEAD_S } }, start);
  let tickAt = start;
  for (let now = start; now < arrival; now += 1000) {
    const event = hear(now) ?? (now >= tickAt ? { kind: 'tick', now } : null);
    if (!event) continue;
    const next = step(ride, event);
    ride = next.ride;
    const isWoken = next.effects.some((one) => one.kind === 'alert' && one.alert === 'wake' && !one.isSilent);
    if (isWoken) return (arrival - now) / 1000;
    tickAt = event.kind === 'tick' ? Math.min(now + TICK_S * 1000, viewRide(ride).blindWakeAt ?? Infinity) : now;
  }
  return 0;
}
