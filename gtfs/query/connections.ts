import { DAY_MS } from '../clock.ts';
import type { Instant } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { throughRuns } from './course.ts';
import { boardingsAt, departureOf, leavingFrom, type Leaving } from './departures.ts';
import { arrivalAt } from './runs.ts';
import type { Connection, Timetable } from './types.ts';

/** Whether a vehicle carries on depends on the day, so the search gives up after a week without one that does. */
const PATIENCE_MS = 8 * DAY_MS;

export function connectionQueries(catalogue: Catalogue): Pick<Timetable, 'connections'> {
  const { reader } = catalogue;

  function alightingIndex(pattern: number, place: number, afterIndex: number): number {
    return reader
      .calls(pattern)
      .findIndex(
        (call, index) => index > afterIndex && call.dropOff !== 'none' && catalogue.placeOf(call.stop) === place,
      );
  }

  function mayCarryOn(pattern: number): boolean {
    return reader
      .trips(pattern)
      .some((trip) => trip.frequencies.length > 0 || trip.successors.some(({ isThrough }) => isThrough));
  }

  function arrivalOf({ run, boarding }: Leaving, place: number): { toIndex: number; arrival: Instant } | null {
    let firstCallIndex = 0;
    for (const part of throughRuns(catalogue, run)) {
      const index = alightingIndex(part.trip.pattern, place, boarding.callIndex - firstCallIndex);
      if (index >= 0) return { toIndex: firstCallIndex + index, arrival: arrivalAt(part, index) };
      firstCallIndex += part.trip.timing.arrivalsS.length;
    }
    return null;
  }

  return {
    connections({ fromStopId, toStopId, from, limit, routeId }) {
      const destination = reader.findStop(toStopId);
      if (!destination) return [];
      const place = catalogue.placeOf(destination.index);
      const boardings = boardingsAt(catalogue, fromStopId, routeId).filter(
        ({ pattern, callIndex }) => alightingIndex(pattern, place, callIndex) >= 0 || mayCarryOn(pattern),
      );

      const found: Connection[] = [];
      let giveUpAt: Instant | undefined;
      for (const leaving of leavingFrom(catalogue, boardings, from)) {
        giveUpAt ??= leaving.at + PATIENCE_MS;
        const reached = arrivalOf(leaving, place);
        if (found.length >= limit || (!reached && leaving.at > giveUpAt)) break;
        if (!reached) continue;
        found.push({ departure: departureOf(catalogue, leaving), ...reached });
        giveUpAt = leaving.at + PATIENCE_MS;
      }
      return found;
    },
  };
}
