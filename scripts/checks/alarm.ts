// Fails if the alarm falls short on the recorded rides: `npm run check:alarm -- [SEED…] [--only locked,situations]`.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { reportFailure } from '../cli/output/failure.ts';
import { printLine, printTable, Refusal } from '../cli/output/index.ts';
import { PACKAGE_DIR } from '../paths.ts';
import { conditionRow, holds, LIMITS, lockedRow, situationsRow, type Figure, type Row } from './alarm-limits.ts';

const PARTS = [...Object.keys(LIMITS), 'situations'];
const COLUMNS: Figure['name'][] = ['late', 'on time', 'early', 'needless'];
const DEFAULT_SEED = '1';
/** The command as it was built just before this check, so that a long run never rebuilds it. */
const REPLAY = 'node dist/cli.js replay';

function ask(scorer: string, ...args: string[]): unknown {
  const words = [scorer, '--json', '--run', REPLAY, ...args];
  const answer = execFileSync(process.execPath, words, { cwd: PACKAGE_DIR, stdio: ['ignore', 'pipe', 'inherit'] });
  return JSON.parse(answer.toString());
}

function scoreRows(ridesDir: string, seed: string, conditions: string[]): Row[] {
  const scorer = join(ridesDir, 'score.mjs');
  const pooled = ask(scorer, '--seed', seed, '--only', conditions.join());
  const sets = readdirSync(ridesDir).filter((set) => existsSync(join(ridesDir, set, 'tracks.json.gz')));
  const lockedAlone = (set: string): Row =>
    lockedRow(ask(scorer, '--seed', seed, '--only', 'locked', join(ridesDir, set)), set);
  return conditions.flatMap((condition) => [
    conditionRow(pooled, condition),
    ...(condition === 'locked' ? sets.map(lockedAlone) : []),
  ]);
}

function describe(figure: Figure | undefined): string {
  if (!figure) return '';
  const { percent, limit } = figure;
  const bound = 'most' in limit ? ` (≤ ${limit.most})` : limit.least > 0 ? ` (≥ ${limit.least})` : '';
  return `${percent.toFixed(1)}%${bound}${holds(figure) ? '' : ' !'}`;
}

function report(title: string, rows: Row[]): void {
  printTable(
    ['', title, 'rides', ...COLUMNS],
    rows.map(({ name, rides, figures }) => [
      figures.every(holds) ? 'ok' : 'FAIL',
      name,
      rides,
      ...COLUMNS.map((column) => describe(figures.find((figure) => figure.name === column))),
    ]),
  );
  if (!rows.every(({ figures }) => figures.every(holds))) process.exitCode = 1;
}

function check(sharedDir: string | undefined): void {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
  const parts = values.only?.split(',') ?? PARTS;
  const unknown = parts.find((part) => !PARTS.includes(part));
  if (unknown !== undefined) throw new Refusal(`"${unknown}" is not one of ${PARTS.join(', ')}.`);
  if (!sharedDir) return printLine('skipped  the alarm on recorded rides: TYT_SHARED is not set');
  const ridesDir = resolve(sharedDir, 'rides');
  if (!existsSync(join(ridesDir, 'score.mjs'))) throw new Refusal(`TYT_SHARED is set, but ${ridesDir} has no scorer.`);

  const conditions = parts.filter((part) => part !== 'situations');
  for (const seed of conditions.length > 0 ? new Set([DEFAULT_SEED, ...positionals]) : []) {
    report(`seed ${seed}`, scoreRows(ridesDir, seed, conditions));
  }
  if (parts.includes('situations')) report('unplanned', [situationsRow(ask(join(ridesDir, 'situations.mjs')))]);
}

try {
  check(process.env.TYT_SHARED);
} catch (error) {
  reportFailure(error);
}
