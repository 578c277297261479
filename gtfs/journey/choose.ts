// Of the ways that arrive together, the one with least walking, and then the latest start.
// It searches back from the end, only through what the forward search reached in time.
import { distanceM } from '../geometry.ts';
import { firstLeaving, type Earliest, type Search } from './earliest.ts';
import { arrivalS, CAN_ALIGHT, CAN_BOARD, departureS, type LineRun } from './lines.ts';
import { walkS } from './walking.ts';

/** One vehicle, from a call of its first run to a call of its last, and the way on from there. */
export interface Stage {
  first: LineRun;
  fromCall: number;
  last: LineRun;
  toCall: number;
  next: Stage | null;
}

/** To be at a berth by some time, with so much walking still to do. */
interface Goal {
  byS: number;
  walkS: number;
  stage: Stage | null;
}

type Goals = Map<number, Goal[]>;

const beats = (a: Goal, b: Goal): boolean => a.byS >= b.byS && a.walkS <= b.walkS;

function offer(goals: Goals, berth: number, goal: Goal): void {
  const known = goals.get(berth) ?? [];
  if (!known.some((one) => beats(one, goal))) goals.set(berth, [...known.filter((one) => !beats(goal, one)), goal]);
}

export function chooseWay(search: Search, earliest: Earliest, vehicles: number, leavesS: number): Stage {
  let gettingOff: Goals = new Map();
  for (const [berth, seconds] of search.endsS) {
    const byS = earliest.arrivalsS[vehicles] - seconds;
    if (earliest.offS[vehicles][berth] <= byS) offer(gettingOff, berth, { byS, walkS: seconds, stage: null });
  }
  for (let before = vehicles - 1; before > 0; before--) {
    const boardings = boardingsFor(search, gettingOff, earliest.readyS[before], leavesS);
    gettingOff = changesInto(search, boardings, earliest.offS[before]);
  }
  const [best] = [...boardingsFor(search, gettingOff, earliest.readyS[0], leavesS)]
    .flatMap(([berth, goals]) => {
      const startS = search.startsS.get(berth) ?? 0;
      return goals.map((goal) => ({ ...goal, byS: goal.byS - startS, walkS: goal.walkS + startS }));
    })
    .sort((a, b) => a.walkS - b.walkS || b.byS - a.byS);
  if (!best?.stage) throw new Error('The search back found no way where the search forward did.');
  return withoutIdling(search, best.stage);
}

function boardingsFor(
  { network: { lines, callsAt } }: Search,
  gettingOff: Goals,
  readyS: Int32Array,
  leavesS: number,
): Goals {
  const boardings: Goals = new Map();
  function boardBefore(first: LineRun, beforeCall: number, last: LineRun, toCall: number, goal: Goal): void {
    const line = lines[first.line];
    for (let fromCall = beforeCall - 1; fromCall >= 0; fromCall--) {
      const byS = departureS(line, first.order, fromCall);
      if (byS < leavesS) return;
      if (!(line.access[fromCall] & CAN_BOARD) || readyS[line.berths[fromCall]] > byS) continue;
      offer(boardings, line.berths[fromCall], {
        byS,
        walkS: goal.walkS,
        stage: { first, fromCall, last, toCall, next: goal.stage },
      });
    }
    for (const run of first.previous ?? []) boardBefore(run, lines[run.line].berths.length, last, toCall, goal);
  }
  for (const [berth, goals] of gettingOff) {
    const calls = callsAt.of(berth);
    for (let at = 0; at < calls.length; at += 2) {
      const [line, call] = [lines[calls[at]], calls[at + 1]];
      if (!(line.access[call] & CAN_ALIGHT)) continue;
      for (const goal of goals) {
        let latest = Math.min(line.runs.length - 1, firstLeaving(line, call - 1, goal.byS + 1) - 1);
        while (latest >= 0 && arrivalS(line, latest, call) > goal.byS) latest--;
        // An earlier run is worth trying only for the trip that its vehicle came from.
        for (let order = latest; order >= 0 && departureS(line, order, call - 1) >= leavesS; order--) {
          const run = line.runs[order];
          if (order === latest || run.previous) boardBefore(run, order === latest ? call : 0, run, call, goal);
        }
      }
    }
  }
  return boardings;
}

function changesInto({ changes, walkM }: Search, boardings: Goals, offS: Int32Array): Goals {
  const gettingOff: Goals = new Map();
  const { stops, berths } = changes;
  for (const [to, goals] of boardings) {
    const inward = changes.listsFor([to], walkM, 'inward').of(to);
    for (const { byS, walkS: laterS, stage } of goals) {
      for (let at = 0; at < inward.length; at += 2) {
        const from = inward[at];
        const offByS = byS - inward[at + 1];
        if (offS[from] > offByS) continue;
        const onFootS = walkS(distanceM(stops[berths[from].stop], stops[berths[to].stop]));
        offer(gettingOff, from, { byS: offByS, walkS: laterS + onFootS, stage });
      }
    }
  }
  return gettingOff;
}

/** Searching back takes the last run that will do. A rider at a change takes the first, and has the rest to spare. */
function withoutIdling({ network: { lines }, changes }: Search, first: Stage): Stage {
  for (let stage = first; stage.next; stage = stage.next) {
    const { next } = stage;
    if (next.first !== next.last) continue;
    const [from, to] = [lines[stage.last.line], lines[next.first.line]];
    const neededS = changes.neededS(
      changes.berths[from.berths[stage.toCall]],
      changes.berths[to.berths[next.fromCall]],
    );
    next.first = next.last =
      to.runs[firstLeaving(to, next.fromCall, arrivalS(from, stage.last.order, stage.toCall) + neededS)];
  }
  return first;
}
