// The runs of some hours, laid out for scanning. Times are whole seconds after `Span.zero`.
import { dayNumber, serviceDayStart } from '../clock.ts';
import type { Catalogue } from '../query/catalogue.ts';
import { nextLap } from '../query/course.ts';
import { daysBetween, runOf, type DatedRun } from '../query/runs.ts';
import type { Instant, TripId } from '../types.ts';
import type { Changes } from './changes.ts';
import type { RunNews, Steps } from './types.ts';

export const CAN_BOARD = 1;
export const CAN_ALIGHT = 2;
const PATTERNS_A_STEP = 64;

export interface Span {
  zero: Instant;
  until: Instant;
  isStepFree: boolean;
  asPublished: boolean;
}

/** Runs that call alike, and of which none overtakes another: so the first that can be boarded is the best. */
export interface Line {
  pattern: number;
  berths: Int32Array;
  access: Uint8Array;
  runs: LineRun[];
  /** By call, then by run. */
  departures: Int32Array;
  /** By run, then by call. */
  arrivals: Int32Array;
}

export interface LineRun {
  dated: DatedRun;
  news: RunNews | undefined;
  line: number;
  /** Its place in its line. */
  order: number;
  /** The run that a rider can stay aboard for, and those that they can have stayed aboard from. */
  next: LineRun | null;
  previous: LineRun[] | null;
}

export interface Lines {
  zero: Instant;
  lines: Line[];
  /** For each berth, its lines and its place on each, by turns. */
  callsAt: number[][];
}

/** What `Lines` are made from, kept so that live data need only remake the lines that it touches. */
export interface SpanRuns {
  span: Span;
  byPattern: DatedRun[][];
  linesByPattern: Line[][];
}

const keyOf = ({ trip, day, startS }: DatedRun): string =>
  trip.frequencies.length > 0 ? `${trip.index} ${day} ${startS}` : `${trip.index} ${day}`;

export function* readSpan(catalogue: Catalogue, changes: Changes, span: Span): Steps<SpanRuns> {
  const { reader, calendar } = catalogue;
  const days = daysBetween(catalogue, span.zero, span.until).map((day) => ({
    day,
    dayStart: serviceDayStart(reader.feed().zone, day),
    running: (span.asPublished ? reader : calendar).servicesOn(day),
  }));
  const read: SpanRuns = { span, byPattern: [], linesByPattern: [] };
  for (const { index, earliestS, latestS } of reader.patterns()) {
    const touched = days.filter(
      ({ dayStart }) => dayStart + latestS * 1000 >= span.zero && dayStart + earliestS * 1000 <= span.until,
    );
    const runs: DatedRun[] = [];
    for (const { trip, startS, isExact } of touched.length > 0 ? reader.runsOnce(index) : []) {
      if (span.isStepFree && trip.wheelchair === 'no') continue;
      const lastsMs = trip.timing.arrivalsS[trip.timing.arrivalsS.length - 1] * 1000;
      for (const { day, dayStart, running } of touched) {
        const start = dayStart + startS * 1000;
        if (running[trip.service] && start <= span.until && start + lastsMs >= span.zero)
          runs.push({ trip, startS, isExact, day, start });
      }
    }
    read.byPattern.push(runs);
    read.linesByPattern.push(linesOfPattern(catalogue, changes, span, runs, new Map()));
    if (index % PATTERNS_A_STEP === 0) yield;
  }
  return read;
}

export function* linesOf(catalogue: Catalogue, changes: Changes, read: SpanRuns, live: RunNews[]): Steps<Lines> {
  const news = new Map<string, RunNews>();
  const touched = new Set<number>();
  for (const one of live) {
    const run = runOf(catalogue, one.trip);
    if (!run) continue;
    news.set(keyOf({ ...run, day: dayNumber(one.trip.date) }), one);
    touched.add(run.trip.pattern);
  }
  const lines: Line[] = [];
  for (const [pattern, plain] of read.linesByPattern.entries()) {
    const own = touched.has(pattern)
      ? linesOfPattern(catalogue, changes, read.span, read.byPattern[pattern], news)
      : plain;
    for (const line of own) {
      const runs = line.runs.map((run): LineRun => ({ ...run, line: lines.length }));
      lines.push({ ...line, runs });
    }
    if (pattern % PATTERNS_A_STEP === 0) yield;
  }
  const callsAt = changes.berths.map((): number[] => []);
  lines.forEach((line, index) => line.berths.forEach((berth, call) => callsAt[berth].push(index, call)));
  yield;
  linkRuns(catalogue, lines);
  return { zero: read.span.zero, lines, callsAt };
}

interface Timed {
  dated: DatedRun;
  news: RunNews | undefined;
  startS: number;
  arrivalsS: Int32Array;
  departuresS: Int32Array;
}

