import initSqlJs from 'sql.js';
import { compileFeed, describeWarning } from '../../gtfs/compile/compile.ts';
import { openReader } from '../../gtfs/format/reader.ts';
import { openTimetable } from '../../gtfs/query/open.ts';
import { textSource, type FeedSource } from '../../gtfs/read/source.ts';

export type FeedFiles = Record<string, string | Uint8Array>;

let loading: ReturnType<typeof initSqlJs> | undefined;
export const testSql = () => (loading ??= initSqlJs());

/** A table from its lines. */
export const table = (...lines: string[]) => `${lines.join('\n')}\n`;

/** Route 7 runs east from Alder by Birch to Cedar, 1.45 km a hop, at 08:00 every day from 2021 to 2030. */
export const baseFeed: Record<string, string> = {
  'agency.txt': table('agency_name,agency_url,agency_timezone', 'Inlet Transit,https://example.org,America/Vancouver'),
  'stops.txt': table(
    'stop_id,stop_code,stop_name,stop_lat,stop_lon',
    'A,101,Alder St,49.26,-123.14',
    'B,102,Birch St,49.26,-123.12',
    'C,103,Cedar St,49.26,-123.10',
  ),
  'routes.txt': table('route_id,route_short_name,route_long_name,route_type', 'r,7,Crosstown,3'),
  'trips.txt': table('route_id,service_id,trip_id,trip_headsign', 'r,s,t1,Café Row'),
  'calendar.txt': table(
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
    's,1,1,1,1,1,1,1,20210101,20301231',
  ),
  'stop_times.txt': table(
    'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
    't1,08:00:00,08:00:00,A,1',
    't1,08:10:00,08:10:00,B,2',
    't1,08:20:00,08:20:00,C,3',
  ),
};

/** The base feed with some tables replaced, or taken out by null. */
export function feedWith(changes: Record<string, string | Uint8Array | null>): FeedFiles {
  return Object.fromEntries(
    Object.entries({ ...baseFeed, ...changes }).filter(([, content]) => content !== null),
  ) as FeedFiles;
}

/** With its warnings as they are printed. */
export async function compileSource(source: FeedSource) {
  const { bytes, warnings } = await compileFeed(source, { sql: await testSql() });
  return { bytes, warnings: warnings.map(describeWarning) };
}

export const compileFiles = (files: FeedFiles) => compileSource(textSource(files));

export async function readerFrom(files: FeedFiles) {
  const { bytes, warnings } = await compileFiles(files);
  return { reader: await openReader(await testSql(), bytes), warnings };
}

export async function timetableFrom(files: FeedFiles) {
  return openTimetable(await testSql(), (await compileFiles(files)).bytes);
}
