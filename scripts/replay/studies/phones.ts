import { join } from 'node:path';
import { printLine } from '../../output/index.ts';
import { stopAt } from '../legs.ts';
import type { ScoredRide } from '../score.ts';
import { alarm, circle, CIRCLES_M, Tally } from './rules.ts';
import type { StudyContext } from './sets.ts';
import { helsinkiTraces, oneBusAwayTraces, type Trace } from './traces.ts';

export function phoneTraces(sharedDir: string): Trace[] {
  const folder = join(sharedDir, 'rides', 'phones');
  return [...oneBusAwayTraces(join(folder, 'onebusaway')), ...helsinkiTraces(join(folder, 'helsinki'))];
}

/** What an alarm on the stop alone, and each circle, makes of a trace. */
export function ridesOn({ destination, fixes }: Trace, arrival: number): [string, ScoredRide][] {
  const script = { start: fixes[0][0], end: Math.max(arrival, fixes[0][0]), fixes };
  const ride = (outcome: ScoredRide['outcome']): ScoredRide => ({ ...script, arrival, atPrevious: null, outcome });
  return [
    ['stop alone', ride(alarm({ kind: 'stop', destination: stopAt(destination.lat, destination.lon) }, script))],
    ...CIRCLES_M.map((metres): [string, ScoredRide] => [
      `circle ${metres} m`,
      ride(circle(destination, metres, script)),
    ]),
  ];
}

export function phones({ sharedDir }: StudyContext): void {
  const tally = new Tally();
  const cutShort = { traces: 0, rang: 0 };
  for (const trace of phoneTraces(sharedDir)) {
    const rides = ridesOn(trace, trace.arrival ?? trace.fixes[trace.fixes.length - 1][0]);
    if (trace.arrival !== null) for (const [rule, ride] of rides) tally.add(trace.group, rule, ride);
    else {
      cutShort.traces++;
      if (rides[0][1].outcome.wake !== null) cutShort.rang++;
    }
  }
  tally.print();
  printLine(`${cutShort.traces} traces end short of the stop. The alarm had rung on ${cutShort.rang} of them.`);
}
