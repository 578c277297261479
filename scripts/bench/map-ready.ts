import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadFeed } from '../cli/feed/load.ts';
import type { Readiness } from './map-ready-process.ts';
import { RELEASE, releaseFolder } from './release.ts';
import { writeTiledFeed } from './tiled-feed.ts';
import type { BenchContext, BenchRow } from './types.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CACHE = join(ROOT, '.cache', 'map-ready');
const COPIES = 4;
const ROUNDS = 3;

async function tiledTimetable(zipPath: string): Promise<string> {
  const [folder, path] = [join(CACHE, 'feed'), join(CACHE, 'timetable.bin')];
  if (existsSync(path)) return path;
  await writeTiledFeed(zipPath, folder, COPIES);
  writeFileSync(path, (await loadFeed(folder)).bytes);
  rmSync(folder, { recursive: true });
  return path;
}

function measure(root: string, timetablePath: string): Readiness {
  const script = fileURLToPath(new URL('map-ready-process.ts', import.meta.url));
  const args = ['--import', 'tsx', '--expose-gc', script, root, timetablePath];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' })) as Readiness;
}

export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  const path = await tiledTimetable(join(sharedDir, 'vancouver', 'translink.zip'));
  const roots = [ROOT, releaseFolder()];
  const rounds = Array.from({ length: ROUNDS }, () => roots.map((root) => measure(root, path)));
  const row = (measure: string, of: (readiness: Readiness) => number, unit: string, target = ''): BenchRow => {
    const [ours, peer] = [0, 1].map((at) => rounds.map((round) => of(round[at])).sort((a, b) => a - b)[ROUNDS >> 1]);
    return { measure, ours, peer, peerName: RELEASE, unit, target };
  };
  const totalMs = ({ cpuMs }: Readiness): number => Object.values(cpuMs).reduce((sum, ms) => sum + ms);
  return [
    row(`Map and search ready, ${rounds[0][0].stopCount.toLocaleString('en')} stops`, totalMs, 'ms', 'at most half'),
    row('Of which reading the network', ({ cpuMs }) => cpuMs.network, 'ms'),
    row('Of which cutting tiles', ({ cpuMs }) => cpuMs.tiles, 'ms'),
    row('Of which the search index', ({ cpuMs }) => cpuMs.search, 'ms'),
    row('Extra memory at the peak', ({ peakMb }) => peakMb, 'MB', 'at most half'),
    row('Extra memory kept', ({ keptMb }) => keptMb, 'MB', 'at most half'),
  ];
}
