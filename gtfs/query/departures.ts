import { dayNumber, isServiceDate, serviceDayStart } from '../clock.ts';
import type { CallRecord } from '../format/records.ts';
import type { Departure, Instant, RouteId, StopId } from '../types.ts';
import { picksUp, type Catalogue } from './catalogue.ts';
import { byName } from './names.ts';
import {
  daysBetween,
  departureAt,
  firstDayReaching,
  runsLeaving,
  servicesOf,
  tripRefOf,
  type DatedRun,
  type DayWindow,
} from './runs.ts';
import type { Timetable } from './types.ts';

/** A call of a pattern at which riders can get on. */
export interface Boarding {
  pattern: number;
  callIndex: number;
  call: CallRecord;
}

export interface Leaving {
  boarding: Boarding;
  run: DatedRun;
  at: Instant;
}

export function boardingsAt(catalogue: Catalogue, stopId: StopId, routeId?: RouteId, headsign?: string): Boarding[] {
  const { reader } = catalogue;
  const asked = reader.findStop(stopId);
  const boardings: Boarding[] = [];
  for (const stop of asked ? catalogue.withPlatforms(asked.index) : []) {
    for (const pattern of reader.patternsAt(stop)) {
      if (routeId !== undefined && catalogue.routeOf(pattern).id !== routeId) continue;
      reader.calls(pattern).forEach((call, callIndex, calls) => {
        if (call.stop === stop && picksUp(calls, callIndex)) boardings.push({ pattern, callIndex, call });
      });
    }
  }
  const isSigned = ({ pattern, call }: Boarding): boolean =>
    catalogue.inEveryLanguage().some((named) => named.headsignAt(pattern, call) === headsign);
  return headsign === undefined ? boardings : boardings.filter(isSigned);
}

export function departureOf(catalogue: Catalogue, { boarding, run, at }: Leaving): Departure {
  const { pattern, callIndex, call } = boarding;
  const stop = catalogue.stop(call.stop);
  return {
    trip: tripRefOf(catalogue, run),
    stopId: stop.id,
    platform: stop.platform,
    sequence: call.sequence,
    callIndex,
    route: catalogue.routeOf(pattern),
    headsign: catalogue.headsignAt(pattern, call),
    directionId: catalogue.reader.patterns()[pattern].direction,
    scheduled: at,
    ...(stop.zoneName && { zoneName: stop.zoneName }),
    ...catalogue.numbered(run.trip.index),
    isExact: run.isExact,
    pickup: call.pickup,
    wheelchair: run.trip.wheelchair,
  };
}

function leavingOn(catalogue: Catalogue, boardings: Boarding[], window: DayWindow): Leaving[] {
  return boardings.flatMap((boarding) =>
    runsLeaving(catalogue, boarding, window).map((run) => ({
      boarding,
      run,
      at: departureAt(run, boarding.callIndex),
    })),
  );
}

function inOrder(catalogue: Catalogue, leaving: Leaving[]): Leaving[] {
  return leaving.sort(
    (a, b) =>
      a.at - b.at ||
      byName(catalogue.routeOf(a.boarding.pattern), catalogue.routeOf(b.boarding.pattern)) ||
      a.run.trip.index - b.run.trip.index,
  );
}

/** Everything that leaves from `from` on, in order, without end unless the service ends. */
export function* leavingFrom(catalogue: Catalogue, boardings: Boarding[], from: Instant): Generator<Leaving> {
  const { calendar, reader } = catalogue;
  const services = servicesOf(
    catalogue,
    boardings.map(({ pattern }) => pattern),
  );
  let waiting: Leaving[] = [];
  let day = calendar.nextDay(services, firstDayReaching(catalogue, from));
  while (day !== null) {
    waiting = inOrder(catalogue, [...waiting, ...leavingOn(catalogue, boardings, { day, from, until: Infinity })]);
    day = calendar.nextDay(services, day + 1);
    // A time past 24:00 waits, as the next day may have an earlier one.
    const settledUntil = day === null ? Infinity : serviceDayStart(reader.feed().zone, day);
    yield* waiting.filter(({ at }) => at < settledUntil);
    waiting = waiting.filter(({ at }) => at >= settledUntil);
  }
}

export function departureQueries(
  catalogue: Catalogue,
): Pick<Timetable, 'departures' | 'nextDepartures' | 'departuresOn'> {
  const listed = (leaving: Leaving[]): Departure[] =>
    inOrder(catalogue, leaving).map((one) => departureOf(catalogue, one));

  return {
    departures({ stopId, from, until, routeId, asPublished }) {
      const boardings = boardingsAt(catalogue, stopId, routeId);
      const days = daysBetween(catalogue, from, until);
      return listed(days.flatMap((day) => leavingOn(catalogue, boardings, { day, from, until, asPublished })));
    },

    nextDepartures({ stopId, from, limit, routeId, headsign }) {
      const boardings = boardingsAt(catalogue, stopId, routeId, headsign);
      const found: Departure[] = [];
      for (const leaving of leavingFrom(catalogue, boardings, from)) {
        if (found.length >= limit) break;
        found.push(departureOf(catalogue, leaving));
      }
      return found;
    },

    departuresOn({ stopId, date, routeId }) {
      if (!isServiceDate(date)) return [];
      const day = dayNumber(date);
      return listed(
        leavingOn(catalogue, boardingsAt(catalogue, stopId, routeId), { day, from: -Infinity, until: Infinity }),
      );
    },
  };
}
