// The figures that the alarm must hold on the recorded rides, and how the scorers' answers are judged by them.
import * as v from 'valibot';

/** Percentages of rides. */
export const LIMITS: Record<string, { mostLate: number; leastOnTime?: number }> = {
  clear: { mostLate: 0.5, leastOnTime: 91 },
  otherbus: { mostLate: 0.5, leastOnTime: 90 },
  canyon: { mostLate: 0.5, leastOnTime: 89 },
  sparse: { mostLate: 1, leastOnTime: 86 },
  tunnel: { mostLate: 1, leastOnTime: 82 },
  locked: { mostLate: 1, leastOnTime: 42 },
  live: { mostLate: 1, leastOnTime: 78 },
  undated: { mostLate: 1, leastOnTime: 70 },
  dozed: { mostLate: 1 },
  'dozed-live': { mostLate: 1, leastOnTime: 55 },
};
const MOST_NEEDLESS = 0.5;
const MOST_LATE_LOCKED_IN_ONE_SET = 1.5;
const MOST_IN_SITUATIONS = { late: 1, early: 3, needless: 0 };

export interface Figure {
  name: 'late' | 'on time' | 'early' | 'needless';
  percent: number;
  limit: { most: number } | { least: number };
}

export interface Row {
  name: string;
  rides: number;
  figures: Figure[];
}

export function holds({ percent, limit }: Figure): boolean {
  return 'most' in limit ? percent <= limit.most : percent >= limit.least;
}

const rowsSchema = v.array(v.looseObject({ condition: v.string(), rule: v.string() }));
const scoreSchema = v.object({ rides: v.number(), late: v.number(), onTime: v.number(), needless: v.number() });
const situationsSchema = v.object({
  all: v.object({ right: v.number(), late: v.number(), early: v.number(), needless: v.number() }),
});

function scoreOf(answer: unknown, condition: string): v.InferOutput<typeof scoreSchema> {
  const row = v.parse(rowsSchema, answer).find((one) => one.condition === condition && one.rule === 'alarm');
  const score = v.safeParse(scoreSchema, row);
  if (!score.success) throw new Error(`The scorer gave no score for the alarm in "${condition}".`);
  return score.output;
}

/** From what `score.mjs --json` says of all the sets together. */
export function conditionRow(answer: unknown, condition: string): Row {
  const { rides, late, onTime, needless } = scoreOf(answer, condition);
  const { mostLate, leastOnTime = 0 } = LIMITS[condition];
  const figures: Figure[] = [
    { name: 'late', percent: late, limit: { most: mostLate } },
    { name: 'on time', percent: onTime, limit: { least: leastOnTime } },
    { name: 'needless', percent: needless, limit: { most: MOST_NEEDLESS } },
  ];
  return { name: condition, rides, figures };
}

/** From what it says of one set alone. */
export function lockedRow(answer: unknown, set: string): Row {
  const { rides, late } = scoreOf(answer, 'locked');
  const figures: Figure[] = [{ name: 'late', percent: late, limit: { most: MOST_LATE_LOCKED_IN_ONE_SET } }];
  return { name: `locked, ${set}`, rides, figures };
}

/** From `situations.mjs --json`, which gives counts. */
export function situationsRow(answer: unknown): Row {
  const { all } = v.parse(situationsSchema, answer);
  const rides = all.right + all.late + all.early + all.needless;
  const figures = (['late', 'early', 'needless'] as const).map((name) => {
    return { name, percent: (100 * all[name]) / rides, limit: { most: MOST_IN_SITUATIONS[name] } };
  });
  return { name: 'situations', rides, figures };
}
