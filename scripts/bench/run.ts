import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { reportFailure } from '../cli/output/failure.ts';
import { printLine, printNote, printTable, Refusal } from '../cli/output/index.ts';
import type { Bench, BenchRow } from './types.ts';

const BENCHES = ['import', 'queries', 'plan', 'step', 'relay', 'large-feed', 'map-ready', 'map-ready-page', 'page'];
/** Parts of "plan" and "page", which can be run alone. */
const PARTS = ['plan-speed', 'plan-growth', 'page-size', 'page-start', 'page-ride', 'page-lighthouse'];

const figure = (value: number): string =>
  value.toLocaleString('en', Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

function cells({ measure, ours, peer, peerName, unit, target }: BenchRow): string[] {
  const beside = peer === null ? '' : `${figure(peer)} ${unit} (${peerName})`;
  return [measure, `${figure(ours)} ${unit}`, beside, peer ? figure(ours / peer) : '', target];
}

async function run(name: string, sharedDir: string | null): Promise<void> {
  if (![...BENCHES, ...PARTS].includes(name)) {
    throw new Refusal(`There is no benchmark "${name}". Choose from ${[...BENCHES, ...PARTS].join(', ')}.`);
  }
  const { bench } = (await import(`./${name}.ts`)) as { bench: Bench };
  const rows = await bench({ sharedDir });
  printLine();
  if (rows.length === 0) printLine(`${name}: skipped`);
  else printTable([name, 'ours', 'peer', 'ours ÷ peer', 'target'], rows.map(cells));
}

const { TYT_SHARED, INIT_CWD = '.' } = process.env;
const names = process.argv.slice(2);
if (!TYT_SHARED) printNote('TYT_SHARED does not name the real-data folder, so real feeds are left out.');
printLine(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`);
for (const name of names.length > 0 ? names : BENCHES) {
  await run(name, TYT_SHARED ? resolve(INIT_CWD, TYT_SHARED) : null).catch(reportFailure);
}
