import { type Command, InvalidArgumentError } from 'commander';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Journey, JourneyEnd, JourneyLeg, JourneyQuery } from '../../../gtfs/journey/types.ts';
import { WALK_M } from '../../../gtfs/journey/walking.ts';
import { planWithLive } from '../../../gtfs/live/run-news.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { LatLon, Stop, TimetableInfo, Zone } from '../../../gtfs/types.ts';
import { instantIn, type WrittenTime } from '../departures/instant.ts';
import { readSnapshot, stopsNamed } from '../departures/list.ts';
import { localTime, zoneAt } from '../departures/print.ts';
import { parseAt, warnOfDates, warnOfSnapshot } from '../departures/when.ts';
import { loadFeed } from '../feed/load.ts';
import { examples, FEED_HELP, printJsonLines, printLine, printNote, printTable, Refusal } from '../output/index.ts';

/** The changes to weigh grow with the square of it. */
const MAX_WALK_M = 5000;
const POINT = /^\s*([-+]?\d+(?:\.\d+)?)\s*,\s*([-+]?\d+(?:\.\d+)?)\s*$/;

interface PlanOptions {
  id?: boolean;
  at?: WrittenTime;
  arriveBy?: boolean;
  walk: number;
  stepFree?: boolean;
  live?: string;
  ordinaryWeek?: boolean;
  json?: boolean;
}

function parseWalk(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MAX_WALK_M) return Number(text);
  throw new InvalidArgumentError(`Give a number of metres from 0 to ${MAX_WALK_M}.`);
}

function endNamed(timetable: Timetable, name: string, isId: boolean): JourneyEnd {
  const [, lat, lon] = POINT.exec(name)?.map(Number) ?? [];
  if (lat === undefined || timetable.stop(name))
    return { stopIds: stopsNamed(timetable, name, isId).map(({ id }) => id) };
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new Refusal(`"${name}" is not a place on Earth. Give the latitude, then the longitude.`);
}

const idOf = (spot: Stop | LatLon): string => ('id' in spot ? spot.id : `${spot.lat},${spot.lon}`);
const nameOf = (spot: Stop | LatLon): string => ('id' in spot ? spot.feedName : idOf(spot));

function legAsJson(leg: JourneyLeg): object {
  const { kind, departure, arrival } = leg;
  const common = { from: idOf(leg.from), to: idOf(leg.to), departure, arrival };
  if (kind === 'walk') return { kind, ...common };
  const { tripId: trip, date, startS } = leg.trip;
  return { kind, trip, date, ...common, startS, route: leg.route.name, stayOn: leg.stayOn || undefined };
}

function describe(leg: JourneyLeg): string {
  if (leg.kind === 'walk') return `Walk, ${Math.round(leg.distanceM)} m in a straight line`;
  return `${leg.stayOn ? 'Stay on: ' : ''}${leg.route.name} to ${leg.headsign}`;
}

function printJourney({ departure, arrival, vehicles, legs }: Journey, info: TimetableInfo): void {
  const minutes = Math.round((arrival - departure) / MINUTE_MS);
  const how = vehicles === 0 ? 'on foot' : vehicles === 1 ? '1 vehicle' : `${vehicles} vehicles`;
  // A point is on the clock of the stop at the other end of its walk.
  const zoneOf = (...spots: (Stop | LatLon)[]): Zone =>
    zoneAt(
      info,
      spots.find((spot) => 'id' in spot),
    );
  const isElsewhere = legs.some(({ from, to }) => zoneOf(from) !== info.zone || zoneOf(to) !== info.zone);
  const time = (zone: Zone, at: number): string => localTime(zone, at) + (isElsewhere ? ` ${zone.name}` : '');
  const leaves = ({ from, to }: JourneyLeg, at: number): string => time(zoneOf(from, to), at);
  const arrives = ({ from, to }: JourneyLeg, at: number): string => time(zoneOf(to, from), at).slice(11);
  printLine(`${leaves(legs[0], departure)} to ${arrives(legs[legs.length - 1], arrival)}, ${minutes} min, ${how}`);
  printTable(
    ['Leaves', 'From', 'By', 'Arrives', 'At'],
    legs.map((leg) => [
      leaves(leg, leg.departure).slice(11),
      nameOf(leg.from),
      describe(leg),
      arrives(leg, leg.arrival),
      nameOf(leg.to),
    ]),
  );
  printLine('');
}

async function plan(feed: string, from: string, to: string, options: PlanOptions, { args }: Command): Promise<void> {
  const stray = args.find((word) => /^-\D/.test(word)) ?? args.at(3);
  if (stray !== undefined) throw new Refusal(`"${stray}" is not understood. Add --help to see how to use it.`);
  const { timetable } = await loadFeed(feed);
  const info = timetable.info();
  const at = options.at ? instantIn(info.zone, options.at) : Date.now();
  const query: JourneyQuery = {
    from: endNamed(timetable, from, options.id ?? false),
    to: endNamed(timetable, to, options.id ?? false),
    at,
    when: options.arriveBy ? 'arrive' : 'leave',
    walkM: options.walk,
    isStepFree: options.stepFree,
    asPublished: !options.ordinaryWeek,
  };
  const snapshot = options.live === undefined ? null : await readSnapshot(options.live, at);
  if (snapshot) warnOfSnapshot(options.live ?? '', snapshot, timetable, at);
  const journeys = snapshot ? planWithLive(new RunPrediction(snapshot, timetable), query) : timetable.plan(query);
  warnOfDates(info, { from: at, until: at, asPublished: !options.ordinaryWeek });
  if (journeys.length === 0) printNote(`No journey within six hours, with walks of at most ${options.walk} m.`);
  else if (options.json) printJsonLines(journeys.map((journey) => ({ ...journey, legs: journey.legs.map(legAsJson) })));
  else for (const journey of journeys) printJourney(journey, info);
}

export function register(program: Command): void {
  program
    .command('plan')
    .description('List the journeys that the app offers')
    .argument('<feed>', FEED_HELP)
    .argument('<from>', 'the code on a sign, else a stop_id; or LAT,LON')
    .argument('<to>', 'the same')
    .option('--id', 'take each stop as a stop_id')
    .option('--at <instant>', "ISO 8601; with no offset, on the agency's clock (default: now)", parseAt)
    .option('--arrive-by', 'take --at as the latest arrival')
    .option('--walk <metres>', 'the longest of any one walk, in a straight line', parseWalk, WALK_M)
    .option('--step-free', 'leave out the stops and trips that the feed says a wheelchair cannot use')
    .option('--live <file>', 'a GTFS-Realtime file, for delays, cancellations and skipped stops')
    .option('--ordinary-week', "past the timetable's last day, repeat its last ordinary week, as the app does")
    .option('--json', 'one JSON object a line')
    // A southern latitude looks like an option, so `plan` refuses strays itself.
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText(
      'after',
      examples('plan sample 50913 49.31,-123.08', 'plan feed.zip --id A B --at 2026-03-18T09:00 --arrive-by --json'),
    )
    .action(plan);
}
