import { type Command, InvalidArgumentError } from 'commander';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Stop } from '../../../gtfs/types.ts';
import { instantIn, type WrittenTime } from '../departures/instant.ts';
import { listDepartures, readSnapshot, stopsNamed, type Window } from '../departures/list.ts';
import { localTime, printDeparturesAsJson, printDeparturesAsTable } from '../departures/print.ts';
import { parseAt, warnOfDates, warnOfSnapshot } from '../departures/when.ts';
import { loadFeed } from '../feed/load.ts';
import { examples, FEED_HELP, printNote } from '../output/index.ts';

const MAX_MINUTES = 366 * 24 * 60;

interface DeparturesOptions {
  id?: boolean;
  at?: WrittenTime;
  minutes: number;
  live?: string;
  ordinaryWeek?: boolean;
  json?: boolean;
}

function parseMinutes(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MAX_MINUTES) return Number(text);
  throw new InvalidArgumentError(`Give a number of minutes from 0 to ${MAX_MINUTES}, which is a year.`);
}

function noteNone(timetable: Timetable, stops: Stop[], { from, until, asPublished }: Window): void {
  const { zone, lastDate } = timetable.info();
  const nextAts = stops
    .flatMap(({ id }) => timetable.nextDepartures({ stopId: id, from, limit: 1 }))
    .filter(({ trip }) => !asPublished || trip.date <= lastDate)
    .map((one) => one.scheduled);
  const next = nextAts.length > 0 ? ` The next is at ${localTime(zone, Math.min(...nextAts))}.` : '';
  printNote(`No departures in the ${(until - from) / MINUTE_MS} minutes from ${localTime(zone, from)}.${next}`);
}

async function departures(feed: string, names: string[], options: DeparturesOptions): Promise<void> {
  const { timetable } = await loadFeed(feed);
  const stops = names.flatMap((name) => stopsNamed(timetable, name, options.id ?? false));
  const from = options.at ? instantIn(timetable.info().zone, options.at) : Date.now();
  let forecast: RunPrediction | null = null;
  if (options.live !== undefined) {
    forecast = new RunPrediction(await readSnapshot(options.live, from), timetable);
    warnOfSnapshot(options.live, forecast.snapshot, timetable, from);
  }
  const window = { from, until: from + Math.round(options.minutes * MINUTE_MS), asPublished: !options.ordinaryWeek };
  const listed = listDepartures(timetable, forecast, stops, window);
  warnOfDates(timetable.info(), window);
  if (listed.length === 0) noteNone(timetable, stops, window);
  else if (options.json) printDeparturesAsJson(listed);
  else printDeparturesAsTable(listed, timetable);
}

export function register(program: Command): void {
  program
    .command('departures')
    .description('List what a rider can board at a stop, soonest first')
    .argument('<feed>', FEED_HELP)
    .argument('<stop...>', 'the code on the sign, else a stop_id; a station stands for its platforms')
    .option('--id', 'take each stop as a stop_id')
    .option('--at <instant>', "ISO 8601; with no offset, on the agency's clock (default: now)", parseAt)
    .option('--minutes <count>', 'how far ahead to look', parseMinutes, 30)
    .option('--live <file>', 'a GTFS-Realtime file of trip updates, for expected times')
    .option('--ordinary-week', "past the timetable's last day, repeat its last ordinary week, as the app does")
    .option('--json', 'one JSON object a line')
    .addHelpText(
      'after',
      examples(
        'departures sample 50913',
        'departures feed.zip 50913 --at 2026-03-18T08:07 --minutes 60',
        'departures feed.zip --id 11606 --live trip-updates.pb --json',
      ),
    )
    .action(departures);
}
