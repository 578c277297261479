import { fork } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import bindings from 'gtfs-realtime-bindings';
import { addressOf } from '../../gtfs/live/addresses.ts';
import { printNote } from '../cli/output/index.ts';
import { LIVE_FOLDER } from '../cli/server/app.ts';
import { listenOnLoopback } from '../harness/loopback.ts';
import type { ServerSetup, Usage } from './relay-server.ts';
import { nextMessage, usageOf } from './relay.ts';
import type { BenchContext, BenchRow } from './types.ts';

const { FeedMessage } = bindings.transit_realtime;
const COPIES = 26;
const ASK_EVERY_MS = 20;
const WARM_UP_MS = 5000;
const GIVE_UP_MS = 60_000;

interface Outcome extends Usage {
  p99Ms: number;
  longestMs: number;
  spanMs: number;
}

/** A minute newer, with every trip many times over under ids that the timetable lacks. */
function enlarged(bytes: Buffer): Buffer {
  const message = FeedMessage.decode(bytes);
  message.header.timestamp = Number(message.header.timestamp) + 60;
  const trips = message.entity.flatMap(({ tripUpdate }) => tripUpdate?.trip ?? []);
  const ids = trips.map(({ tripId }) => tripId);
  // Messages put end to end are one message.
  return Buffer.concat(
    Array.from({ length: COPIES }, (_, copy) => {
      trips.forEach((trip, index) => (trip.tripId = copy === 0 ? ids[index] : `${ids[index]}-${copy}`));
      return FeedMessage.encode(message).finish();
    }),
  );
}

/**
 * Asks at a steady rate, answered or not: askers who waited their turn would count a stall once each and hide it.
 * The waits are of questions put between the request for the large feed and the first answer that comes from it.
 */
async function measure(feed: string, small: Buffer, large: Buffer, isPeer: boolean): Promise<Outcome> {
  let [from, until] = [Infinity, Infinity];
  let hasAnswered = false;
  const agency = await listenOnLoopback(
    createServer(({ url }, response) => {
      const isLarge = isPeer ? url === '/large' : hasAnswered && from === Infinity;
      if (isLarge) from = performance.now();
      // Later refreshes are left hanging, so that one decode is measured.
      if (isLarge || !hasAnswered) response.end(isLarge ? large : small);
    }),
  );
  const setup: ServerSetup = {
    feed,
    feeds: { tripUpdates: `${agency.url}trips` },
    staticText: '',
    intervalMs: isPeer ? GIVE_UP_MS : WARM_UP_MS,
  };
  const server = fork(new URL('relay-server.ts', import.meta.url), [JSON.stringify(setup)], {
    execArgv: ['--import', 'tsx', '--expose-gc'],
  });
  try {
    const { url, stopIds } = await nextMessage<{ url: string; stopIds: string[] }>(server);
    const madeAtOf = async (turn: number): Promise<number> => {
      const id = stopIds[(turn * 104_729) % stopIds.length];
      const response = await fetch(url + LIVE_FOLDER + addressOf({ subject: { kind: 'stops', id } }));
      return ((await response.json()) as { madeAt: number }).madeAt;
    };
    const smallMadeAt = await madeAtOf(0);
    if (!smallMadeAt) throw new Error('The relay could not read the small feed.');
    hasAnswered = true;
    const asked: Promise<{ at: number; waitMs: number }>[] = [];
    const startedAt = performance.now();
    while (until === Infinity) {
      if (performance.now() - startedAt > GIVE_UP_MS) throw new Error('No answer came from the large feed.');
      if (isPeer && asked.length === WARM_UP_MS / ASK_EVERY_MS) {
        server.send({ decodeWithBindings: `${agency.url}large` });
        server.once('message', () => (until = performance.now()));
      }
      const at = startedAt + asked.length * ASK_EVERY_MS;
      if (at > performance.now()) await sleep(at - performance.now());
      const timed = (madeAt: number): { at: number; waitMs: number } => {
        if (madeAt - smallMadeAt > 30_000) until = Math.min(until, performance.now());
        return { at, waitMs: performance.now() - at };
      };
      const turn = asked.length;
      // A server that wakes from a stall closes its idle connections. The wait goes on through the second try.
      const answer = madeAtOf(turn).catch(() => madeAtOf(turn));
      asked.push(answer.then(timed, () => ({ at, waitMs: Infinity })));
    }
    const during = (await Promise.all(asked)).filter(({ at }) => at >= from - ASK_EVERY_MS);
    const waitsMs = Float64Array.from(during, ({ waitMs }) => waitMs).sort();
    const [p99Ms, longestMs] = [Math.floor(waitsMs.length * 0.99), waitsMs.length - 1].map((index) => waitsMs[index]);
    return { ...(await usageOf(server)), p99Ms, longestMs, spanMs: until - from };
  } finally {
    server.kill();
    agency.close();
  }
}

export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  const folder = join(sharedDir, 'vancouver', 'live');
  const [name] = readdirSync(folder)
    .filter((file) => file.startsWith('trip_updates'))
    .sort();
  const small = readFileSync(join(folder, name));
  const large = enlarged(small);
  const feed = join(sharedDir, 'vancouver', 'translink.zip');
  const ours = await measure(feed, small, large, false);
  const peer = await measure(feed, small, large, true);
  printNote(`The machine's load over the last minute was ${loadavg()[0].toFixed(1)}.`);
  const row = (measure: string, of: (outcome: Outcome) => number, unit: string, target = ''): BenchRow => ({
    measure,
    ours: of(ours),
    peer: of(peer),
    peerName: 'bindings',
    unit,
    target,
  });
  return [
    row(
      `Wait while ${(large.length / 1e6).toFixed(0)} MB is decoded, 99th percentile`,
      ({ p99Ms }) => p99Ms,
      'ms',
      'under 100 ms',
    ),
    row('Longest wait', ({ longestMs }) => longestMs, 'ms'),
    row('From the request to the new answers', ({ spanMs }) => spanMs, 'ms'),
    row('Peak memory', ({ peakBytes }) => peakBytes / 1e6, 'MB', 'at most half'),
    row(
      'Of which over the peak at the start',
      ({ peakBytes, startPeakBytes }) => (peakBytes - startPeakBytes) / 1e6,
      'MB',
    ),
  ];
}
