// Reads the runs of some hours, and joins their lines into the one network that a search scans.
import { dayNumber, serviceDayStart } from '../clock.ts';
import type { RunRecord } from '../format/records.ts';
import { throughSuccessor } from '../format/trips.ts';
import { addTo } from '../lists.ts';
import type { Catalogue } from '../query/catalogue.ts';
import { nextLap } from '../query/course.ts';
import { daysBetween, runOf, type DatedRun } from '../query/runs.ts';
import type { Instant } from '../types.ts';
import { BerthLists } from './berth-lists.ts';
import type { Changes } from './changes.ts';
import { arrivalS, departureS, linesOfPattern, newsKeyOf, type Line, type LineRun, type Span } from './lines.ts';
import type { RunNews, Steps } from './types.ts';

/** A step ends once it has gone through about this many runs, or calls. */
const RUNS_A_STEP = 600;
const CALLS_A_STEP = 10_000;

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

interface ServiceDay {
  day: number;
  dayStart: Instant;
  running: Uint8Array;
}

function stepCounter(limit: number): (work: number) => boolean {
  let done = 0;
  return (work) => {
    done = done >= limit ? work : done + work;
    return done >= limit;
  };
}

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
    news.set(newsKeyOf({ ...run, day: dayNumber(one.trip.date) }), one);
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

/** The run that riders can stay aboard for: the vehicle's next trip, or its next lap. */
function nextRun(
  catalogue: Catalogue,
  { services }: SpanRuns,
  byTrip: Map<number, LineRun[]>,
  run: DatedRun,
): LineRun | undefined {
  const { trip, day } = run;
  if (trip.frequencies.length === 0 && !trip.successors.some(({ isThrough }) => isThrough)) return undefined;
  const { reader, calendar } = catalogue;
  const successor = throughSuccessor(trip, ({ trip: next, daysLater }) => {
    const service = services[next] >= 0 ? services[next] : reader.trip(next).service;
    return reader.servicesOn(calendar.runsAs(day) + daysLater)[service] === 1;
  });
  if (successor) {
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
