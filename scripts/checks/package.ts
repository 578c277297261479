// Tries the last commit as its users get it: a fresh clone, a tarball and a git URL. `npm run check:package`.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { SiteManifest } from '../../gtfs/site.ts';
import manifest from '../../package.json' with { type: 'json' };
import { whenListening } from '../harness/server.ts';
import { printLine, Refusal } from '../cli/output/index.ts';
import { PACKAGE_DIR } from '../paths.ts';

const NPM = process.env.npm_execpath ?? '';
if (!NPM) throw new Refusal('Run this with "npm run check:package".');
const env = { ...process.env, TYT_APP_DIR: '' };

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1e8 })).stdout;
}
const npm = (cwd: string, ...args: string[]): Promise<string> => run(cwd, process.execPath, NPM, ...args);
const firstObject = (lines: string): Record<string, string> =>
  JSON.parse(lines.split('\n')[0]) as Record<string, string>;

async function checkFreshClone(clone: string): Promise<void> {
  const from = join(clone, 'docs');
  const [version, found] = await Promise.all([
    npm(from, 'run', '-s', 'cli', '--', '--version'),
    npm(from, 'run', '-s', 'cli', '--', 'search', 'sample', 'broadway', '--json'),
  ]);
  assert.equal(version.trim(), manifest.version);
  assert.match(firstObject(found).name, /broadway/i);
  await npm(from, 'run', '-s', 'cli', '--', 'compile', 'sample', '--out', 'sample.bin');
  await rm(join(from, 'sample.bin'));
  assert.equal(await run(clone, 'git', 'status', '--porcelain'), '');
}

async function checkCommands(folder: string): Promise<void> {
  const tool = (...args: string[]): Promise<string> => npm(folder, 'exec', '--no', '--', manifest.name, ...args);
  const objectFrom = async (...args: string[]): Promise<Record<string, string>> =>
    firstObject(await tool(...args, '--json'));
  assert.equal((await tool('--version')).trim(), manifest.version);
  await tool('compile', 'sample', '--out', 'sample.bin');
  const stop = await objectFrom('search', 'sample.bin', 'broadway clark');
  const { trip, date, sequence, scheduled } = await objectFrom(
    'departures',
    'sample.bin',
    stop.id,
    '--id',
    '--minutes',
    '1440',
  );
  const start = Number(scheduled);
  const ride = {
    id: 'a',
    trip,
    date,
    from: sequence,
    to: Number(sequence) + 1,
    lead: 60,
    start,
    end: start + 1.8e6,
    fixes: [],
  };
  await writeFile(join(folder, 'ride.jsonl'), JSON.stringify(ride));
  assert.equal(typeof (await objectFrom('replay', 'sample.bin', 'ride.jsonl')).wake, 'number');
  await tool('build', 'sample.bin', '--out', 'site');
  assert.match(await readFile(join(folder, 'site', 'index.html'), 'utf8'), /<script type="module"/);
}

async function checkServers(folder: string): Promise<void> {
  const cli = join(folder, 'node_modules', manifest.name, manifest.bin['time-your-trip']);
  const start = (...args: string[]): ReturnType<typeof whenListening> =>
    whenListening(spawn(process.execPath, [cli, ...args, '--port', '0'], { cwd: folder, env }));
  const site = await start('serve');
  const { timetable } = (await (await fetch(`${site.url}site.json`)).json()) as SiteManifest;
  assert.equal((await (await fetch(site.url + timetable.url)).arrayBuffer()).byteLength, timetable.sizeBytes);
  assert.match(await (await fetch(site.url)).text(), /Time Your Trip/);
  // A relay asks upstream only when it is asked, so any address will do.
  await (await start('relay', 'sample', '--trip-updates', `${site.url}none.pb`)).stop();
  await site.stop();
}

async function checkInstalled(folder: string, source: string): Promise<void> {
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{}');
  await npm(folder, 'install', '--prefer-offline', source);
  await checkCommands(folder);
  await checkServers(folder);
}

async function step(name: string, check: () => Promise<void>): Promise<void> {
  const startedAt = performance.now();
  await check();
  printLine(`ok  ${name} (${Math.round((performance.now() - startedAt) / 1000)} s)`);
}

const scratch = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
const clone = join(scratch, 'fresh clone');
try {
  await run(scratch, 'git', 'clone', '--quiet', PACKAGE_DIR, clone);
  await run(scratch, 'git', 'clone', '--quiet', '--bare', clone, 'repository.git');
  await step('a fresh clone, started twice at once', () => checkFreshClone(clone));
  await step('from the tarball', async () => {
    const tarball = (await npm(clone, 'pack', '--silent')).trim();
    await checkInstalled(join(scratch, 'from-tarball'), join(clone, tarball));
  });
  const gitUrl = `git+${pathToFileURL(join(scratch, 'repository.git')).href}`;
  await step('from a git URL', () => checkInstalled(join(scratch, 'from-git'), gitUrl));
} finally {
  await rm(scratch, { recursive: true, force: true });
}
