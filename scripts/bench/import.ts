import { createReadStream } from 'node:fs';
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createGzip, gunzipSync } from 'node:zlib';
import { CLI_FILE, ensureCli } from '../bootstrap/build.js';
import { printNote } from '../cli/output/index.ts';
import { writeLargerFeed } from './import-growth.ts';
import { importWithPeer, PEER_NAME } from './import-peer.ts';
import { measureNode, type Cost } from './import-process.ts';
import type { BenchContext, BenchRow } from './types.ts';

const RUNS = 3;
const GROWTH = 10;

/** The `compile` command on TransLink's feed, beside node-gtfs, each in its own process. */
export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  await ensureCli();
  const zipPath = join(sharedDir, 'vancouver', 'translink.zip');
  const folder = await mkdtemp(join(tmpdir(), 'time-your-trip-bench-'));
  try {
    return [...(await besidePeer(zipPath, folder)), ...(await growth(zipPath, folder))];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function compile(feed: string, out: string): Promise<Cost> {
  return measureNode([CLI_FILE, 'compile', feed, '--out', out]);
}

async function besidePeer(zipPath: string, folder: string): Promise<BenchRow[]> {
  const costs: Cost[] = [];
  const files: Buffer[] = [];
  for (let run = 0; run < RUNS; run++) {
    costs.push(await compile(zipPath, join(folder, 'timetable')));
    files.push(await readFile(join(folder, 'timetable')));
  }
  const median = (key: keyof Cost): number => costs.map((cost) => cost[key]).sort((a, b) => a - b)[RUNS >> 1];
  const peer = await importWithPeer(zipPath);
  let peerGzipBytes = 0;
  for await (const chunk of createReadStream(peer.path).pipe(createGzip())) peerGzipBytes += (chunk as Buffer).length;

  const row = (measure: string, ours: number, theirs: number | null, unit: string, target: string): BenchRow => {
    return { measure, ours, peer: theirs, peerName: PEER_NAME, unit, target };
  };
  return [
    row('File that a phone downloads', files[0].length / 1e6, peerGzipBytes / 1e6, 'MB', 'at most 1.2 MB'),
    row('Open database', gunzipSync(files[0]).length / 1e6, (await stat(peer.path)).size / 1e6, 'MB', 'at most 5 MB'),
    row(`Import, median of ${RUNS}`, median('seconds'), peer.seconds, 's', 'at most 0.1 of the peer'),
    row('Import, processor time', median('cpuSeconds'), peer.cpuSeconds, 's', ''),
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
