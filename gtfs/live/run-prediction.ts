import { DAY_MS, localDate, MINUTE_MS } from '../clock.ts';
import { addTo } from '../lists.ts';
import type { Timetable } from '../query/types.ts';
import type { Call, Course, Departure, Instant, Stop, StopId, TripId, TripRef } from '../types.ts';
import { type AddedRun, addedRunsOf, courseOfAdded, DIVERTED_MARK, feedTripId, straightCourse } from './added-runs.ts';
import { textIn } from './alerts.ts';
import {
  atPlannedStop,
  countPassed,
  countPassedBy,
  detourJourney,
  type Outlook,
  outlooksOf,
  plannedOutlooks,
  replacementJourney,
  type Visit,
} from './outlook.ts';
import { callsOfPart } from './predict.ts';
import { RunFinder } from './runs.ts';
import { Closures } from './selectors.ts';
import type { Snapshot, StopEvent, TripModifications, TripUpdate, VehicleProgress } from './snapshot.ts';
import type { AddedCall, StopCall } from './types.ts';

/** A call that is gone is dated at least this far back, which takes it off the board of a phone without `isGone`. */
const GONE_SINCE_MS = 2 * MINUTE_MS;

/** All that live data says of one run. */
export interface RunOutlook {
  course: Course;
  calls: Call[];
  /** With delays counted from this very run, and each stop named as the timetable has it. */
  update: TripUpdate | null;
  /** One for each of `calls`. */
  outlooks: Outlook[];
  /** Where a replacement or a detour makes it differ from `calls`. */
  journey: Visit[] | null;
  passedCount: number;
}

export const runKey = ({ tripId, date, startS }: TripRef): string => `${date} ${startS} ${tripId}`;

/** A snapshot's trip updates laid on a timetable. Each run is worked out when it is first asked about. */
export class RunPrediction {
  readonly runs: RunFinder<TripUpdate>;
  readonly closures: Closures;
  private readonly progress: RunFinder<VehicleProgress>;
  private readonly detours = new Map<TripId, TripModifications[]>();
  private readonly feedStops = new Map<StopId, Stop>();
  private readonly outlooks = new Map<string, RunOutlook | null>();
  private addedIndex?: { byRun: Map<string, AddedRun>; byStop: Map<StopId, (() => TripRef[])[]> };

  /** `others` are the agency's other feeds, since any of them may hold a closure, a detour or a vehicle's progress. */
  constructor(
    readonly snapshot: Snapshot,
    readonly timetable: Timetable,
    others: readonly Snapshot[] = [],
  ) {
    const all = [snapshot, ...others];
    this.runs = new RunFinder(snapshot.updates, timetable);
    this.progress = new RunFinder(
      all.flatMap((one) => one.progress),
      timetable,
    );
    this.closures = new Closures(
      all.flatMap((one) => one.alerts),
      timetable,
    );
    for (const detour of all.flatMap((one) => one.modifications)) {
      for (const tripId of detour.tripIds) addTo(this.detours, tripId, detour);
    }
    for (const { id, position, stationId, ...texts } of all.flatMap((one) => one.stops)) {
      if (!position) continue;
      const name = textIn(texts.name, 'en') || id;
      const [code, platform] = [textIn(texts.code, 'en') || null, textIn(texts.platform, 'en') || null];
      const unknowns = { direction: null, bearingDeg: null, wheelchair: 'unknown' } as const;
      this.feedStops.set(id, {
        id,
        code,
        name,
        feedName: name,
        ...position,
        isStation: false,
        stationId,
        platform,
        ...unknowns,
      });
    }
  }

  /** Null where live data says nothing of the departure, which does not mean that it is on time. */
  callFor(departure: Departure): StopCall | null {
    const { trip, stopId, sequence, scheduled, callIndex } = departure;
    const call = { trip, stopId, sequence, scheduled, expected: null };
    const run = this.outlookFor(trip);
    if (run?.update?.isCancelled) {
      return { ...call, status: 'cancelled', ...(run.update.relationship === 'deleted' && { isGone: true }) };
    }
    const outlook = run?.outlooks.at(callIndex);
    const calledId = outlook?.update?.assignedStopId ?? outlook?.update?.stopId ?? stopId;
    const expected = outlook?.departure ?? null;
    const isClosed = this.closures.closes(calledId, departure, expected ?? scheduled);
    const isSkipped = isClosed || outlook?.isSkipped || outlook?.isPickupWithdrawn;
    const isGone = run !== null && callIndex < run.passedCount;
    if (isSkipped) return { ...call, status: 'skipped', ...(isGone && { isGone }) };
    if (!run) return null;
    const goneBy = this.snapshot.madeAt - GONE_SINCE_MS;
    if (isGone && (expected ?? scheduled) > goneBy) return { ...call, expected: goneBy, status: 'live', isGone };
    const platform = calledId === stopId ? null : this.findStop(calledId)?.platform;
    const status = expected === null ? 'scheduled' : 'live';
    return { ...call, expected, status, ...(platform && { platform }), ...(isGone && { isGone }) };
  }

