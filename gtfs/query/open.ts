import type { SqlJsStatic } from 'sql.js';
import { dateOfDay } from '../clock.ts';
import { openReader } from '../format/reader.ts';
import { fixedLegQueries } from '../journey/fixed-legs.ts';
import { journeyQueries } from '../journey/plan.ts';
import { lazy } from '../memo.ts';
import type { TimetableInfo } from '../types.ts';
import { boardOf } from './board.ts';
import { Catalogue } from './catalogue.ts';
import { connectionQueries } from './connections.ts';
import { courseQueries } from './course.ts';
import { departureQueries } from './departures.ts';
import { findAgainQueries } from './find-again.ts';
import { findHubs, hubQueries } from './hubs.ts';
import { linesNear } from './lines-near.ts';
import { networkOf } from './network.ts';
import { otherRunQueries } from './other-runs.ts';
import { passingQueries } from './passing.ts';
import { routeQueries } from './routes.ts';
import { searchQueries } from './search/search.ts';
import { stopQueries } from './stops.ts';
import { towardsQueries } from './towards.ts';
import type { Timetable } from './types.ts';

/** Of several agencies, the one that runs the most. */
function mainAgency({ reader }: Catalogue): string {
  const { agencies } = reader.feed();
  if (agencies.length === 1) return agencies[0].name;
  const runs = agencies.map(() => 0);
  for (const { route, runCount } of reader.patterns()) runs[reader.routes()[route].agency] += runCount;
  return agencies[runs.indexOf(Math.max(...runs))].name;
}

function infoOf(catalogue: Catalogue): TimetableInfo {
  const { reader, preset, calendar } = catalogue;
  const { agencies, version, zone, firstDay, vouchedDay = Infinity, bounds, centre, isSample, counts } = reader.feed();
  const [attributions, stopZones] = [reader.extra('attributions'), reader.extra('stopZones')];
  return {
    name: preset?.cityName ?? mainAgency(catalogue),
    agencies: agencies.map(({ name, url }) => ({ name, url })),
    ...(attributions && { attributions }),
    feedVersion: version,
    zone,
    ...(stopZones && { stopZones: stopZones.map((record) => record.zone) }),
    firstDate: dateOfDay(firstDay),
    // An end before the first day is left over from an earlier edition.
    lastDate: dateOfDay(Math.min(calendar.lastDay(), vouchedDay < firstDay ? Infinity : vouchedDay)),
    bounds,
    centre,
    isSample,
    presetId: preset?.id ?? null,
    notice: preset?.notice ?? null,
    counts,
  };
}

/**
 * Opens a compiled timetable, gzipped or not. Answers share their stops, routes and lines: do not change them.
 * Names are in the first of `languages` that the feed has.
 */
export async function openTimetable(
  sql: SqlJsStatic,
  bytes: Uint8Array,
  languages: readonly string[] = [],
): Promise<Timetable> {
  const reader = await openReader(sql, bytes);
  const catalogue = new Catalogue(reader, languages);
  const hubs = lazy(() => findHubs(catalogue));
  const feedStops = { ...stopQueries(catalogue), ...findAgainQueries(catalogue), ...searchQueries(catalogue) };
  const timetable: Timetable = {
    info: () => infoOf(catalogue),
    ...feedStops,
    ...hubQueries(catalogue, hubs, feedStops),
    ...departureQueries(catalogue),
    ...connectionQueries(catalogue),
    ...routeQueries(catalogue),
    ...passingQueries(catalogue),
    ...courseQueries(catalogue),
    ...otherRunQueries(catalogue),
    ...towardsQueries(catalogue),
    ...journeyQueries(catalogue),
    ...fixedLegQueries(() => timetable),
    board: (query) => boardOf(catalogue, query),
    linesNear: (query) => linesNear(catalogue, query),
    network: () => networkOf(catalogue, hubs()),
    close: () => reader.close(),
  };
  return timetable;
}
