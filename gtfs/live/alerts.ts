import { HOUR_MS } from '../clock.ts';
import { modeOf } from '../modes.ts';
import type { Timetable } from '../query/types.ts';
import type { Instant, Route, StopId, TripRef } from '../types.ts';
import type { Subject } from './addresses.ts';
import type { AlertsAnswer } from './answers.ts';
import type { AlertSelector, FeedAlert, RunName, Translation } from './snapshot.ts';

/** An alert about one trip shows at a stop while that trip is due there within this long. */
const TRIP_SOON_MS = HOUR_MS;
const MAX_ALERTS = 12;
const MAX_HEADER_LENGTH = 400;
const MAX_DESCRIPTION_LENGTH = 1200;

type Concerns = (selector: AlertSelector) => boolean;

/** The alerts in force that concern riders of a stop, a route or a trip: those that name the most come first. */
export function alertsFor(
  alerts: readonly FeedAlert[],
  subject: Subject,
  timetable: Timetable,
  now: Instant,
): FeedAlert[] {
  const active = alerts.filter(
    (alert) => endOfPeriod(alert, now) !== null && alert.header.length + alert.description.length > 0,
  );
  if (active.length === 0) return [];
  const concerns = concernsOf(subject, timetable, now);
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
function textIn(translations: readonly Translation[], language: string): string {
  const tagged = (wanted: string): Translation | undefined =>
    translations.find((one) => one.language.split(/[-_]/)[0] === wanted && !one.language.endsWith('-html'));
  return (tagged(language) ?? tagged('en') ?? tagged('') ?? translations.at(0))?.text ?? '';
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${[...text.slice(0, length)].slice(0, -1).join('')}…` : text;
}

function fitsRoute({ routeId, routeType }: AlertSelector, route: Route): boolean {
  if (routeId !== null) return routeId === route.id;
  return routeType === null || modeOf(routeType) === route.mode;
}

function fitsRun(selector: AlertSelector, run: { trip: TripRef; route: Route; directionId: number | null }): boolean {
  const directionId = selector.directionId ?? selector.run?.directionId ?? null;
  const fitsDirection = directionId === null || run.directionId === null || directionId === run.directionId;
  return fitsRoute(selector, run.route) && fitsDirection && (!selector.run || names(selector.run, run.trip, run.route));
}

function names({ tripId, routeId, date, startS }: RunName, trip: TripRef, route: Route): boolean {
  if ((date ?? trip.date) !== trip.date) return false;
  if (tripId === null) return routeId === route.id;
  return tripId === trip.tripId && (startS === null || trip.startS === undefined || startS === trip.startS);
}

function concernsOf(subject: Subject, timetable: Timetable, now: Instant): Concerns {
  if (subject.kind === 'stops') return concernsStop(subject.id, timetable, now);
  if (subject.kind === 'trips') return concernsRuns(subject.runs, timetable);
  const route = timetable.route(subject.id);
  return (selector) => {
    const routeId = selector.routeId ?? selector.run?.routeId;
    if (routeId) return routeId === subject.id;
    return route !== null && !selector.stopId && !selector.run && fitsRoute(selector, route);
  };
}

function concernsStop(stopId: StopId, timetable: Timetable, now: Instant): Concerns {
  const stop = timetable.stop(stopId);
  const isHere = (id: StopId): boolean =>
    id === stopId || id === stop?.stationId || (stop?.isStation === true && timetable.stop(id)?.stationId === stopId);
  let soon: ReturnType<Timetable['departures']> | undefined;
  return (selector) => {
    if (selector.stopId !== null && !isHere(selector.stopId)) return false;
    // One that names this stop holds even for a route that the timetable does not bring here, as on a detour.
    if (selector.stopId !== null && !selector.run) return true;
    if (!stop?.routes.some((route) => fitsRoute(selector, route))) return false;
    if (!selector.run && selector.directionId === null) return true;
    soon ??= timetable.departures({ stopId, from: now - TRIP_SOON_MS / 4, until: now + TRIP_SOON_MS });
    return soon.some((departure) => fitsRun(selector, departure));
  };
}

function concernsRuns(runs: readonly TripRef[], timetable: Timetable): Concerns {
  const courses = runs.flatMap((trip) => timetable.course(trip) ?? []);
  return (selector) =>
    courses.some(({ parts, calls }) => {
      const served = calls.slice(0, parts[1]?.firstCallIndex);
      const { stopId } = selector;
      return (
        fitsRun(selector, parts[0]) &&
        (stopId === null || served.some(({ stop }) => stop.id === stopId || stop.stationId === stopId))
      );
    });
}
