import { fork } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { dayNumber, serviceDayStart } from '../../gtfs/clock.ts';
import { openReader } from '../../gtfs/format/reader.ts';
import type { TimetableReader } from '../../gtfs/format/records.ts';
import { loadFeed } from '../cli/feed/load.ts';
import { loadSql } from '../cli/feed/sql.ts';
import { printNote, Refusal } from '../cli/output/index.ts';
import { writeLargerFeed } from './import-growth.ts';
import { PEER_NAME, peerFiles } from './plan-peer.ts';
import type { Answer, Question, Setup } from './plan-process.ts';
import { percentile } from './statistics.ts';
import type { Bench, BenchRow } from './types.ts';

const DATE = '2026-03-18';
const DAY = dayNumber(DATE.replaceAll('-', ''));
const SEED = 20260318;
const PAIRS = 200;
const HOURS = { from: 7, until: 21 };
const OPENINGS = 3;
const GROWTH = 10;
/** The larger feed is asked only the first questions, those of the morning's peak. */
const GROWTH_PAIRS = 20;
const LIST = { atLeast: 4 };

interface Planner {
  ask(question: Question): Promise<Answer>;
  extraMb(): Promise<number>;
  stop(): void;
}

/** One planner's answers to every question. */
interface Series {
  openingsMs: number[];
  earliest: Answer[];
  list: Answer[];
  arriveBy: Answer[];
  arriveByList: Answer[];
  extraMb: number;
}

/** Pairs of stops that are served on the day, at times through it, in the order of those times. */
function questionsFor(reader: TimetableReader): Question[] {
  const running = reader.servicesOn(DAY);
  const patterns = reader.patterns().filter(({ index }) => reader.trips(index).some((trip) => running[trip.service]));
  const served = new Set(patterns.flatMap(({ index }) => reader.calls(index).map((call) => call.stop)));
  const ids = reader.stops().flatMap(({ index, id }) => (served.has(index) ? id : []));
  let state = SEED;
  // Park and Miller's generator.
  const below = (limit: number): number => (state = (state * 48_271) % (2 ** 31 - 1)) % limit;
  return Array.from({ length: PAIRS }, () => ({
    from: ids[below(ids.length)],
    to: ids[below(ids.length)],
    timeS: (HOURS.from * 60 + below((HOURS.until - HOURS.from) * 60)) * 60,
  })).sort((a, b) => a.timeS - b.timeS);
}

async function start(setup: Setup): Promise<Planner> {
  const child = fork(new URL('plan-process.ts', import.meta.url), [JSON.stringify(setup)], {
    execArgv: ['--import', 'tsx', '--expose-gc'],
  });
  const reply = <Reply>(asked?: Question | 'memory'): Promise<Reply> =>
    new Promise((resolve, reject) => {
      child.removeAllListeners('exit').once('exit', () => reject(new Refusal('A planner stopped without answering.')));
      child.once('message', (message) => resolve(message as Reply));
      if (asked) child.send(asked);
    });
  await reply();
  return { ask: reply, extraMb: () => reply('memory'), stop: () => void child.kill() };
}

/** The planners take each question by turns, so that whatever else the machine is doing falls on them alike. */
async function measure(setups: Setup[], questions: Question[]): Promise<Series[]> {
  const all = setups.map((): Series => ({
    openingsMs: [],
    earliest: [],
    list: [],
    arriveBy: [],
    arriveByList: [],
    extraMb: 0,
  }));
  const planners: Planner[] = [];
  try {
    for (let opening = 0; opening < OPENINGS; opening++) {
      for (const [at, setup] of setups.entries()) {
        planners.at(at)?.stop();
        planners[at] = await start(setup);
        all[at].openingsMs.push((await planners[at].ask(questions[0])).cpuMs);
      }
    }
    const kinds = [
      ['earliest', {}],
      ['list', LIST],
      ['arriveBy', { when: 'arrive' }],
      ['arriveByList', { when: 'arrive', ...LIST }],
    ] as const;
    for (const [kind, options] of kinds) {
      const able = [...planners.entries()].filter(([at]) => kind === 'earliest' || !setups[at].isPeer);
      for (const question of questions) {
        for (const [at, planner] of able) all[at][kind].push(await planner.ask({ ...question, ...options }));
      }
      for (const [at, planner] of able) all[at].extraMb = Math.max(all[at].extraMb, await planner.extraMb());
    }
  } finally {
    for (const planner of planners) planner.stop();
  }
  if (all.some(({ earliest }) => foundIn(earliest) === 0)) throw new Refusal('A planner found no journey at all.');
  return all;
}

/** How much smaller the gzipped file is without the table that only planning needs. */
async function extrasKb(bytes: Uint8Array): Promise<number> {
  const database = new (await loadSql()).Database(gunzipSync(bytes));
  const [whole, without] = ['VACUUM', 'DROP TABLE extras; VACUUM'].map(
    (statement) => gzipSync(database.run(statement).export(), { level: 9 }).length,
  );
  database.close();
  return (whole - without) / 1000;
}

const cpuMs = (answers: Answer[], share: number): number =>
  percentile(
    answers.map((answer) => answer.cpuMs),
    share,
  );
