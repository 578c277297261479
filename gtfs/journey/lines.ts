// The runs of some hours, laid out for scanning. Times are whole seconds after `Span.zero`.
import { dayNumber, serviceDayStart } from '../clock.ts';
import type { CallRecord, RunRecord } from '../format/records.ts';
import { addTo } from '../lists.ts';
import type { Catalogue } from '../query/catalogue.ts';
import { nextLap } from '../query/course.ts';
import { daysBetween, runOf, type DatedRun } from '../query/runs.ts';
import type { Instant, TripId } from '../types.ts';
import { BerthLists } from './berth-lists.ts';
import type { Changes } from './changes.ts';
import type { RunNews, Steps } from './types.ts';

export const CAN_BOARD = 1;
export const CAN_ALIGHT = 2;
/** A step ends once it has gone through about this many runs, or calls. */
const RUNS_A_STEP = 600;
const CALLS_A_STEP = 10_000;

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
  /** By run, then by call, which is the order of a scan. They are one array where no run waits at a call. */
  departures: Int32Array;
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
  callsAt: BerthLists;
}

/** What `Lines` are made from, kept so that live data need only remake the lines that it touches. */
export interface SpanRuns {
  span: Span;
  byPattern: DatedRun[][];
  linesByPattern: Line[][];
  /** By trip, its service, or -1 if it was not read: to ask the reader would make it keep the whole pattern. */
  services: Int32Array;
}

export const departureS = (line: Line, order: number, call: number): number =>
  line.departures[order * line.berths.length + call];
export const arrivalS = (line: Line, order: number, call: number): number =>
  line.arrivals[order * line.berths.length + call];

interface ServiceDay {
  day: number;
  dayStart: Instant;
  running: Uint8Array;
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
  const services = new Int32Array(reader.feed().counts.trips).fill(-1);
  const read: SpanRuns = { span, byPattern: [], linesByPattern: [], services };
  const isStepOver = stepCounter(RUNS_A_STEP);
  yield;
  for (const { index, earliestS, latestS } of reader.patterns()) {
    const touched = days.filter(
      ({ dayStart }) => dayStart + latestS * 1000 >= span.zero && dayStart + earliestS * 1000 <= span.until,
    );
    const all = touched.length > 0 ? reader.runsOnce(index) : [];
    const runs = runsWithin(read, all, touched);
    read.byPattern.push(runs);
    read.linesByPattern.push(linesOfPattern(catalogue, changes, span, runs, null));
    if (isStepOver(all.length)) yield;
  }
  return read;
}

function stepCounter(limit: number): (work: number) => boolean {
  let done = 0;
  return (work) => {
    done = done >= limit ? work : done + work;
    return done >= limit;
  };
}

function runsWithin({ span, services }: SpanRuns, all: RunRecord[], days: ServiceDay[]): DatedRun[] {
  const runs: DatedRun[] = [];
  for (const { trip, startS, isExact } of all) {
    services[trip.index] = trip.service;
    if (span.isStepFree && trip.wheelchair === 'no') continue;
    for (const { day, dayStart, running } of days) {
      if (!running[trip.service]) continue;
      const start = dayStart + startS * 1000;
      const end = start + trip.timing.arrivalsS[trip.timing.arrivalsS.length - 1] * 1000;
      if (start <= span.until && end >= span.zero) runs.push({ trip, startS, isExact, day, start });
    }
  }
  return runs;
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
  const byTrip = new Map<number, LineRun[]>();
  const isStepOver = stepCounter(CALLS_A_STEP);
  for (const [pattern, plain] of read.linesByPattern.entries()) {
    const isTouched = touched.has(pattern);
    for (const line of isTouched
      ? linesOfPattern(catalogue, changes, read.span, read.byPattern[pattern], news)
      : plain) {
      addLine(line, lines, byTrip);
      if (isStepOver(line.berths.length + line.runs.length * (isTouched ? line.berths.length / 4 : 1))) yield;
    }
  }
  for (const line of lines) {
    for (const run of line.runs) link(lines, run, nextRun(catalogue, read, byTrip, run.dated));
    if (isStepOver(4 * line.runs.length)) yield;
  }
  return { zero: read.span.zero, lines, callsAt: callsOf(lines, changes.berths.length) };
}

function callsOf(lines: Line[], berthCount: number): BerthLists {
  const counts = new Int32Array(berthCount);
  for (const { berths } of lines) for (let call = 0; call < berths.length; call++) counts[berths[call]]++;
  const callsAt = new BerthLists(berthCount);
  counts.forEach((count, berth) => callsAt.reserve(berth, count));
  lines.forEach(({ berths }, line) => berths.forEach((berth, call) => callsAt.add(berth, line, call)));
  return callsAt;
}

