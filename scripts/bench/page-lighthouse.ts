import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM_FLAGS, findChromium } from '../bootstrap/browser.js';
import { runNpm } from '../bootstrap/install.js';
import { printNote, Refusal } from '../cli/output/index.ts';
import { PACKAGE_DIR } from '../paths.ts';
import { median } from './statistics.ts';
import { feedFor, withSite } from './page/setup.ts';
import type { BenchContext, BenchRow } from './types.ts';

/** Lighthouse brings 200 packages that nothing else needs, so it has a folder of its own. */
const FOLDER = join(PACKAGE_DIR, '.cache', 'lighthouse');
const RUNS = 3;
/** Lighthouse stops once the page is quiet, which on a first visit is before the welcome gives way to the map. */
const UNTIL_MAP = { pauseAfterLoadMs: 9000 };
const TARGETS = { performance: 'at least 95', accessibility: '100', 'best-practices': '100' };

interface Report {
  categories: Record<string, { score: number | null }>;
  runtimeError?: { message: string };
}
type Lighthouse = { default(url: string, flags: object): Promise<{ lhr: Report }> };
type Launcher = { launch(options: object): Promise<{ port: number; kill(): void }> };

async function install(): Promise<void> {
  if (existsSync(join(FOLDER, 'node_modules', '.package-lock.json'))) return;
  printNote(`Installing Lighthouse in ${FOLDER}…`);
  await mkdir(FOLDER, { recursive: true });
  await writeFile(join(FOLDER, 'package.json'), '{}');
  const { isOk, output } = await runNpm(['install', '--ignore-scripts', 'lighthouse@12.8'], FOLDER);
  if (!isOk) throw new Refusal(`Lighthouse could not be installed: ${output}`);
}

function load<Module>(name: string): Promise<Module> {
  return import(pathToFileURL(createRequire(join(FOLDER, 'package.json')).resolve(name)).href);
}

/** A first visit, with Lighthouse's default of a mid-range phone on slow 4G. */
async function audit(url: string, flags: object = {}): Promise<Report> {
  const chromeFlags = [...CHROMIUM_FLAGS, '--headless', '--enable-unsafe-swiftshader'];
  if (process.getuid?.() === 0) chromeFlags.push('--no-sandbox');
  const chrome = await (await load<Launcher>('chrome-launcher')).launch({ chromePath: findChromium(), chromeFlags });
  try {
    const lighthouse = (await load<Lighthouse>('lighthouse')).default;
    const { lhr } = await lighthouse(url, { port: chrome.port, onlyCategories: Object.keys(TARGETS), ...flags });
    if (lhr.runtimeError) throw new Refusal(`Lighthouse failed: ${lhr.runtimeError.message}`);

    return lhr;
  } finally {
    chrome.kill();
  }
}

function row(measure: string, reports: Report[], category: string, target: string): BenchRow {
  const ours = median(reports.map(({ categories }) => Math.round((categories[category].score ?? 0) * 100)));
  return { measure, ours, peer: null, peerName: '', unit: 'points', target };
}

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  await install();
  return withSite(feedFor(context), async ({ url }) => {
    const reports: Report[] = [];
    for (let run = 0; run < RUNS; run++) reports.push(await audit(url));
    await writeFile(join(FOLDER, 'last-report.json'), JSON.stringify(reports.at(-1)));
    const withMap = [await audit(url, UNTIL_MAP)];
    return Object.entries(TARGETS).flatMap(([category, target]) => [
      row(`Lighthouse, mobile: ${category.replace('-', ' ')}`, reports, category, target),
      row('  held open until the map has started', withMap, category, ''),
    ]);
  });
}