const foundIn = (answers: Answer[]): number => answers.filter(({ isFound }) => isFound).length;
const stepsMs = ({ earliest, list, arriveBy, arriveByList }: Series): number[] =>
  [...earliest, ...list, ...arriveBy, ...arriveByList].map(({ longestStepMs }) => longestStepMs);

type Measure = [name: string, of: (series: Series) => number, unit: string, target: string];

const SHARED_MEASURES: Measure[] = [
  ['Earliest arrival, median', ({ earliest }) => cpuMs(earliest, 0.5), 'ms', 'at most 0.05 of the peer'],
  ['Earliest arrival, 95th percentile', ({ earliest }) => cpuMs(earliest, 0.95), 'ms', ''],
  ['Pairs with a journey', ({ earliest }) => foundIn(earliest), 'pairs', ''],
  ['To the first answer', ({ openingsMs }) => percentile(openingsMs, 0.5), 'ms', 'at most 0.33 of the peer'],
  ['Extra memory', ({ extraMb }) => extraMb, 'MB', 'at most 30 MB'],
];
const OWN_MEASURES: Measure[] = [
  ['The list, median', ({ list }) => cpuMs(list, 0.5), 'ms', ''],
  ['The list, 95th percentile', ({ list }) => cpuMs(list, 0.95), 'ms', 'under 150 ms'],
  ['Arrive by, median', ({ arriveBy }) => cpuMs(arriveBy, 0.5), 'ms', ''],
  ['Arrive by, 95th percentile', ({ arriveBy }) => cpuMs(arriveBy, 0.95), 'ms', ''],
  ['The list for arrive by, 95th percentile', ({ arriveByList }) => cpuMs(arriveByList, 0.95), 'ms', 'under 150 ms'],
  ["A question's longest step, 99th percentile", (series) => percentile(stepsMs(series), 0.99), 'ms', 'about 15 ms'],
  ['The longest step of all', (series) => Math.max(...stepsMs(series)), 'ms', ''],
];

function rowsOf(measures: Measure[], series: Series, peer: Series | null, peerName: string): BenchRow[] {
  return measures.map(([measure, of, unit, target]) => {
    return { measure, ours: of(series), peer: peer && of(peer), peerName, unit, target };
  });
}

async function compileTo(path: string, feed: string): Promise<Uint8Array> {
  const { bytes, timetable } = await loadFeed(feed);
  timetable.close();
  await writeFile(path, bytes);
  return bytes;
}

interface Trial {
  zipPath: string;
  folder: string;
  bytes: Uint8Array;
  setup: Setup;
  questions: Question[];
}

async function besidePeer({ zipPath, bytes, setup, questions }: Trial): Promise<BenchRow[]> {
  const paths = await peerFiles(zipPath, DATE);
  const [ours, theirs] = await measure([setup, { ...setup, isPeer: true, paths }], questions);
  const peerKb = gzipSync(Buffer.concat(await Promise.all(paths.map((path) => readFile(path))))).length / 1000;
  const download = { ours: await extrasKb(bytes), peer: peerKb, unit: 'kB', target: 'at most 60 kB' };
  return [
    ...rowsOf(SHARED_MEASURES, ours, theirs, PEER_NAME),
    { measure: 'Extra download', peerName: `${PEER_NAME}, one day`, ...download },
    ...rowsOf(OWN_MEASURES, ours, null, ''),
  ];
}

async function growth({ zipPath, folder, setup, questions }: Trial): Promise<BenchRow[]> {
  printNote(`Planning with ${GROWTH} times the routes and trips…`);
  const [path, feed] = [join(folder, 'larger'), join(folder, 'feed')];
  await writeLargerFeed(zipPath, feed, GROWTH);
  await compileTo(path, feed);
  const [larger, once] = await measure([{ ...setup, paths: [path] }, setup], questions.slice(0, GROWTH_PAIRS));
  return rowsOf([...SHARED_MEASURES, ...OWN_MEASURES], larger, once, 'the feed once').map((row) => {
    return { ...row, measure: `× ${GROWTH}: ${row.measure}`, target: '' };
  });
}

function benchOf(...parts: ((trial: Trial) => Promise<BenchRow[]>)[]): Bench {
  return async ({ sharedDir }) => {
    if (!sharedDir) return [];
    const zipPath = join(sharedDir, 'vancouver', 'translink.zip');
    const folder = await mkdtemp(join(tmpdir(), 'time-your-trip-bench-'));
    try {
      const path = join(folder, 'timetable');
      const bytes = await compileTo(path, zipPath);
      const reader = await openReader(await loadSql(), bytes);
      const setup = { isPeer: false, paths: [path], dayStart: serviceDayStart(reader.feed().zone, DAY) };
      const trial = { zipPath, folder, bytes, setup, questions: questionsFor(reader) };
      reader.close();
      const rows: BenchRow[] = [];
      for (const part of parts) rows.push(...(await part(trial)));
      printNote(`The load average is ${loadavg()[0].toFixed(1)}.`);
      return rows;
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
}

export const bench = benchOf(besidePeer, growth);
export const speedBench = benchOf(besidePeer);
export const growthBench = benchOf(growth);