  /** The calls still to come at a stop or station that the timetable lacks. */
  addedCallsAt(stopId: StopId): AddedCall[] {
    const trips = new Map(
      (this.added().byStop.get(stopId) ?? []).flatMap((list) => list()).map((trip) => [runKey(trip), trip]),
    );
    return [...trips.values()].flatMap((trip) => {
      const run = this.outlookFor(trip);
      if (!run) return [];
      const [{ route, headsign, directionId }] = run.course.parts;
      return run.calls.slice(0, -1).flatMap(({ stop, sequence, departure: scheduled, pickup }, callIndex) => {
        const isTimetabled = run.journey !== null && run.journey[callIndex].plannedIndex !== null;
        if ((stop.id !== stopId && stop.stationId !== stopId) || pickup === 'none' || isTimetabled) return [];
        const departure: Departure = {
          ...{
            trip,
            stopId: stop.id,
            platform: stop.platform,
            sequence,
            callIndex,
            route,
            directionId,
            scheduled,
            pickup,
          },
          headsign: run.outlooks[callIndex].update?.headsign ?? headsign,
          isExact: true,
          wheelchair: 'unknown',
        };
        const call = this.callFor(departure);
        if (!call || call.isGone) return [];
        return [
          { ...departure, platform: call.platform ?? stop.platform, expected: call.expected, status: call.status },
        ];
      });
    });
  }

  /** Null for a run of the timetable's, and for an unknown one. */
  addedCourse(trip: TripRef): Course | null {
    const isAdded = trip.tripId.endsWith(DIVERTED_MARK) || this.addedRun(trip) !== undefined;
    return isAdded ? (this.outlookFor(trip)?.course ?? null) : null;
  }

  addedRun(trip: TripRef): AddedRun | undefined {
    return this.added().byRun.get(runKey(trip));
  }

  /** Null where there is no update, detour or progress for the run, or it has no course. */
  outlookFor(trip: TripRef): RunOutlook | null {
    const known = this.outlooks.get(runKey(trip));
    if (known !== undefined) return known;
    const outlook = trip.tripId.endsWith(DIVERTED_MARK) ? this.divertedOutlook(trip) : this.workOut(trip);
    // Only runs of which there is news are kept, so made-up questions cost no memory.
    if (outlook && (trip.startS === undefined || outlook.update)) this.outlooks.set(runKey(trip), outlook);
    return outlook;
  }

  stationOf(stopId: StopId): StopId | null {
    return this.findStop(stopId)?.stationId ?? null;
  }

  private readonly findStop = (id: StopId): Stop | null => this.timetable.stop(id) ?? this.feedStops.get(id) ?? null;

  private detourOf({ tripId, date }: TripRef, startS: number | null | undefined): TripModifications | undefined {
    return this.detours
      .get(tripId)
      ?.find(
        ({ dates, startsS }) =>
          dates.includes(date) && (startsS.length === 0 || startS == null || startsS.includes(startS)),
      );
  }

  private workOut(trip: TripRef): RunOutlook | null {
    const added = this.addedRun(trip);
    const given = added?.update ?? this.runs.find(trip);
    const detour = this.detourOf(trip, given?.run.startS ?? trip.startS);
    const progress = this.progress.find({ ...trip, startS: trip.startS && (given?.run.startS ?? trip.startS) });
    if (!given && !detour && !progress) return null;
    const found = added ? courseOfAdded(added, this.timetable, this.findStop) : this.timetable.course(trip);
    if (!found) return null;
    const headsign = added?.update.properties?.headsign;
    const course = headsign ? { ...found, parts: [{ ...found.parts[0], headsign }] } : found;
    const calls = callsOfPart(course, 0);
    const update = given && this.laidOn(calls, given, trip);

    let journey: Visit[] | null = null;
    if (update?.relationship === 'replacement' && update.stops.length > 0)
      journey = replacementJourney(calls, update, this.findStop);
    else if (detour && !added) journey = detourJourney(calls, detour.modifications, update, this.findStop);
    const outlooks = journey ? plannedOutlooks(calls, journey) : outlooksOf(calls, update);
    const isNumberedAsPlanned = progress && (!journey || progress.stopId !== null);
    const passedCount = Math.max(
      update ? countPassed(calls, outlooks, update.madeAt) : 0,
      isNumberedAsPlanned ? countPassedBy(calls, progress) : 0,
    );
    return { course, calls, update, outlooks, journey, passedCount };
  }

