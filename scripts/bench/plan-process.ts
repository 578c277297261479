// One planner in a process of its own, so that it pays for its own garbage and no other's.
import { readFile } from 'node:fs/promises';
import type { JourneyQuery } from '../../gtfs/journey/types.ts';
import { openTimetable } from '../../gtfs/query/open.ts';
import type { Instant } from '../../gtfs/types.ts';
import { loadSql } from '../cli/feed/sql.ts';
import { loadPeer } from './plan-peer.ts';

export interface Setup {
  isPeer: boolean;
  paths: string[];
  dayStart: Instant;
}

export interface Question extends Pick<JourneyQuery, 'when' | 'atLeast'> {
  from: string;
  to: string;
  /** Into the service day. */
  timeS: number;
}

export interface Answer {
  isFound: boolean;
  cpuMs: number;
  /** The longest time between two pauses, by the clock or by the processor, whichever is less. */
  longestStepMs: number;
}

type Planner = (question: Question) => Omit<Answer, 'cpuMs'>;

const { isPeer, paths, dayStart } = JSON.parse(process.argv[2]) as Setup;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function liveMb(): number {
  // The second collection frees the buffers that the first found dead.
  for (let pass = 0; pass < 2; pass++) gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

async function loadOurs(): Promise<() => Planner> {
  const timetable = await openTimetable(await loadSql(), await readFile(paths[0]));
  return () =>
    ({ from, to, timeS, ...options }) => {
      const ends = { from: { stopIds: [from] }, to: { stopIds: [to] } };
      const steps = timetable.planInSteps({ ...ends, at: dayStart + timeS * 1000, ...options });
      for (let longestStepMs = 0; ;) {
        const [startedMs, startedCpuMs] = [performance.now(), cpuMs()];
        const step = steps.next();
        longestStepMs = Math.max(longestStepMs, Math.min(performance.now() - startedMs, cpuMs() - startedCpuMs));
        if (step.done) return { isFound: step.value.length > 0, longestStepMs };
      }
    };
}

async function loadTheirs(): Promise<() => Planner> {
  const open = await loadPeer(paths);
  return () => {
    const route = open();
    return ({ from, to, timeS }) => ({ isFound: route(from, to, timeS), longestStepMs: NaN });
  };
}

const open = await (isPeer ? loadTheirs() : loadOurs());
const beforeMb = liveMb();
let planner: Planner | undefined;

function answer(question: Question): Answer {
  const startedMs = cpuMs();
  const found = (planner ??= open())(question);
  return { ...found, cpuMs: cpuMs() - startedMs };
}

process.on('message', (asked: Question | 'memory') => {
  process.send?.(asked === 'memory' ? liveMb() - beforeMb : answer(asked));
});
process.send?.('loaded');
