import type { SqlJsStatic } from 'sql.js';
import { FeedError } from '../errors.ts';
import type { RouteRecord, StationPart, StopRecord, TransferRecord } from '../format/records.ts';
import { writeTimetable } from '../format/writer.ts';
import type { FeedSource } from '../read/source.ts';
import type { FeedWarning } from '../read/warnings.ts';
import type { Bounds } from '../types.ts';
import { readAgencies, readAttributions, readPublication } from './agencies.ts';
import { AreaFeed, dropUnusedTranslations } from './area/feed.ts';
import { checkStopCount } from './area/size.ts';
import { assemble } from './assemble.ts';
import { readServices } from './calendar.ts';
import { indexIds } from './ids.ts';
import { PatternFinder, type FoundPatterns } from './patterns.ts';
import { readRoutes } from './routes.ts';
import { readShapes } from './shapes.ts';
import { checkStopTimes, onlyOnDemand, readStopTimes } from './stop-times.ts';
import { readStops } from './stops.ts';
import { linkTrips } from './successors.ts';
import { readTransfers } from './transfers.ts';
import { readTranslations } from './translations.ts';
import { tripNumbersOf } from './trip-numbers.ts';
import { readFrequencies, readTrips, type TripRow } from './trips.ts';
import { stopZonesOf } from './zone.ts';

export { describeWarning, type FeedWarning } from '../read/warnings.ts';

export interface CompileOptions {
  sql: SqlJsStatic;
  /** From 0 to 1. It never goes back. */
  onProgress?(share: number): void;
  signal?: AbortSignal;
  isSample?: boolean;
  /** Keeps only the stops in it, and each trip from its first call there to its last. */
  area?: Bounds;
  /** Past this many stops, in the area if there is one, a FeedTooLargeError comes before any stop time is read. */
  maxStops?: number;
}

export interface CompiledFeed {
  /** Gzipped, as sent. */
  bytes: Uint8Array;
  warnings: FeedWarning[];
}

/** Where each stage ends, as a share of the whole. */
const PROGRESS = { reading: 0.6, patterns: 0.85, step: 0.005 };

/** Compiles GTFS to one timetable file. Throws a FeedError for a feed that cannot be used. */
export async function compileFeed(source: FeedSource, options: CompileOptions): Promise<CompiledFeed> {
  const report = progressReporter(options);
  report(0);
  const feed = new AreaFeed(await source.files(), (share) => report(share * PROGRESS.reading));
  if (options.maxStops !== undefined) await checkStopCount(feed, options.maxStops, options.area);
  await checkStopTimes(feed);
  const { agencies, zoneName } = await readAgencies(feed);
  const publication = await readPublication(feed);
  if (options.area) await feed.keepOnly(options.area);
  const { stops, stationParts, zoneNames } = await readStops(feed);
  const routes = await readRoutes(feed, agencies);
  const services = await readServices(feed);
  const trips = await readTrips(feed, routes, services);
  const found = await findPatterns(feed, { rows: trips, stops, stationParts, routes }, (share) => {
    report(PROGRESS.reading + share * (PROGRESS.patterns - PROGRESS.reading));
  });
  const translations = await readTranslations(feed, { stops, routes, trips });
  if (translations && options.area) dropUnusedTranslations(translations, { stops, routes, patterns: found.patterns });
  const attributions = await readAttributions(feed);
  const isSample = options.isSample ?? false;
  const contents = assemble(
    { publication, agencies, zoneName, isSample, stops, stationParts, routes, services, found },
    feed.warnings,
  );
  report(PROGRESS.patterns);
  const bytes = writeTimetable(options.sql, {
    ...contents,
    extras: {
      transfers: found.transfers,
      translations,
      attributions,
      stopZones: stopZonesOf(zoneNames, contents.feed),
      tripNumbers: tripNumbersOf(found.trips, routes),
    },
  });
  report(1);
  return { bytes, warnings: feed.warnings.all() };
}

async function findPatterns(
  feed: AreaFeed,
  {
    rows,
    stops,
    stationParts,
    routes,
  }: {
    rows: readonly TripRow[];
    stationParts: StationPart[];
    stops: readonly StopRecord[];
    routes: readonly RouteRecord[];
  },
  onProgress: (share: number) => void,
): Promise<FoundPatterns & { transfers: TransferRecord[] }> {
  const { warnings } = feed;
  const findTrip = indexIds(rows);
  const frequencies = await readFrequencies(feed, findTrip);
  const cuts = feed.cutsOf(rows);
  cuts?.signForTermini();
  cuts?.delayPeriods(frequencies);
  const { links, transfers } = await readTransfers(feed, { stops, routes, rows }, findTrip);
  const findShape = await readShapes(feed);
  const stopTimes = await readStopTimes(feed, findTrip, stops, stationParts);

  const found = new PatternFinder(stops, routes, stopTimes, warnings);
  const tripsByRow = rows.map((row, index) => {
    if (index % 256 === 0) onProgress(index / rows.length);
    const periods = frequencies.get(index);
    if (periods?.length === 0) {
      warnings.add('trips.txt', row.line, 'the trip has no usable row in frequencies.txt, so it is left out', row.id);
      return null;
    }
    const shape = row.shapeId ? findShape(row.shapeId) : null;
    if (row.shapeId && !shape) {
      warnings.add(
        'trips.txt',
        row.line,
        'shape_id is not a usable shape in shapes.txt, so it is ignored',
        row.shapeId,
      );
    }
    return found.add(index, row, shape, periods);
  });
  if (found.trips.length === 0) {
    if (stopTimes.onDemandTrips.size > 0) throw onlyOnDemand();
    const causes = warnings.causesIn('stop_times.txt', 'frequencies.txt');
    throw new FeedError(`stop_times.txt gives no trip two calls that can be used.${causes}`);
  }
  linkTrips(tripsByRow, cuts?.linksWithin(links) ?? links, stops, warnings);
  cuts?.unlinkAtCuts(tripsByRow);
  // Not the finder itself, which holds every stop time.
  return {
    patterns: found.patterns,
    trips: found.trips,
    timings: found.timings,
    misplacedStops: found.misplacedStops,
    transfers,
  };
}

/** Also where cancelling takes effect. */
function progressReporter({ onProgress, signal }: CompileOptions): (share: number) => void {
  let reported = -1;
  return (share) => {
    signal?.throwIfAborted();
    if (share < reported + PROGRESS.step && share < 1) return;
    reported = share;
    onProgress?.(share);
  };
}
