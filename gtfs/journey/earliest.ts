// RAPTOR (Delling, Pajor and Werneck, 2012): round k finds the earliest arrival everywhere on k vehicles.
import type { Changes } from './changes.ts';
import { CAN_ALIGHT, CAN_BOARD, departureS, type Line, type LineRun } from './lines.ts';
import type { Lines } from './span.ts';
import type { Steps } from './types.ts';

/** Small enough that engines keep it, and sums with it, as integers. */
export const NEVER = 2 ** 29;

/** One question, in the seconds of its `Lines`. */
export interface Search {
  network: Lines;
  changes: Changes;
  walkM: number;
  /** By berth: the seconds from the start until a vehicle can be boarded there, and from there to the end. */
  startsS: Map<number, number>;
  endsS: Map<number, number>;
}

export interface Earliest {
  /** By the most vehicles used. Index 0 is a walk. */
  arrivalsS: number[];
  /** By the most vehicles used so far, then by berth: when the rider can be ready to board. */
  readyS: Int32Array[];
  /** The same, for when the rider can get off. */
  offS: Int32Array[];
}

export interface Limits {
  leavesS: number;
  latestS: number;
  vehicles: number;
  /** The walk all the way, or `NEVER`. */
  walkS: number;
}

/** The first of a line's runs, among those before `before`, that leaves a call at or after a time. */
export function firstLeaving(line: Line, call: number, timeS: number, before = line.runs.length): number {
  const { departures } = line;
  const callCount = line.berths.length;
  let low = 0;
  let high = before;
  // Along a line, the answer is most often the run that is already known.
  if (high > 0 && departures[(high - 1) * callCount + call] < timeS) return high;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (departures[middle * callCount + call] < timeS) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The paper's marked stops: each berth once, until they are taken. */
export class Marks {
  private readonly isMarked: Uint8Array;
  private berths: number[] = [];

  constructor(berthCount: number) {
    this.isMarked = new Uint8Array(berthCount);
  }

  add(berth: number): void {
    if (!this.isMarked[berth]) this.berths.push(berth);
    this.isMarked[berth] = 1;
  }

  take(): number[] {
    const { berths } = this;
    this.isMarked.fill(0);
    this.berths = [];
    return berths;
  }
}

export function* findEarliest(search: Search, limits: Limits): Steps<Earliest> {
  const rounds = new ForwardRounds(search, limits);
  const found: Earliest = { arrivalsS: [rounds.bestS], readyS: [], offS: [rounds.offS.slice()] };
  for (let round = 1; round <= limits.vehicles; round++) {
    found.readyS.push(rounds.readyS.slice());
    rounds.rideLines();
    found.offS.push(rounds.offS.slice());
    found.arrivalsS.push(rounds.bestS);
    const gotOff = rounds.takeGotOff();
    if (round === limits.vehicles || gotOff.length === 0) break;
    yield* search.changes.listAhead(gotOff, search.walkM, 'onward');
    rounds.changeFrom(gotOff);
    yield;
  }
  return found;
}

/** The loops are methods because engines optimize those far better than the body of a generator. */
class ForwardRounds {
  // Getting off and being ready to board are kept apart: a stop reached on foot cannot be walked on from.
  readonly offS: Int32Array;
  readonly readyS: Int32Array;
  private readonly gotOff: Marks;
  bestS = NEVER;
  /** Nothing later than this can be of use. */
  private boundS = NEVER;
  private readonly readied: Marks;
  private readonly toEndS: Int32Array;
  /** By line: the first run whose vehicle has been followed on, and the first that was ridden from its start. */
  private readonly followedFrom: Int32Array;
  private readonly stayedFrom: Int32Array;
  private readonly stayed = new Set<LineRun>();

  constructor(
    private readonly search: Search,
    { leavesS, latestS, walkS }: Limits,
  ) {
    const berthCount = search.changes.berths.length;
    this.offS = new Int32Array(berthCount).fill(NEVER);
    this.readyS = this.offS.slice();
    this.toEndS = this.offS.slice();
    this.gotOff = new Marks(berthCount);
    this.readied = new Marks(berthCount);
    this.followedFrom = new Int32Array(search.network.lines.length).fill(NEVER);
    this.stayedFrom = this.followedFrom.slice();
    for (const [berth, seconds] of search.endsS) this.toEndS[berth] = seconds;
    for (const [berth, seconds] of search.startsS) {
      this.readyS[berth] = leavesS + seconds;
      this.readied.add(berth);
    }
    if (leavesS + walkS <= latestS) this.bestS = leavesS + walkS;
    this.boundS = Math.min(this.bestS, latestS);
  }

  /** Each line that calls at a marked berth, from the first such call. */
  rideLines(): void {
    const { lines, callsAt } = this.search.network;
    const { pairs: calls, starts, ends } = callsAt;
    const firstCalls = new Int32Array(lines.length).fill(NEVER);
    for (const berth of this.readied.take()) {
      if (this.readyS[berth] > this.boundS) continue;
      for (let at = starts[berth]; at < ends[berth]; at += 2) {
        if (calls[at + 1] < firstCalls[calls[at]]) firstCalls[calls[at]] = calls[at + 1];
      }
    }
    for (let index = 0; index < lines.length; index++) {
      if (firstCalls[index] < NEVER) this.stayAboard(index, this.ride(lines[index], firstCalls[index]));
    }
  }

  /** Gives the first run that can be boarded anywhere on the line. */
  private ride(line: Line, firstCall: number): number {
    const { offS, readyS } = this;
    const { berths, access, arrivals, departures } = line;
    const callCount = berths.length;
    const runCount = line.runs.length;
    let order = runCount;
    for (let call = firstCall; call < callCount; call++) {
      const berth = berths[call];
      if (order < runCount) {
        const timeS = arrivals[order * callCount + call];
        if (timeS < offS[berth] && access[call] & CAN_ALIGHT) this.getOff(berth, timeS);
      }
      const hasEarlier = order > 0 && readyS[berth] <= departures[(order - 1) * callCount + call];
      if (hasEarlier && access[call] & CAN_BOARD) order = firstLeaving(line, call, readyS[berth], order - 1);
    }
    return order;
  }

  /** A later run may carry on where the first does not, so each that can be boarded is followed. */
  private stayAboard(index: number, firstOrder: number): void {
    const { lines } = this.search.network;
    const { runs } = lines[index];
    const until = Math.min(runs.length, this.followedFrom[index]);
    for (let order = firstOrder; order < until && departureS(lines[index], order, 0) <= this.boundS; order++) {
      for (let run = runs[order].next; run && !this.stayed.has(run); run = run.next) {
        if (departureS(lines[run.line], run.order, 0) > this.boundS) break;
        this.stayed.add(run);
        if (run.order < this.stayedFrom[run.line]) this.rideWhole(run);
      }
    }
    this.followedFrom[index] = Math.min(until, firstOrder);
  }

  private rideWhole({ line, order }: LineRun): void {
    const { berths, access, arrivals } = this.search.network.lines[line];
    this.stayedFrom[line] = order;
    for (let call = 0; call < berths.length; call++) {
      const timeS = arrivals[order * berths.length + call];
      if (timeS < this.offS[berths[call]] && access[call] & CAN_ALIGHT) this.getOff(berths[call], timeS);
    }
  }

  private getOff(berth: number, timeS: number): void {
    if (timeS > this.boundS) return;
    this.offS[berth] = timeS;
    this.gotOff.add(berth);
    if (this.toEndS[berth] <= this.boundS - timeS) this.boundS = this.bestS = timeS + this.toEndS[berth];
  }

  takeGotOff(): number[] {
    return this.gotOff.take().filter((berth) => this.offS[berth] <= this.boundS);
  }

  /** The paper's footpaths. */
  changeFrom(berths: number[]): void {
    const { offS, readyS, readied, boundS } = this;
    const { pairs: onward, starts, ends } = this.search.changes.listsFor(berths, this.search.walkM, 'onward');
    for (const berth of berths) {
      const fromS = offS[berth];
      for (let at = starts[berth]; at < ends[berth]; at += 2) {
        const timeS = fromS + onward[at + 1];
        if (timeS >= readyS[onward[at]] || timeS > boundS) continue;
        readyS[onward[at]] = timeS;
        readied.add(onward[at]);
      }
    }
  }
}