/** Predictions and timetabled times may be mixed, and are made to run forwards. */
function timed(dated: DatedRun, news: RunNews | undefined, zero: Instant): Timed {
  const startS = (dated.start - zero) / 1000;
  const { timing } = dated.trip;
  if (!news) return { dated, news, startS, arrivalsS: timing.arrivalsS, departuresS: timing.departuresS };
  const [arrivalsS, departuresS] = [timing.arrivalsS.slice(), timing.departuresS.slice()];
  const secondsOf = (at: Instant | null | undefined, plannedS: number): number =>
    at == null ? plannedS : Math.round((at - dated.start) / 1000);
  // Calls before the first prediction are behind the vehicle, so they cannot hold an early one back.
  const firstKnown = news.calls.findIndex(({ arrival, departure }) => (arrival ?? departure) !== null);
  for (let call = Math.max(0, firstKnown), lastS = -Infinity; call < arrivalsS.length; call++) {
    const { arrival, departure } = news.calls.at(call) ?? {};
    arrivalsS[call] = Math.max(lastS, secondsOf(arrival ?? departure, arrivalsS[call]));
    lastS = departuresS[call] = Math.max(arrivalsS[call], secondsOf(departure ?? arrival, departuresS[call]));
  }
  for (let call = firstKnown - 1; call >= 0; call--) {
    departuresS[call] = Math.min(departuresS[call], arrivalsS[call + 1]);
    arrivalsS[call] = Math.min(arrivalsS[call], departuresS[call]);
  }
  return { dated, news, startS, arrivalsS, departuresS };
}

function follows(run: Timed, before: Timed): boolean {
  const gapS = run.startS - before.startS;
  if (run.arrivalsS === before.arrivalsS) return gapS >= 0;
  for (let call = 0; call < run.arrivalsS.length; call++) {
    if (run.arrivalsS[call] + gapS < before.arrivalsS[call] || run.departuresS[call] + gapS < before.departuresS[call])
      return false;
  }
  return true;
}

function linesOfPattern(
  catalogue: Catalogue,
  changes: Changes,
  span: Span,
  dated: DatedRun[],
  allNews: Map<string, RunNews>,
): Line[] {
  if (dated.length === 0) return [];
  const { reader } = catalogue;
  const { pattern } = dated[0].trip;
  const calls = reader.calls(pattern);
  const { route } = reader.patterns()[pattern];
  const namedTrips = new Set(
    calls.flatMap(({ stop }) => changes.berthsAt(stop).flatMap((berth) => changes.berths[berth].trip ?? [])),
  );
  const accessOf = (news: RunNews | undefined): Uint8Array =>
    Uint8Array.from(calls, ({ stop, pickup, dropOff }, call) => {
      if (span.isStepFree && changes.stops[stop].wheelchair === 'no') return 0;
      const { canBoard = true, canAlight = true } = news?.calls.at(call) ?? {};
      const boards = canBoard && pickup !== 'none' && call < calls.length - 1;
      return (boards ? CAN_BOARD : 0) | (canAlight && dropOff !== 'none' && call > 0 ? CAN_ALIGHT : 0);
    });

  const groups: { kind: string; trip: TripId | undefined; runs: Timed[] }[] = [];
  const runs = dated
    .map((run) => timed(run, allNews.size > 0 ? allNews.get(keyOf(run)) : undefined, span.zero))
    .filter((run) => !run.news?.isCancelled);
  for (const run of runs.sort((a, b) => a.startS + a.departuresS[0] - (b.startS + b.departuresS[0]))) {
    const tripId = namedTrips.size > 0 ? reader.tripId(run.dated.trip.index) : '';
    const trip = namedTrips.has(tripId) ? tripId : undefined;
    const kind = run.news?.calls.some((call) => !call.canBoard || !call.canAlight) ? accessOf(run.news).join('') : '';
    const group = groups.find(
      (one) => one.kind === kind && one.trip === trip && follows(run, one.runs[one.runs.length - 1]),
    );
    if (group) group.runs.push(run);
    else groups.push({ kind, trip, runs: [run] });
  }
  return groups.map(({ trip, runs }) => {
    const [departures, arrivals] = [0, 1].map(() => new Int32Array(calls.length * runs.length));
    runs.forEach(({ startS, arrivalsS, departuresS }, order) => {
      for (let call = 0; call < calls.length; call++) {
        departures[call * runs.length + order] = startS + departuresS[call];
        arrivals[order * calls.length + call] = startS + arrivalsS[call];
      }
    });
    return {
      pattern,
      berths: Int32Array.from(calls, ({ stop }) => changes.berthOf(stop, route, trip)),
      access: accessOf(runs[0].news),
      runs: runs.map(({ dated, news }, order) => ({ dated, news, line: -1, order, next: null, previous: null })),
      departures,
      arrivals,
    };
  });
}

function linkRuns(catalogue: Catalogue, lines: Line[]): void {
  const { reader, calendar } = catalogue;
  const byKey = new Map(lines.flatMap((line) => line.runs.map((run) => [keyOf(run.dated), run] as const)));
  for (const run of byKey.values()) {
    const { trip, day } = run.dated;
    if (!trip.successors.some(({ isThrough }) => isThrough) && trip.frequencies.length === 0) continue;
    const successor = reader.nextTrip(trip, calendar.runsAs(day));
    const dated = successor
      ? { ...run.dated, trip: successor.trip, day: day + successor.daysLater }
      : nextLap(catalogue, run.dated);
    const next = dated && byKey.get(keyOf(dated));
    if (!next) continue;
    // A late vehicle makes its next trip late too, by an amount that nobody has said.
    const { arrivals, berths } = lines[run.line];
    if (arrivals[(run.order + 1) * berths.length - 1] > lines[next.line].departures[next.order]) continue;
    run.next = next;
    (next.previous ??= []).push(run);
  }
}
