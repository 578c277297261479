import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { addressOf } from '../../gtfs/live/addresses.ts';
import { decodeSnapshot } from '../../gtfs/live/decode.ts';
import { listenOnLoopback } from '../harness/loopback.ts';
import { LIVE_INTERVAL_MS } from '../cli/relay/feeds.ts';
import { LIVE_FOLDER } from '../cli/server/app.ts';
import { type Load, putUnderLoad } from './relay-load.ts';
import type { ServerSetup, Usage } from './relay-server.ts';
import type { BenchContext, BenchRow } from './types.ts';

/** Each spell spans two refreshes of the snapshot. */
const SPELL_S = 30;
const STATIC_S = 10;

export async function nextMessage<Message>(server: ChildProcess): Promise<Message> {
  const ended = once(server, 'exit').then(() => Promise.reject(new Error('The server under load ended.')));
  const [message] = (await Promise.race([once(server, 'message'), ended])) as [Message];
  return message;
}

export function usageOf(server: ChildProcess): Promise<Usage> {
  server.send('usage');
  return nextMessage(server);
}

/** Serves the snapshots in turn, so that every refresh makes all answers anew. */
async function startAgency(
  folder: string,
): Promise<{ url: string; close(): void; snapshots: Buffer[]; askedAts: number[] }> {
  const filesOf = (prefix: string): Buffer[] =>
    readdirSync(folder)
      .filter((name) => name.startsWith(prefix))
      .sort()
      .map((name) => readFileSync(join(folder, name)));
  const [snapshots, [vehicles], [alerts]] = ['trip_updates', 'vehicle', 'alerts'].map(filesOf);
  const askedAts: number[] = [];
  const server = createServer(({ url }, response) => {
    if (url === '/trips') response.end(snapshots[(askedAts.push(performance.now()) - 1) % snapshots.length]);
    else response.end(url === '/vehicles' ? vehicles : alerts);
  });
  return { ...(await listenOnLoopback(server)), snapshots, askedAts };
}

export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  const agency = await startAgency(join(sharedDir, 'vancouver', 'live'));
  const { updates } = decodeSnapshot(agency.snapshots[0], 0);
  const setup: ServerSetup = {
    feed: join(sharedDir, 'vancouver', 'translink.zip'),
    feeds: { tripUpdates: `${agency.url}trips`, vehicles: `${agency.url}vehicles`, alerts: `${agency.url}alerts` },
    // About as long as the relay's usual answer.
    staticText: JSON.stringify(updates[0]).slice(0, 700),
  };
  const server = fork(new URL('relay-server.ts', import.meta.url), [JSON.stringify(setup)], {
    execArgv: ['--import', 'tsx', '--expose-gc'],
  });
  try {
    const { url, stopIds } = await nextMessage<{ url: string; stopIds: string[] }>(server);
    const runs = updates.map(({ run }) => ({ tripId: run.tripId ?? '', date: run.date ?? '' }));
    const paths = [
      ...stopIds.map((id) => addressOf({ subject: { kind: 'stops', id } })),
      ...runs.map((run) => addressOf({ subject: { kind: 'trips', runs: [run] } })),
    ].map((path) => LIVE_FOLDER + path);

    let usage = await usageOf(server);
    const spell = async (asked: string[], seconds: number): Promise<Load & Usage> => {
      const before = usage;
      const load = await putUnderLoad(url, asked, seconds);
      usage = await usageOf(server);
      return { ...load, ...usage, cpuUs: (usage.cpuUs - before.cpuUs) / load.answerCount };
    };
    const file = await spell(['static.json'], STATIC_S);
    const startedAt = performance.now();
    const first = await spell(paths, SPELL_S);
    const second = await spell(paths, SPELL_S);
    const third = await spell(paths, SPELL_S);
    const allowedCount = Math.ceil((performance.now() - startedAt) / LIVE_INTERVAL_MS);

    const spells = [first, second, third];
    const mean = (key: keyof (Load & Usage)): number => spells.reduce((sum, one) => sum + one[key], 0) / spells.length;
    const cpuUs =
      spells.reduce((sum, one) => sum + one.cpuUs * one.answerCount, 0) / (mean('answerCount') * spells.length);
    const row = (
      measure: string,
      ours: number,
      peer: number | null,
      peerName: string,
      unit: string,
      target = '',
    ): BenchRow => ({ measure, ours, peer, peerName, unit, target });
    return [
      row(
        `Answers, over ${paths.length} addresses`,
        mean('perSecond'),
        file.perSecond,
        'static file',
        '/s',
        'at least 2,000',
      ),
      row('Server CPU for an answer', cpuUs, file.cpuUs, 'static file', 'µs'),
      row('Wait, 99th percentile', Math.max(...spells.map(({ p99Ms }) => p99Ms)), file.p99Ms, 'static file', 'ms'),
      row('Errors', mean('errorCount') * spells.length, file.errorCount, 'static file', 'answers', 'none'),
      row('Requests for trip updates', agency.askedAts.length, allowedCount, 'one an interval', 'requests', 'no more'),
      row('Live memory after 90 s', third.liveBytes / 1e6, first.liveBytes / 1e6, 'after 30 s', 'MB', 'level'),
      row('Resident memory after 90 s', third.residentBytes / 1e6, first.residentBytes / 1e6, 'after 30 s', 'MB'),
    ];
  } finally {
    server.kill();
    agency.close();
  }
}
