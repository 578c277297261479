import { DAY_MS, HOUR_MS } from '../clock.ts';
import { lazy } from '../memo.ts';
import type { Timetable } from '../query/types.ts';
import type { Course, Departure, Instant, StopId, TripRef } from '../types.ts';
import type { Subject } from './addresses.ts';
import type { AlertsAnswer } from './answers.ts';
import { callsOfPart } from './predict.ts';
import { fitsRoute, fitsRun } from './selectors.ts';
import type { AlertSelector, FeedAlert, Translation } from './snapshot.ts';

/** An alert about one trip shows at a stop while that trip is due there within this long. */
const TRIP_SOON_MS = HOUR_MS;
const MAX_ALERTS = 12;
const MAX_HEADER_LENGTH = 400;
const MAX_DESCRIPTION_LENGTH = 1200;

/** Runs that the timetable lacks, whose riders alerts concern too. */
interface AddedRuns {
  addedCallsAt(stopId: StopId): Departure[];
  addedCourse(trip: TripRef): Course | null;
}

type Concerns = (selector: AlertSelector) => boolean;

/** The alerts in force that concern riders of a stop, a route or a trip: those that name the most come first. */
export function alertsFor(
  alerts: readonly FeedAlert[],
  subject: Subject,
  timetable: Timetable,
  now: Instant,
  added?: AddedRuns,
): FeedAlert[] {
  const active = alerts.filter(
    (alert) => endOfPeriod(alert, now) !== null && alert.header.length + alert.description.length > 0,
  );
  if (active.length === 0) return [];
  const concerns = concernsOf(subject, timetable, now, added);
  const detail = (selector: AlertSelector): number =>
    (selector.run ? 4 : 0) + (selector.stopId && subject.kind === 'stops' ? 2 : 0) + (selector.routeId ? 1 : 0);
  return active
    .filter((alert) => alert.selectors.some(concerns))
    .map((alert) => ({ alert, rank: Math.max(...alert.selectors.filter(concerns).map(detail)) }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MAX_ALERTS)
    .map(({ alert }) => alert);
}

export function inLanguage(alert: FeedAlert, language: string, now: Instant): AlertsAnswer['alerts'][number] {
  const [header, description] = [textIn(alert.header, language), textIn(alert.description, language)];
  const before = endOfPeriod(alert, now) ?? Infinity;
  return {
    id: alert.id,
    header: shorten(header || description, MAX_HEADER_LENGTH),
    description: header && description !== header ? shorten(description, MAX_DESCRIPTION_LENGTH) : '',
    routeIds: [...new Set(alert.selectors.flatMap(({ routeId, run }) => routeId ?? run?.routeId ?? []))],
    ...(before < Infinity && { before }),
  };
}

/** Null where the alert is not in force. */
function endOfPeriod({ periods }: FeedAlert, now: Instant): Instant | null {
  if (periods.length === 0) return Infinity;
  let end: Instant | null = null;
  for (const { from, before } of periods) if (from <= now && now < before) end = Math.max(end ?? before, before);
  return end;
}

/** The reference's order is the rider's language, the app's default, then an untagged text. Any beats none. */
export function textIn(translations: readonly Translation[], language: string): string {
  const tagged = (wanted: string): Translation | undefined =>
    translations.find((one) => one.language.split(/[-_]/)[0] === wanted && !one.language.endsWith('-html'));
  return (tagged(language) ?? tagged('en') ?? tagged('') ?? translations.at(0))?.text ?? '';
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${[...text.slice(0, length)].slice(0, -1).join('')}…` : text;
}

function concernsOf(subject: Subject, timetable: Timetable, now: Instant, added?: AddedRuns): Concerns {
  if (subject.kind === 'stops') return concernsStop(subject.id, timetable, now, added);
  if (subject.kind === 'trips') return concernsRuns(subject.runs, timetable, added);
  const route = timetable.route(subject.id);
  return (selector) => {
    const { routeId, run, stopId } = selector;
    const namedId = routeId ?? run?.routeId;
    const isOfRoute = namedId ? namedId === subject.id : route !== null && !stopId && !run;
    return isOfRoute && (route === null || fitsRoute(selector, route, timetable));
  };
}

/** An entrance or a passage stands for its station, and a boarding area for its platform. */
function placeOf(stopId: StopId, timetable: Timetable): StopId {
  return timetable.parentOfPart(stopId) ?? stopId;
}

function concernsStop(stopId: StopId, timetable: Timetable, now: Instant, added?: AddedRuns): Concerns {
  const stop = timetable.stop(stopId);
  const isHere = (id: StopId): boolean =>
    id === stopId || id === stop?.stationId || (stop?.isStation === true && timetable.stop(id)?.stationId === stopId);
  const addedCalls = added?.addedCallsAt(stopId) ?? [];
  const routes = [...(stop?.routes ?? []), ...addedCalls.map(({ route }) => route)];
  const around = (beforeMs: number, afterMs: number): Departure[] => [
    ...timetable.departures({ stopId, from: now - beforeMs, until: now + afterMs }),
    ...addedCalls,
  ];
  const soon = lazy(() => around(TRIP_SOON_MS / 4, TRIP_SOON_MS));
  const allDay = lazy(() => around(DAY_MS / 2, DAY_MS / 2));
  return (selector) => {
    const isNamed = selector.stopId !== null;
    if (selector.stopId !== null && !isHere(placeOf(selector.stopId, timetable))) return false;
    const fits = (departure: Departure): boolean => fitsRun(selector, departure, timetable);
    if (!routes.some((route) => fitsRoute(selector, route, timetable))) {
      if (!isNamed || selector.run) return false;
      // One that names this stop holds even for a route that the timetable does not bring here, as on a detour.
      if (selector.routeId === null) return routes.length === 0;
      const route = timetable.route(selector.routeId);
      return route === null || fitsRoute(selector, route, timetable);
    }
    if (selector.run) return soon().some(fits);
    if (selector.directionId === null) return true;
    const ofRoute = allDay().filter(({ route }) => fitsRoute(selector, route, timetable));
    return ofRoute.some(fits) || (isNamed && ofRoute.length === 0);
  };
}

function concernsRuns(runs: readonly TripRef[], timetable: Timetable, added?: AddedRuns): Concerns {
  const courses = runs.flatMap((trip) => added?.addedCourse(trip) ?? timetable.course(trip) ?? []);
  return (selector) => {
    const stopId = selector.stopId && placeOf(selector.stopId, timetable);
    return courses.some(
      (course) =>
        fitsRun(selector, course.parts[0], timetable) &&
        (stopId === null || callsOfPart(course, 0).some(({ stop }) => stop.id === stopId || stop.stationId === stopId)),
    );
  };
}
