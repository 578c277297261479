import { REACH_M, type Pass } from './passes.ts';

/** What else is known, for a stop that the line passes more than once. */
export interface Evidence {
  lengthM: number;
  /** Where the feed's own distances put each stop, if they can be believed. */
  hintsM: number[] | null;
  /** How far the timetable suggests that each stop is from the first. */
  expectedM: number[] | null;
  /** The side on which most of the stops are, or 0. */
  side: number;
}

/** Costs are in metres off the line. Each kind of evidence is worth so much a metre, up to a cap. */
const COST = {
  unplaced: REACH_M + 150,
  wrongSide: 12,
  hint: { perM: 0.2, cap: 100 },
  end: { perM: 0.1, cap: 40 },
  pace: { perM: 0.02, cap: 15 },
  /** For a hop that no vehicle could cover in the time given. */
  leap: 100,
  backwardPerM: 2,
  /** Where nothing else tells two passes apart, the earlier cannot make an alarm late. */
  laterPerM: 1e-6,
};
const LEAP = { times: 4, plusM: 1000 };
/** Stops that are nearly level may be mapped in the wrong order by this much. */
const MAX_BACKWARD_M = 100;
/** Bounds the work on a line that does not fit. */
const MAX_UNPLACED_IN_A_ROW = 200;

interface Choice {
  call: number;
  pass: Pass;
  /** The furthest along that any stop so far was placed. */
  reachedM: number;
  cost: number;
  before: Choice | null;
}

const capped = ({ perM, cap }: { perM: number; cap: number }, metres: number): number =>
  Math.min(cap, Math.abs(metres) * perM);

/** One pass for each stop, in order along the line, at the least cost in all. Null for a stop that has none. */
export function choosePasses(passes: readonly Pass[][], evidence: Evidence): (Pass | null)[] {
  const choices: Choice[][] = [];
  let best: Choice | null = null;
  let bestCost = passes.length * COST.unplaced;
  for (let call = 0; call < passes.length; call++) {
    choices.push(passes[call].map((pass) => cheapestWayTo(call, pass, choices, evidence)));
    for (const choice of choices[call]) {
      choice.cost += ownCost(choice, passes.length, evidence);
      const cost = choice.cost + (passes.length - 1 - call) * COST.unplaced;
      if (cost < bestCost) [best, bestCost] = [choice, cost];
    }
  }
  const chosen: (Pass | null)[] = passes.map(() => null);
  for (let choice = best; choice; choice = choice.before) chosen[choice.call] = choice.pass;
  return chosen;
}

function cheapestWayTo(call: number, pass: Pass, choices: readonly Choice[][], { expectedM }: Evidence): Choice {
  const choice: Choice = { call, pass, reachedM: pass.alongM, cost: call * COST.unplaced, before: null };
  for (let skipped = 0; skipped < Math.min(call, MAX_UNPLACED_IN_A_ROW); skipped++) {
    if (skipped * COST.unplaced >= choice.cost) break;
    for (const before of choices[call - 1 - skipped]) {
      const hopM = pass.alongM - before.reachedM;
      if (hopM < -MAX_BACKWARD_M) continue;
      let cost = before.cost + skipped * COST.unplaced + Math.max(0, -hopM) * COST.backwardPerM;
      if (expectedM) cost += paceCost(hopM, expectedM[call] - expectedM[before.call]);
      if (cost >= choice.cost) continue;
      choice.cost = cost;
      choice.before = before;
      choice.reachedM = Math.max(pass.alongM, before.reachedM);
    }
  }
  return choice;
}

function paceCost(hopM: number, expectedM: number): number {
  const isLeap = hopM > expectedM * LEAP.times + LEAP.plusM;
  return capped(COST.pace, hopM - expectedM) + (isLeap ? COST.leap : 0);
}

function ownCost({ call, pass }: Choice, callCount: number, { lengthM, hintsM, side }: Evidence): number {
  let cost = pass.offM + pass.alongM * COST.laterPerM;
  if (pass.side * side < 0) cost += COST.wrongSide;
  if (hintsM && !Number.isNaN(hintsM[call])) cost += capped(COST.hint, pass.alongM - hintsM[call]);
  if (call === 0) cost += capped(COST.end, pass.alongM);
  if (call === callCount - 1) cost += capped(COST.end, lengthM - pass.alongM);
  return cost;
}
