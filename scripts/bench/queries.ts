import { join } from 'node:path';
import { dayNumber, HOUR_MS, MINUTE_MS, serviceDayStart } from '../../gtfs/clock.ts';
import { PlaceFinder } from '../../gtfs/places/search.ts';
import { openTimetable } from '../../gtfs/query/open.ts';
import type { Timetable } from '../../gtfs/query/types.ts';
import type { Stop } from '../../gtfs/types.ts';
import { loadFeed } from '../cli/feed/load.ts';
import { loadSql } from '../cli/feed/sql.ts';
import { readPlaces } from '../cli/site/places.ts';
import { PEER_NAME } from './import-peer.ts';
import { openPeer } from './queries-peer.ts';
import { percentile } from './statistics.ts';
import type { BenchContext, BenchRow } from './types.ts';

const DATE = '20260318';
const STOP_COUNT = 400;
const WINDOW_MIN = 30;
const NEARBY = { radiusM: 250, limit: 20 };
const OPENINGS = 9;

interface Question {
  stop: Stop;
  hour: number;
  typed: string;
}

/** Stops spread evenly through the feed, at hours from 06:00 to 22:00, each with the start of its name. */
function questionsFor(timetable: Timetable): Question[] {
  const stops = timetable
    .network()
    .stops.ids.flatMap((id) => timetable.stop(id) ?? [])
    .filter((stop) => !stop.isStation);
  return Array.from({ length: STOP_COUNT }, (_, index) => {
    const stop = stops[Math.floor((index * stops.length) / STOP_COUNT)];
    return { stop, hour: 6 + (index % 17), typed: stop.name.slice(0, 1 + (index % stop.name.length)) };
  });
}

/** Each question is asked once, so an answer pays for whatever it is the first to read. */
function timesMs(questions: Question[], ask: (question: Question) => unknown[], what: string): number[] {
  let answers = 0;
  const times = questions.map((question) => {
    const started = performance.now();
    answers += ask(question).length;
    return performance.now() - started;
  });
  if (answers === 0) throw new Error(`No question about ${what} had an answer, so there is nothing to time.`);
  return times;
}

export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  const zipPath = join(sharedDir, 'vancouver', 'translink.zip');
  const [sql, { bytes, timetable: reference }] = await Promise.all([loadSql(), loadFeed(zipPath)]);
  const peer = await openPeer(zipPath);
  const places = new PlaceFinder(await readPlaces(join(sharedDir, 'vancouver', 'streets.pmtiles')));
  const questions = questionsFor(reference);
  const dayStart = serviceDayStart(reference.info().zone, dayNumber(DATE));

  const departures = (timetable: Timetable, { stop, hour }: Question): unknown[] => {
    const from = dayStart + hour * HOUR_MS;
    return timetable.departures({ stopId: stop.id, from, until: from + WINDOW_MIN * MINUTE_MS });
  };
  const kinds: [string, typeof departures, (question: Question) => unknown[]][] = [
    ['Departures', departures, ({ stop, hour }) => peer.departures(stop.id, DATE, hour, WINDOW_MIN)],
    ['Search', (timetable, { typed }) => timetable.search(typed), ({ typed }) => peer.search(typed)],
    [
      'Search with hubs and places',
      (timetable, { typed }) => places.among(timetable.searchHubs(typed, []), typed),
      ({ typed }) => peer.search(typed),
    ],
    [
      'Nearby',
      (timetable, { stop }) => timetable.nearby(stop, NEARBY),
      ({ stop }) => peer.nearby(stop, NEARBY.radiusM),
    ],
  ];

  const rows: BenchRow[] = [];
  const row = (measure: string, ours: number, theirs: number | null, target: string): number =>
    rows.push({ measure, ours, peer: theirs, peerName: PEER_NAME, unit: 'ms', target });
  for (const [name, ask, askPeer] of kinds) {
    const timetable = await openTimetable(sql, bytes);
    const ours = timesMs(questions, (question) => ask(timetable, question), name);
    const theirs = timesMs(questions, askPeer, `${name} (${PEER_NAME})`);
    row(
      `${name}, median`,
      percentile(ours, 0.5),
      percentile(theirs, 0.5),
      ask === departures ? 'at least 5 times as fast' : '',
    );
    row(`${name}, 95th percentile`, percentile(ours, 0.95), percentile(theirs, 0.95), 'under 5 ms');
    row(`${name}, the first after opening`, ours[0], theirs[0], '');
    timetable.close();
  }

  const openingsMs: number[] = [];
  for (const question of questions.slice(0, OPENINGS)) {
    const started = performance.now();
    const timetable = await openTimetable(sql, bytes);
    timetable.info();
    departures(timetable, question);
    openingsMs.push(performance.now() - started);
    timetable.close();
  }
  row("From the gzipped file to a stop's departures", percentile(openingsMs, 0.5), null, '');
  reference.close();
  peer.close();
  return rows;
}
