import { DAY_MS, localDay, MINUTE_MS } from '../clock.ts';
import { distanceM } from '../geometry.ts';
import type { CourseTo, Instant } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { courseOf } from './course.ts';
import { arrivalAt, datedRun, daysBetween, runsLeaving, type DatedRun } from './runs.ts';
import type { Timetable } from './types.ts';

/** How far apart the two sides of a stop may be: under one name, and under two. */
const TWIN_M = { named: 500, unnamed: 200 };
const MAX_LATE_MS = 30 * MINUTE_MS;
const MAX_EARLY_MS = 10 * MINUTE_MS;
/** Each course goes into the stored ride, so a very frequent route is thinned. */
const MAX_RUNS = 24;

/** The calls at which a pattern sets riders down at a stop or, if it never calls there, at the stop's twin. */
export function visitsNear(catalogue: Catalogue, pattern: number, stop: number): number[] {
  const calls = catalogue.reader.calls(pattern);
  const wanted = catalogue.stop(catalogue.placeOf(stop));
  const alighting = calls
    .map((call, index) => ({ index, place: catalogue.stop(catalogue.placeOf(call.stop)) }))
    .filter(({ index }) => index > 0 && calls[index].dropOff !== 'none');
  const doubt = ({ place }: (typeof alighting)[number]): number =>
    place === wanted ? -1 : distanceM(place, wanted) / (place.name === wanted.name ? TWIN_M.named : TWIN_M.unnamed);
  const startsThere = catalogue.placeOf(calls[0].stop) === catalogue.placeOf(stop);
  const nearest = alighting
    .filter((call) => doubt(call) <= (startsThere ? -1 : 1))
    .sort((a, b) => doubt(a) - doubt(b))[0];
  const visits = alighting.filter(({ place }) => place === nearest?.place).map(({ index }) => index);
  return visits.filter((index) => !visits.includes(index - 1));
}

/** The runs that may be on their way to a call now, else the one nearest in time. */
function runsTowards(catalogue: Catalogue, pattern: number, callIndex: number, now: Instant): DatedRun[] {
  const [from, until] = [now - DAY_MS, now + DAY_MS];
  const around = daysBetween(catalogue, from, until).flatMap((day) =>
    runsLeaving(catalogue, { pattern, callIndex }, { day, from, until }),
  );
  const onTheWay = around.filter(
    (run) => run.start - MAX_EARLY_MS <= now && now <= arrivalAt(run, callIndex) + MAX_LATE_MS,
  );
  if (onTheWay.length > 0) return onTheWay.filter((_, index) => index % Math.ceil(onTheWay.length / MAX_RUNS) === 0);

  // The calendar may be wrong about today, so a pattern that does not run still lends its running times.
  const today = localDay(catalogue.reader.feed().zone, now);
  const runs =
    around.length > 0 ? around : catalogue.reader.runs(pattern).map((run) => datedRun(catalogue, run, today));
  const offMs = (run: DatedRun): number => Math.max(run.start - now, now - arrivalAt(run, callIndex));
  return runs.sort((a, b) => offMs(a) - offMs(b)).slice(0, 1);
}

export function towardsQueries(catalogue: Catalogue): Pick<Timetable, 'coursesTowards'> {
  const { reader } = catalogue;
  return {
    coursesTowards({ routeId, stopId, now }) {
      const [route, stop] = [reader.findRoute(routeId), reader.findStop(stopId)];
      if (!route || !stop) return [];
      return route.patterns.flatMap((pattern): CourseTo[] => {
        const visits = visitsNear(catalogue, pattern, stop.index);
        if (visits.length === 0) return [];
        const calls = reader.calls(pattern);
        const isLoop = catalogue.placeOf(calls[0].stop) === catalogue.placeOf(calls[calls.length - 1].stop);
        const lastIndex = isLoop ? calls.length - 1 : visits[visits.length - 1];

        return runsTowards(catalogue, pattern, lastIndex, now).flatMap((run) => {
          const course = courseOf(catalogue, run);
          // On a loop, a rider who is past the stop reaches it on the next lap.
          const nextLap = calls.length + visits[0];
          const comesRound = isLoop && course.calls.at(nextLap)?.stop === course.calls[visits[0]].stop;
          return [...visits, ...(comesRound ? [nextLap] : [])].map((toIndex) => ({ course, toIndex }));
        });
      });
    },
  };
}
