import { modeOf } from '../modes.ts';
import type { Timetable } from '../query/types.ts';
import type { CoursePart, Instant, Route, StopId } from '../types.ts';
import { feedTripId } from './added-runs.ts';
import { startsOf } from './runs.ts';
import type { AlertSelector, FeedAlert, Period, RunName } from './snapshot.ts';

export type SelectedRun = Pick<CoursePart, 'trip' | 'route' | 'directionId'>;

const FIRST_EXTENDED_TYPE = 100;

export function fitsRoute(
  { agencyId, routeId, routeType, run }: AlertSelector,
  route: Route,
  timetable: Timetable,
): boolean {
  if ((routeId ?? route.id) !== route.id || (run?.routeId ?? route.id) !== route.id) return false;
  const facts = timetable.routeFacts(route.id);
  if (!facts) return true;
  // A timetable with one agency need not give it an id.
  const fitsAgency = agencyId === null || facts.agencyId === '' || agencyId === facts.agencyId;
  return fitsAgency && (routeType === null || isSameType(routeType, facts.type));
}

/** One of the two feeds may use the extended types where the other uses the basic ones. */
function isSameType(a: number, b: number): boolean {
  return a < FIRST_EXTENDED_TYPE === b < FIRST_EXTENDED_TYPE ? a === b : modeOf(a) === modeOf(b);
}

/** By every field but the stop. */
export function fitsRun(selector: AlertSelector, run: SelectedRun, timetable: Timetable): boolean {
  const directionId = selector.directionId ?? selector.run?.directionId ?? null;
  const fitsDirection = directionId === null || run.directionId === null || directionId === run.directionId;
  return (
    fitsDirection && fitsRoute(selector, run.route, timetable) && (!selector.run || names(selector.run, run, timetable))
  );
}

function names({ tripId, routeId, date, startS }: RunName, { trip }: SelectedRun, timetable: Timetable): boolean {
  if ((date ?? trip.date) !== trip.date) return false;
  if (tripId !== null)
    return tripId === feedTripId(trip.tripId) && (startS === null || (trip.startS ?? startS) === startS);
  return routeId !== null && (startS === null || startsOf(trip, timetable).includes(startS));
}

/** The stops that no-service alerts close. A closed entrance closes no stop. */
export class Closures {
  private readonly byStop = new Map<StopId, { selector: AlertSelector; periods: Period[] }[]>();

  constructor(
    alerts: readonly FeedAlert[],
    private readonly timetable: Timetable,
  ) {
    for (const { effect, selectors, impactPeriods: periods } of alerts) {
      for (const selector of effect === 'noService' ? selectors : []) {
        const { stopId } = selector;
        if (stopId !== null && !this.byStop.get(stopId)?.push({ selector, periods })) {
          this.byStop.set(stopId, [{ selector, periods }]);
        }
      }
    }
  }

  /** `at` is when the vehicle is to call, so tonight's closure takes none of this afternoon's buses. */
  closes(stopId: StopId, run: SelectedRun, at: Instant): boolean {
    if (this.byStop.size === 0) return false;
    return [stopId, this.timetable.stop(stopId)?.stationId ?? '']
      .flatMap((id) => this.byStop.get(id) ?? [])
      .filter(({ periods }) => periods.length === 0 || periods.some(({ from, before }) => from <= at && at < before))
      .some(({ selector }) => fitsRun(selector, run, this.timetable));
  }
}
