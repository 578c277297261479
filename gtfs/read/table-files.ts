import { FeedError } from '../errors.ts';
import { LIMITS, overLimit } from './limits.ts';
import type { FeedFile } from './source.ts';
import { printable } from './warnings.ts';

const TABLES = [
  'agency.txt',
  'stops.txt',
  'routes.txt',
  'trips.txt',
  'stop_times.txt',
  'calendar.txt',
  'calendar_dates.txt',
  'frequencies.txt',
  'shapes.txt',
  'transfers.txt',
  'feed_info.txt',
  'translations.txt',
  'attributions.txt',
] as const;
export type TableName = (typeof TABLES)[number];

/** Finds the tables, in whichever folder holds them, and whatever the case of their names. */
export function findTableFiles(files: readonly FeedFile[]): Map<TableName, FeedFile> {
  const folders = new Map<string, Map<TableName, FeedFile>>();
  // In this order a .txt replaces a .csv of the same name, and a name in small letters one in capitals.
  const rank = (file: FeedFile): string => `${Number(!/\.(csv|tsv|txt\.txt)$/i.test(file.path))}${file.path}`;
  for (const file of files.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1))) {
    const cut = Math.max(file.path.lastIndexOf('/'), file.path.lastIndexOf('\\')) + 1;
    const [folder, fileName] = [file.path.slice(0, cut), file.path.slice(cut).toLowerCase()];
    const name = TABLES.find((table) => table === fileName.replace(/(\.txt)?\.(txt|csv|tsv)$/, '.txt'));
    if (name) folders.set(folder, (folders.get(folder) ?? new Map<TableName, FeedFile>()).set(name, file));
  }
  if (folders.size === 0) throw noTables(files);

  const whole = [...folders].filter(([, tables]) => tables.has('stop_times.txt'));
  const atTop = whole.find(([folder]) => folder === '');
  if (!atTop && whole.length > 1) throw severalFeeds(whole.map(([folder]) => folder));
  const [, tables] = atTop ?? whole[0] ?? [...folders].reduce((a, b) => (b[1].size > a[1].size ? b : a));
  const sizeBytes = [...tables.values()].reduce((sum, file) => sum + file.sizeBytes, 0);
  if (sizeBytes > LIMITS.unpackedBytes) throw overLimit('Unpacked, the feed', LIMITS.unpackedBytes, 'bytes');
  return tables;
}

function noTables(files: readonly FeedFile[]): FeedError {
  const paths = files.map((file) => file.path);
  const zips = paths.filter((path) => /\.zip$/i.test(path));
  if (zips.length > 1) return severalFeeds(zips);
  if (zips.length === 1) return new FeedError(`This holds a zip, ${listOf(zips)}, and no tables. Use that zip.`);
  const found = paths.length ? `It holds ${listOf(paths)}.` : 'It is empty.';
  return new FeedError(`This is not a GTFS feed: it has no stops.txt, trips.txt or stop_times.txt. ${found}`);
}

function severalFeeds(paths: string[]): FeedError {
  return new FeedError(`This holds several feeds: ${listOf(paths)}. Unpack it, and use one at a time.`);
}

export function listOf(names: readonly string[]): string {
  const shown = names.slice(0, 8).map(printable).join(', ');
  return names.length > 8 ? `${shown} and ${names.length - 8} more` : shown;
}
