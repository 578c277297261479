import { createReadStream } from 'node:fs';
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createGzip, gunzipSync } from 'node:zlib';
import { CLI_FILE, ensureCli } from '../bootstrap/build.js';
import { printNote } from '../cli/output/index.ts';
import { FIRST_RELEASE, releaseCliFile } from '../harness/release.ts';
import { writeLargerFeed } from './import-growth.ts';
import { importWithPeer, PEER_NAME } from './import-peer.ts';
import { measureNode, type Cost } from './import-process.ts';
import { median } from './statistics.ts';
import type { BenchContext, BenchRow } from './types.ts';

const RUNS = 3;
/** The two releases are close, so it takes more runs to tell them apart. */
const RUNS_BESIDE_RELEASE = 9;
const GROWTH = 10;

/** The `compile` command on TransLink's feed, beside node-gtfs, each in its own process. */
export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  await ensureCli();
  const zipPath = join(sharedDir, 'vancouver', 'translink.zip');
  const folder = await mkdtemp(join(tmpdir(), 'time-your-trip-bench-'));
  try {
    return [
      ...(await besidePeer(zipPath, folder)),
      await besideRelease(zipPath, folder),
      ...(await growth(zipPath, folder)),
    ];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function compile(feed: string, out: string, cliFile = CLI_FILE): Promise<Cost> {
  return measureNode([cliFile, 'compile', feed, '--out', out]);
}

async function besideRelease(zipPath: string, folder: string): Promise<BenchRow> {
  const cliFiles = [CLI_FILE, releaseCliFile(FIRST_RELEASE)];
  const seconds: number[][] = [[], []];
  for (let run = 0; run < RUNS_BESIDE_RELEASE; run++) {
    for (const [at, cliFile] of cliFiles.entries())
      seconds[at].push((await compile(zipPath, join(folder, 'timetable'), cliFile)).seconds);
  }
  const [ours, peer] = seconds.map(median);
  const measure = `Import by turns with the first release, median of ${RUNS_BESIDE_RELEASE}`;
  return { measure, ours, peer, peerName: FIRST_RELEASE, unit: 's', target: 'no slower' };
}

async function besidePeer(zipPath: string, folder: string): Promise<BenchRow[]> {
  const costs: Cost[] = [];
  const files: Buffer[] = [];
  for (let run = 0; run < RUNS; run++) {
    costs.push(await compile(zipPath, join(folder, 'timetable')));
    files.push(await readFile(join(folder, 'timetable')));
  }
  const usual = (key: keyof Cost): number => median(costs.map((cost) => cost[key]));
  const peer = await importWithPeer(zipPath);
  let peerGzipBytes = 0;
  for await (const chunk of createReadStream(peer.path).pipe(createGzip())) peerGzipBytes += (chunk as Buffer).length;

  const row = (measure: string, ours: number, theirs: number | null, unit: string, target: string): BenchRow => {
    return { measure, ours, peer: theirs, peerName: PEER_NAME, unit, target };
  };
  return [
    row('File that a phone downloads', files[0].length / 1e6, peerGzipBytes / 1e6, 'MB', 'at most 1.2 MB'),
    row('Open database', gunzipSync(files[0]).length / 1e6, (await stat(peer.path)).size / 1e6, 'MB', 'at most 5 MB'),
    row(`Import, median of ${RUNS}`, usual('seconds'), peer.seconds, 's', 'at most 0.1 of the peer'),
    row('Import, processor time', usual('cpuSeconds'), peer.cpuSeconds, 's', ''),
    row('Peak memory', Math.max(...costs.map((cost) => cost.peakMb)), peer.peakMb, 'MB', 'at most 250 MB'),
    row('Runs that gave other bytes', files.filter((file) => !file.equals(files[0])).length, null, 'runs', 'none'),
  ];
}

async function growth(zipPath: string, folder: string): Promise<BenchRow[]> {
  printNote(`Compiling the feed unpacked, and with ${GROWTH} times its routes, trips and stop times…`);
  const costs: Cost[] = [];
  for (const copies of [1, GROWTH]) {
    await writeLargerFeed(zipPath, join(folder, `feed-${copies}`), copies);
    costs.push(await compile(join(folder, `feed-${copies}`), join(folder, 'timetable')));
  }
  const [once, larger] = costs;
  const beside = { peerName: 'the feed once', target: `at most ${GROWTH} times` };
  return [
    { measure: `Import of ${GROWTH} times the feed`, ours: larger.seconds, peer: once.seconds, unit: 's', ...beside },
    { measure: `Peak memory at ${GROWTH} times`, ours: larger.peakMb, peer: once.peakMb, unit: 'MB', ...beside },
  ];
}
