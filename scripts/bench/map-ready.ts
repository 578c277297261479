import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { FIRST_RELEASE, releaseFolder } from '../harness/release.ts';
import { PACKAGE_DIR } from '../paths.ts';
import type { Readiness } from './map-ready-process.ts';
import { median } from './statistics.ts';
import { tiledTimetable } from './tiled-feed.ts';
import type { BenchContext, BenchRow } from './types.ts';

const ROUNDS = 3;

function measure(root: string, timetablePath: string): Readiness {
  const script = fileURLToPath(new URL('map-ready-process.ts', import.meta.url));
  const args = ['--import', 'tsx', '--expose-gc', script, root, timetablePath];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: PACKAGE_DIR, encoding: 'utf8' })) as Readiness;
}

export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  const path = await tiledTimetable(sharedDir);
  const roots = [PACKAGE_DIR, releaseFolder(FIRST_RELEASE)];
  const rounds = Array.from({ length: ROUNDS }, () => roots.map((root) => measure(root, path)));
  const row = (measure: string, of: (readiness: Readiness) => number, unit: string, target = ''): BenchRow => {
    const [ours, peer] = [0, 1].map((at) => median(rounds.map((round) => of(round[at]))));
    return { measure, ours, peer, peerName: FIRST_RELEASE, unit, target };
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
