// RAPTOR (Delling, Pajor and Werneck, 2012): round k finds the earliest arrival everywhere on k vehicles.
import type { Changes } from './changes.ts';
import { CAN_ALIGHT, CAN_BOARD, type Line, type LineRun, type Lines } from './lines.ts';
import type { Steps } from './types.ts';

export const NEVER = 2 ** 30;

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
}

export interface Limits {
  leavesS: number;
  latestS: number;
  vehicles: number;
  /** The walk all the way, or `NEVER`. */
  walkS: number;
}

/** The first of a line's runs, among those before `before`, that leaves a call at or after a time. */
export function firstLeaving({ departures, runs }: Line, call: number, timeS: number, before = runs.length): number {
  const first = call * runs.length;
  let [low, high] = [0, before];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (departures[first + middle] < timeS) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function* findEarliest({ network, changes, walkM, startsS, endsS }: Search, limits: Limits): Steps<Earliest> {
  const { lines, callsAt } = network;
  const berthCount = changes.berths.length;
  // Getting off and being ready to board are kept apart: a stop reached on foot cannot be walked on from.
  const offS = new Int32Array(berthCount).fill(NEVER);
  const toEndS = new Int32Array(berthCount).fill(NEVER);
  for (const [berth, seconds] of endsS) toEndS[berth] = seconds;
  let readyS = new Int32Array(berthCount).fill(NEVER);
  for (const [berth, seconds] of startsS) readyS[berth] = limits.leavesS + seconds;

  const onFootS = limits.leavesS + limits.walkS;
  let bestS = onFootS <= limits.latestS ? onFootS : NEVER;
  let boundS = Math.min(bestS, limits.latestS);
  const found: Earliest = { arrivalsS: [bestS], readyS: [readyS] };
  const firstCalls = new Int32Array(lines.length).fill(NEVER);
  /** By line: the first run whose vehicle has been followed on, and the first that was ridden from its start. */
  const [followedFrom, stayedFrom] = [0, 1].map(() => Int32Array.from(lines, (line) => line.runs.length));
  const stayed = new Set<LineRun>();
  const [isOff, isReady] = [new Uint8Array(berthCount), new Uint8Array(berthCount)];
  let gotOff: number[] = [];
  let readied = [...startsS.keys()];

  function getOff(berth: number, timeS: number): void {
    offS[berth] = timeS;
    if (!isOff[berth]) gotOff.push(berth);
    isOff[berth] = 1;
    if (timeS + toEndS[berth] <= boundS) boundS = bestS = timeS + toEndS[berth];
  }

  /** Gives the first run that can be boarded anywhere on the line. */
  function ride(line: Line, firstCall: number, boardsS: Int32Array, from: number): number {
    const { berths, access, arrivals, departures } = line;
    const [callCount, runCount] = [berths.length, line.runs.length];
    let order = from;
    for (let call = firstCall; call < callCount; call++) {
      const berth = berths[call];
      if (order < runCount && access[call] & CAN_ALIGHT) {
        const timeS = arrivals[order * callCount + call];
        if (timeS < offS[berth] && timeS <= boundS) getOff(berth, timeS);
      }
      const hasEarlier = order > 0 && boardsS[berth] <= departures[call * runCount + order - 1];
      if (hasEarlier && access[call] & CAN_BOARD) order = firstLeaving(line, call, boardsS[berth], order - 1);
    }
    return order;
  }

  /** A later run may carry on where the first does not, so each that can be boarded is followed. */
  function stayAboard(index: number, firstOrder: number): void {
    for (let order = firstOrder; order < followedFrom[index]; order++) {
      for (let run = lines[index].runs[order].next; run && !stayed.has(run); run = run.next) {
        if (lines[run.line].departures[run.order] > boundS) break;
        stayed.add(run);
        if (run.order < stayedFrom[run.line]) ride(lines[run.line], 0, nowhere, (stayedFrom[run.line] = run.order));
      }
    }
    followedFrom[index] = Math.min(followedFrom[index], firstOrder);
  }
  const nowhere = new Int32Array(berthCount).fill(NEVER);

  for (let round = 1; round <= limits.vehicles && readied.length > 0; round++) {
    const marked: number[] = [];
    for (const berth of readied) {
      isReady[berth] = 0;
      if (readyS[berth] > boundS) continue;
      const calls = callsAt[berth];
      for (let at = 0; at < calls.length; at += 2) {
        if (firstCalls[calls[at]] === NEVER) marked.push(calls[at]);
        firstCalls[calls[at]] = Math.min(firstCalls[calls[at]], calls[at + 1]);
      }
    }
    for (const index of marked) {
      stayAboard(index, ride(lines[index], firstCalls[index], readyS, lines[index].runs.length));
      firstCalls[index] = NEVER;
    }
    found.arrivalsS.push(bestS);
    if (round === limits.vehicles) break;

    found.readyS.push((readyS = readyS.slice()));
    readied = [];
    for (const berth of gotOff) {
      isOff[berth] = 0;
      if (offS[berth] > boundS) continue;
      const onward = changes.onwardFrom(berth, walkM);
      for (let at = 0; at < onward.length; at += 2) {
        const to = onward[at];
        const timeS = offS[berth] + onward[at + 1];
        if (timeS >= readyS[to] || timeS > boundS) continue;
        readyS[to] = timeS;
        if (!isReady[to]) readied.push(to);
        isReady[to] = 1;
      }
    }
    gotOff = [];
    yield;
  }
  return found;
}
