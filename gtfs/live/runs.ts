import { dateOfDay, dayNumber, localDay, serviceDayStart } from '../clock.ts';
import { addTo } from '../lists.ts';
import type { Timetable } from '../query/types.ts';
import type { Instant, ServiceDate, TripId, TripRef } from '../types.ts';
import { callsOfPart } from './predict.ts';
import type { RunName, StopUpdate } from './snapshot.ts';

/** On a headway a vehicle starts when it likes, but one this far from every timetabled run is none of them. */
const MAX_START_GAP_S = 3600;
/** A feed speaks of runs to come, such as this evening's cancellation, far more than of runs that are over. */
const PAST_WEIGHT = 4;

interface Entry {
  run: RunName;
  madeAt: Instant;
  delayS?: number | null;
  stops?: StopUpdate[];
}

/** Finds which of a snapshot's updates, or vehicles, is about a run of the timetable. */
export class RunFinder<Found extends Entry> {
  private readonly byTrip = new Map<string, Found[]>();
  private readonly withoutTripId: Found[] = [];
  private readonly dates = new Map<Found, ServiceDate | null>();

  constructor(
    entries: readonly Found[],
    private readonly timetable: Timetable,
  ) {
    for (const entry of entries) {
      const { tripId, startS } = entry.run;
      if (tripId === null && startS !== null) this.withoutTripId.push(entry);
      if (tripId !== null) addTo(this.byTrip, tripId, entry);
    }
  }

  countOf(tripId: TripId): number {
    return this.byTrip.get(tripId)?.length ?? 0;
  }

  find(trip: TripRef): Found | null {
    const named = this.byTrip.get(trip.tripId);
    if (!named) return this.findByRoute(trip);
    const fitting = named.filter(
      (entry) => (this.dateOf(entry) ?? trip.date) === trip.date && this.starts(entry, trip),
    );
    const gapS = ({ run }: Found): number =>
      trip.startS === undefined ? 0 : Math.abs((run.startS ?? 0) - trip.startS);
    // A feed may give a detoured run twice, once for readers that know nothing of detours.
    const isPlain = ({ run }: Found): number => Number(run.modificationsId === undefined);
    return fitting.sort((a, b) => gapS(a) - gapS(b) || isPlain(a) - isPlain(b) || b.madeAt - a.madeAt)[0] ?? null;
  }

  /** Null where the feed gives none and the timetable has no such trip on the days around. */
  dateOf(entry: Found): ServiceDate | null {
    if (entry.run.date !== null) return entry.run.date;
    if (!this.dates.has(entry)) this.dates.set(entry, nearestDate(entry, this.timetable));
    return this.dates.get(entry) ?? null;
  }

  /** On frequencies an entry belongs to the run that starts nearest to it, and to none without a start time. */
  private starts({ run: { startS } }: Found, trip: TripRef): boolean {
    if (trip.startS === undefined || startS === trip.startS) return true;
    if (startS === null || Math.abs(startS - trip.startS) > MAX_START_GAP_S) return false;
    return nearestRun(this.timetable.runsOf(trip.tripId, trip.date), startS)?.startS === trip.startS;
  }

  /** Without a trip id, the reference names a run by its route, direction, day and start time, all four. */
  private findByRoute(trip: TripRef): Found | null {
    if (this.withoutTripId.length === 0) return null;
    const course = this.timetable.course(trip);
    if (!course) return null;
    const [{ route, directionId }] = course.parts;
    const startsS = startsOf(trip, this.timetable);
    const fits = ({ run }: Found): boolean =>
      run.routeId === route.id &&
      run.directionId !== null &&
      run.directionId === directionId &&
      run.date === trip.date &&
      startsS.includes(run.startS ?? NaN);
    return this.withoutTripId.find(fits) ?? null;
  }
}

/** What a feed may give as a run's start time: its first arrival or departure, in seconds into the service day. */
export function startsOf(trip: TripRef, timetable: Timetable): number[] {
  const first = timetable.course(trip)?.calls[0];
  const dayStart = serviceDayStart(timetable.info().zone, dayNumber(trip.date));
  return first ? [first.arrival, first.departure].map((time) => (time - dayStart) / 1000) : [];
}

export function nearestRun(runs: TripRef[], startS: number | null): TripRef | undefined {
  const gapS = (run: TripRef): number => Math.abs((run.startS ?? 0) - (startS ?? 0));
  return runs.reduce<TripRef | undefined>((best, run) => (best && gapS(best) <= gapS(run) ? best : run), undefined);
}

/** The service day whose run is nearest in time to what the entry says, which past midnight is often yesterday. */
function nearestDate(entry: Entry, timetable: Timetable): ServiceDate | null {
  const event = entry.stops?.map((stop) => stop.arrival ?? stop.departure).find((one) => one !== null);
  const dueAt = (event?.time ?? entry.madeAt) - (event?.delayS ?? entry.delayS ?? 0) * 1000;
  const today = localDay(timetable.info().zone, dueAt);
  let best: { date: ServiceDate | null; offMs: number } = { date: null, offMs: Infinity };
  for (let day = today - 2; day <= today + 1; day++) {
    const run = nearestRun(timetable.runsOf(entry.run.tripId ?? '', dateOfDay(day)), entry.run.startS);
    const course = run && timetable.course(run);
    if (!course) continue;
    const calls = callsOfPart(course, 0);
    const offMs = Math.max(0, calls[0].departure - dueAt, (dueAt - calls[calls.length - 1].arrival) * PAST_WEIGHT);
    if (offMs < best.offMs) best = { date: run.date, offMs };
  }
  return best.date;
}
