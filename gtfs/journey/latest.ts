// RAPTOR in a mirror: round k finds the latest departure from everywhere that is in time on k vehicles.
import { Marks, NEVER, type Search } from './earliest.ts';
import { CAN_ALIGHT, CAN_BOARD, type Line, type LineRun } from './lines.ts';
import type { Steps } from './types.ts';

interface Limits {
  earliestS: number;
  arrivesS: number;
  vehicles: number;
}

/** By the most vehicles used, when the rider must set off. `-NEVER` where there is no way, as on none. */
export function* findLatest(search: Search, limits: Limits): Steps<number[]> {
  const rounds = new BackwardRounds(search, limits);
  const departuresS = [-NEVER];
  for (let round = 1; round <= limits.vehicles; round++) {
    rounds.rideLines();
    departuresS.push(rounds.bestS);
    const boarded = rounds.takeBoarded();
    if (round === limits.vehicles || boarded.length === 0) break;
    yield* search.changes.listAhead(boarded, search.walkM, 'inward');
    rounds.changeInto(boarded);
    yield;
  }
  return departuresS;
}

/** The last of a line's runs, from `known` on, that reaches a call by a time. */
function lastArriving({ arrivals, berths, runs }: Line, call: number, timeS: number, known: number): number {
  let low = known;
  let high = runs.length - 1;
  if (low < high && arrivals[(low + 1) * berths.length + call] > timeS) return low;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (arrivals[middle * berths.length + call] <= timeS) low = middle;
    else high = middle - 1;
  }
  return low;
}

class BackwardRounds {
  private readonly boarded: Marks;
  bestS = -NEVER;
  /** Nothing earlier than this can be of use. */
  private boundS = -NEVER;
  /** By berth: the latest that the rider can board, and get off, and still be in time. */
  private readonly boardS: Int32Array;
  private readonly offS: Int32Array;
  private readonly gotOff: Marks;
  private readonly fromStartS: Int32Array;
  /** By line: the last run whose vehicle has been followed back, and the last that was ridden to its end. */
  private readonly followedUntil: Int32Array;
  private readonly stayedUntil: Int32Array;
  private readonly stayed = new Set<LineRun>();

  constructor(
    private readonly search: Search,
    { earliestS, arrivesS }: Limits,
  ) {
    const berthCount = search.changes.berths.length;
    this.boardS = new Int32Array(berthCount).fill(-NEVER);
    this.offS = this.boardS.slice();
    this.fromStartS = new Int32Array(berthCount).fill(NEVER);
    this.boarded = new Marks(berthCount);
    this.gotOff = new Marks(berthCount);
    this.followedUntil = new Int32Array(search.network.lines.length).fill(-1);
    this.stayedUntil = this.followedUntil.slice();
    for (const [berth, seconds] of search.startsS) this.fromStartS[berth] = seconds;
    for (const [berth, seconds] of search.endsS) {
      this.offS[berth] = arrivesS - seconds;
      this.gotOff.add(berth);
    }
    this.boundS = earliestS;
  }

  /** Each line that calls at a marked berth, back from the last such call. */
  rideLines(): void {
    const { lines, callsAt } = this.search.network;
    const { pairs: calls, starts, ends } = callsAt;
    const lastCalls = new Int32Array(lines.length);
    for (const berth of this.gotOff.take()) {
      if (this.offS[berth] < this.boundS) continue;
      for (let at = starts[berth]; at < ends[berth]; at += 2) {
        if (calls[at + 1] > lastCalls[calls[at]]) lastCalls[calls[at]] = calls[at + 1];
      }
    }
    for (let index = 0; index < lines.length; index++) {
      if (lastCalls[index] === 0) continue;
      const lastOrder = this.ride(lines[index], lastCalls[index]);
      for (let order = lastOrder; order > this.followedUntil[index]; order--) this.stayAboard(lines[index].runs[order]);
      this.followedUntil[index] = Math.max(this.followedUntil[index], lastOrder);
    }
  }

  /** Gives the last run that can be left in time anywhere on the line, or -1. */
  private ride(line: Line, lastCall: number): number {
    const { boardS, offS } = this;
    const { berths, access, arrivals, departures } = line;
    const callCount = berths.length;
    const runCount = line.runs.length;
    let order = -1;
    for (let call = lastCall; call >= 0; call--) {
      const berth = berths[call];
      if (order >= 0) {
        const timeS = departures[order * callCount + call];
        if (timeS > boardS[berth] && access[call] & CAN_BOARD) this.board(berth, timeS);
      }
      const hasLater = order + 1 < runCount && arrivals[(order + 1) * callCount + call] <= offS[berth];
      if (hasLater && access[call] & CAN_ALIGHT) order = lastArriving(line, call, offS[berth], order + 1);
    }
    return order;
  }

  /** Follows a run's vehicle back through the runs that it came from. */
  private stayAboard({ previous }: LineRun): void {
    if (!previous) return;
    for (const run of previous) {
      const { arrivals, berths } = this.search.network.lines[run.line];
      if (arrivals[(run.order + 1) * berths.length - 1] < this.boundS || this.stayed.has(run)) continue;
      this.stayed.add(run);
      if (run.order > this.stayedUntil[run.line]) this.rideWhole(run);
      this.stayAboard(run);
    }
  }

  private rideWhole({ line, order }: LineRun): void {
    const { berths, access, departures } = this.search.network.lines[line];
    this.stayedUntil[line] = order;
    for (let call = 0; call < berths.length; call++) {
      const timeS = departures[order * berths.length + call];
      if (timeS > this.boardS[berths[call]] && access[call] & CAN_BOARD) this.board(berths[call], timeS);
    }
  }

  private board(berth: number, timeS: number): void {
    if (timeS < this.boundS) return;
    this.boardS[berth] = timeS;
    this.boarded.add(berth);
    if (this.fromStartS[berth] <= timeS - this.boundS) this.boundS = this.bestS = timeS - this.fromStartS[berth];
  }

  takeBoarded(): number[] {
    return this.boarded.take().filter((berth) => this.boardS[berth] >= this.boundS);
  }

  changeInto(berths: number[]): void {
    const { boardS, offS, gotOff, boundS } = this;
    const { pairs: inward, starts, ends } = this.search.changes.listsFor(berths, this.search.walkM, 'inward');
    for (const berth of berths) {
      const byS = boardS[berth];
      for (let at = starts[berth]; at < ends[berth]; at += 2) {
        const timeS = byS - inward[at + 1];
        if (timeS <= offS[inward[at]] || timeS < boundS) continue;
        offS[inward[at]] = timeS;
        gotOff.add(inward[at]);
      }
    }
  }
}
