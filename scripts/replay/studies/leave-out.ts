import { THRESHOLDS } from '../../../src/ride/thresholds.ts';
import { printLine, printTable } from '../../output/index.ts';
import { planOf } from '../legs.ts';
import { score, warningS } from '../score.ts';
import { momentsOf, wakeOf, type Moments } from './moments.ts';
import { cityOf, journeys, type StudyContext } from './sets.ts';

const LEAD_S = 120;
/** For each condition: what a late ride costs, what one outside 60 to 240 s costs, and each second of mean warning. */
const COSTS: Record<string, { late: number; off: number; second: number }> = {
  clear: { late: 4, off: 0.5, second: 0 },
  sparse: { late: 1.5, off: 0.25, second: 0 },
  tunnel: { late: 0.6, off: 0.15, second: 0 },
  locked: { late: 1, off: 0, second: 0.0003 },
};
/** The search starts from values that owe nothing to any city. */
const KNOBS = [
  { group: 'arrival', name: 'plannedShare', start: 1, step: 0.02 },
  { group: 'lean', name: 'mostS', start: 120, step: 30 },
  { group: 'lean', name: 'halfS', start: 300, step: 60 },
  { group: 'arrival', name: 'stopS', start: 0, step: 3 },
  { group: 'pace', name: 'momentumShare', start: 0, step: 0.05 },
  { group: 'pace', name: 'catchUpShare', start: 0, step: 0.03 },
] as const;

interface Sample {
  city: string;
  condition: string;
  arrival: number;
  moments: Moments;
}

function use(values: number[]): void {
  KNOBS.forEach(({ group, name }, index) => Object.assign(THRESHOLDS[group], { [name]: values[index] }));
}

/** A soft step, so that a ride near a limit counts in part and the search has a slope to follow. */
const beyond = (seconds: number, widthS: number): number => 1 / (1 + Math.exp(-seconds / widthS));

function costOf(samples: Sample[], values: number[]): number {
  use(values);
  return samples.reduce((sum, { condition, arrival, moments }) => {
    const seconds = warningS(arrival, wakeOf(moments, LEAD_S));
    const { late, off, second } = COSTS[condition];
    const offTime = beyond(60 - seconds, 6) + beyond(seconds - 240, 15);
    return sum + late * beyond(30 - seconds, 7) + off * offTime + second * seconds;
  }, 0);
}

/** Moves one knob at a time, for as long as that helps. */
function fit(samples: Sample[]): number[] {
  let values: number[] = KNOBS.map(({ start }) => start);
  let least = costOf(samples, values);
  for (const scale of [1, 1, 0.5, 0.5]) {
    for (const [index, { step }] of KNOBS.entries()) {
      for (const change of [scale * step, -scale * step]) {
        while (values[index] + change >= 0) {
          const tried = values.with(index, values[index] + change);
          const cost = costOf(samples, tried);
          if (!(cost < least)) break;
          [values, least] = [tried, cost];
        }
      }
    }
  }
  return values;
}

function summary(samples: Sample[], values: number[], condition: string): string {
  use(values);
  const rides = samples
    .filter((sample) => sample.condition === condition)
    .map(({ arrival, moments }) => {
      return {
        start: arrival,
        arrival,
        atPrevious: null,
        outcome: { wake: wakeOf(moments, LEAD_S), next: null, eta: [] },
      };
    });
  const { late, onTime, median } = score(rides);
  return `${late.toFixed(1)}% / ${onTime.toFixed(1)}% / ${median} s`;
}

/** Fits the forecast on all cities but one, and scores that one beside the thresholds as shipped. */
export async function leaveOut(context: StudyContext): Promise<void> {
  const conditions = Object.keys(COSTS);
  const samples: Sample[] = [];
  for await (const { set, condition, timetable, line, arrival } of journeys(context, conditions)) {
    const moments = momentsOf(await planOf(timetable, line), line, arrival);
    samples.push({ city: cityOf(set), condition, arrival, moments });
  }
  const shipped = KNOBS.map(({ group, name }) => (THRESHOLDS[group] as Record<string, number>)[name]);
  const rows = [...new Set(samples.map(({ city }) => city))].flatMap((city) => {
    const own = samples.filter((sample) => sample.city === city);
    const fitted = fit(samples.filter((sample) => sample.city !== city));
    return Object.entries({ 'left out': fitted, shipped }).map(([label, values]) => [
      city,
      label,
      ...conditions.map((condition) => summary(own, values, condition)),
      values.map((value) => Number(value.toFixed(3))).join(' '),
    ]);
  });
  use(shipped);
  printLine('Late / on time / median warning');
  printTable(['City', 'Thresholds', ...conditions, KNOBS.map(({ name }) => name).join(' ')], rows);
}
