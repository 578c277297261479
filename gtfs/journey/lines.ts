// A pattern's runs, laid out for scanning. Times are whole seconds after `Span.zero`.
import type { CallRecord } from '../format/records.ts';
import type { Catalogue } from '../query/catalogue.ts';
import type { DatedRun } from '../query/runs.ts';
import type { Instant, TripId } from '../types.ts';
import type { Changes } from './changes.ts';
import type { RunNews } from './types.ts';

export const CAN_BOARD = 1;
export const CAN_ALIGHT = 2;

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

export const departureS = (line: Line, order: number, call: number): number =>
  line.departures[order * line.berths.length + call];
export const arrivalS = (line: Line, order: number, call: number): number =>
  line.arrivals[order * line.berths.length + call];

export const newsKeyOf = ({ trip, day, startS }: DatedRun): string =>
  trip.frequencies.length > 0 ? `${trip.index} ${day} ${startS}` : `${trip.index} ${day}`;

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

export function linesOfPattern(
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
    .map((run) => timed(run, allNews?.get(newsKeyOf(run)), span.zero))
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