  /** A replaced or detoured run as a run of its own, for a rider who boards at one of its new stops. */
  private divertedOutlook(trip: TripRef): RunOutlook | null {
    const planned = this.outlookFor({ ...trip, tripId: feedTripId(trip.tripId) });
    if (!planned?.journey?.length) return null;
    const { journey, update } = planned;
    const numbered = journey.map(({ call }, index) => ({ ...call, sequence: index + 1 }));
    const course = straightCourse({ ...planned.course.parts[0], trip }, numbered);
    const outlooks = journey.map(({ outlook }) => outlook);
    const passedCount = Math.max(
      update ? countPassed(course.calls, outlooks, update.madeAt) : 0,
      journey.findLastIndex(({ plannedIndex }) => plannedIndex !== null && plannedIndex < planned.passedCount) + 1,
    );
    return { course, calls: course.calls, update, outlooks, journey, passedCount };
  }

  private laidOn(calls: readonly Call[], update: TripUpdate, trip: TripRef): TripUpdate {
    const shiftS = trip.startS === undefined ? 0 : (update.run.startS ?? trip.startS) - trip.startS;
    const shift = (event: StopEvent | null): StopEvent | null =>
      event?.delayS == null ? event : { ...event, delayS: event.delayS + shiftS };
    const isNumberedAsPlanned = update.relationship !== 'replacement' && update.run.modificationsId === undefined;
    const stops = update.stops.map((stop) => ({
      ...atPlannedStop(
        stop,
        isNumberedAsPlanned ? calls : calls.map((call) => ({ ...call, sequence: NaN })),
        this.findStop,
      ),
      arrival: shift(stop.arrival),
      departure: shift(stop.departure),
    }));
    return { ...update, stops, delayS: update.delayS === null ? null : update.delayS + shiftS };
  }

  private added(): NonNullable<RunPrediction['addedIndex']> {
    if (this.addedIndex) return this.addedIndex;
    const { snapshot, timetable } = this;
    const byRun = new Map<string, AddedRun>();
    const byStop = new Map<StopId, (() => TripRef[])[]>();
    const listAt = (stops: readonly { stopId: StopId | null }[], list: () => TripRef[]): void => {
      for (const id of new Set(
        stops.flatMap(({ stopId }) => (stopId === null ? [] : [stopId, this.stationOf(stopId)])),
      )) {
        if (id !== null) addTo(byStop, id, list);
      }
    };
    const divertedRuns = (tripIds: readonly TripId[], dates: readonly string[]): TripRef[] =>
      tripIds
        .flatMap((tripId) => dates.flatMap((date) => timetable.runsOf(tripId, date)))
        .map((trip) => ({ ...trip, tripId: trip.tripId + DIVERTED_MARK }));

    for (const run of addedRunsOf(snapshot, this.runs, timetable)) {
      byRun.set(runKey(run.trip), run);
      listAt(run.copy?.calls.map(({ stop }) => ({ stopId: stop.id })) ?? run.update.stops, () => [run.trip]);
    }
    for (const update of snapshot.updates.filter(({ relationship }) => relationship === 'replacement')) {
      listAt(update.stops, () => divertedRuns([update.run.tripId ?? ''], [this.runs.dateOf(update) ?? '']));
    }
    const dateAt = (at: Instant): string => localDate(timetable.info().zone, at);
    for (const { tripIds, dates, modifications } of new Set([...this.detours.values()].flat())) {
      const near = [-DAY_MS, 0, DAY_MS]
        .map((offMs) => dateAt(snapshot.madeAt + offMs))
        .filter((date) => dates.includes(date));
      listAt(
        modifications.flatMap(({ replacements }) => replacements),
        () => divertedRuns(tripIds, near),
      );
    }
    return (this.addedIndex = { byRun, byStop });
  }
}