/** Copies the runs, whose links depend on the other lines. The times are shared. */
function addLine(line: Line, lines: Line[], byTrip: Map<number, LineRun[]>): void {
  const { pattern, berths, access, departures, arrivals } = line;
  const index = lines.length;
  const runs: LineRun[] = [];
  for (const { dated, news, order } of line.runs) {
    const run = { dated, news, line: index, order, next: null, previous: null };
    runs.push(run);
    addTo(byTrip, dated.trip.index, run);
  }
  lines.push({ pattern, berths, access, runs, departures, arrivals });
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

function accessOf(calls: CallRecord[], changes: Changes, span: Span, news: RunNews | undefined): Uint8Array {
  const access = new Uint8Array(calls.length);
  for (let call = 0; call < calls.length; call++) {
    const { stop, pickup, dropOff } = calls[call];
    if (span.isStepFree && changes.stops[stop].wheelchair === 'no') continue;
    const said = news?.calls.at(call);
    if ((said?.canBoard ?? true) && pickup !== 'none' && call < calls.length - 1) access[call] |= CAN_BOARD;
    if ((said?.canAlight ?? true) && dropOff !== 'none' && call > 0) access[call] |= CAN_ALIGHT;
  }
  return access;
}

function timesOf(runs: Timed[], kind: 'arrivalsS' | 'departuresS'): Int32Array {
  const callCount = runs[0].arrivalsS.length;
  const times = new Int32Array(callCount * runs.length);
  for (let order = 0; order < runs.length; order++) {
    const { startS, [kind]: offsetsS } = runs[order];
    for (let call = 0; call < callCount; call++) times[order * callCount + call] = startS + offsetsS[call];
  }
  return times;
}

function linesOfPattern(
  catalogue: Catalogue,
  changes: Changes,
  span: Span,
  dated: DatedRun[],
  allNews: Map<string, RunNews> | null,
): Line[] {
  if (dated.length === 0) return [];
  const { reader } = catalogue;
  const { pattern } = dated[0].trip;
  const calls = reader.calls(pattern);
  const { route } = reader.patterns()[pattern];
  const groups: { kind: string; trip: TripId | undefined; runs: Timed[] }[] = [];
  const runs = dated
    .map((run) => timed(run, allNews?.get(keyOf(run)), span.zero))
    .filter((run) => !run.news?.isCancelled);
  for (const run of runs.sort((a, b) => a.startS + a.departuresS[0] - (b.startS + b.departuresS[0]))) {
    const { index } = run.dated.trip;
    const trip = changes.isNamed(index) ? reader.tripId(index) : undefined;
    const skipsCalls = run.news?.calls.some((call) => !call.canBoard || !call.canAlight);
    const kind = skipsCalls ? accessOf(calls, changes, span, run.news).join('') : '';
    const group = groups.find(
      (one) => one.kind === kind && one.trip === trip && follows(run, one.runs[one.runs.length - 1]),
    );
    if (group) group.runs.push(run);
    else groups.push({ kind, trip, runs: [run] });
  }
  return groups.map(({ trip, runs }) => {
    const arrivals = timesOf(runs, 'arrivalsS');
    return {
      pattern,
      berths: new Int32Array(calls.map(({ stop }) => changes.berthOf(stop, route, trip))),
      access: accessOf(calls, changes, span, runs[0].news),
      runs: runs.map(({ dated, news }, order) => ({ dated, news, line: -1, order, next: null, previous: null })),
      departures: runs.every((run) => run.departuresS === run.arrivalsS) ? arrivals : timesOf(runs, 'departuresS'),
      arrivals,
    };
  });
}

/** The run that riders can stay aboard for: that of the first successor that runs, as in `nextTrip`, or the next lap. */
function nextRun(
  catalogue: Catalogue,
  { services }: SpanRuns,
  byTrip: Map<number, LineRun[]>,
  run: DatedRun,
): LineRun | undefined {
  const { trip, day } = run;
  if (trip.frequencies.length === 0 && !trip.successors.some(({ isThrough }) => isThrough)) return undefined;
  const { reader, calendar } = catalogue;
  const successor = trip.successors.find(({ trip: next, daysLater }) => {
    const service = services[next] >= 0 ? services[next] : reader.trip(next).service;
    return reader.servicesOn(calendar.runsAs(day) + daysLater)[service];
  });
  if (successor?.isThrough) {
    const nextDay = day + successor.daysLater;
    return byTrip.get(successor.trip)?.find(({ dated }) => dated.day === nextDay && !dated.trip.frequencies.length);
  }
  const lap = nextLap(catalogue, run);
  return lap
    ? byTrip.get(trip.index)?.find(({ dated }) => dated.day === day && dated.startS === lap.startS)
    : undefined;
}

function link(lines: Line[], run: LineRun, next: LineRun | undefined): void {
  if (!next) return;
  // A late vehicle makes its next trip late too, by an amount that nobody has said.
  const line = lines[run.line];
  if (arrivalS(line, run.order, line.berths.length - 1) > departureS(lines[next.line], next.order, 0)) return;
  run.next = next;
  (next.previous ??= []).push(run);
}
