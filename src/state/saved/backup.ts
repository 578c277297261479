import * as v from 'valibot';
import { NewerFormatError, upgrade } from '../../../gtfs/migrations.ts';
import { downloadText } from '../../device/download.ts';
import { words } from '../../words/index.ts';
import { keyOf } from './choices.ts';
import { favourites } from './list.ts';
import { SAVED_FORMAT_VERSION, SAVED_MIGRATIONS, type Saved } from './types.ts';

const FILE_KIND = 'time-your-trip-favourites';
/** Far more than anyone's favourites, and little enough to read at once. */
const LARGEST_FILE_BYTES = 5_000_000;

const stop = v.object({
  id: v.string(),
  code: v.nullable(v.string()),
  feedName: v.string(),
  name: v.string(),
  direction: v.nullable(v.picklist(['north', 'east', 'south', 'west'])),
  lat: v.number(),
  lon: v.number(),
});

const route = v.object({
  id: v.string(),
  name: v.string(),
  longName: v.string(),
  mode: v.picklist(['bus', 'tram', 'metro', 'rail', 'ferry', 'cable', 'other']),
  color: v.nullable(v.pipe(v.string(), v.regex(/^#[\da-f]{6}$/i))),
});

const city = v.object({ id: v.string(), name: v.string() });

const item = v.variant('kind', [
  v.object({ kind: v.literal('stop'), city, stop }),
  v.object({ kind: v.literal('route'), city, route }),
  v.object({ kind: v.literal('bus'), city, stop, route, headsign: v.string() }),
  v.object({
    kind: v.literal('trip'),
    city,
    legs: v.pipe(v.array(v.object({ from: stop, route, to: stop })), v.nonEmpty()),
  }),
]);

const envelope = v.looseObject({ kind: v.literal(FILE_KIND), version: v.number() });
const contents = v.object({ items: v.array(v.unknown()) });

export type FavouritesFile = { problem: 'not-favourites' | 'newer' } | { items: Saved[]; unreadableCount: number };

export function writeFavouritesFile(items: Saved[]): string {
  return JSON.stringify({ kind: FILE_KIND, version: SAVED_FORMAT_VERSION, items }, null, 2);
}

export function readFavouritesFile(text: string): FavouritesFile {
  try {
    const file = v.parse(v.pipe(v.string(), v.trim(), v.parseJson(), envelope), text);
    const listed = v.parse(contents, upgrade(SAVED_MIGRATIONS, file.version, file)).items;
    const items = listed.map((one) => v.safeParse(item, one)).flatMap((one) => (one.success ? [one.output] : []));
    return { items, unreadableCount: listed.length - items.length };
  } catch (error) {
    return { problem: error instanceof NewerFormatError ? 'newer' : 'not-favourites' };
  }
}

/** Importing only ever adds. */
export function merged(existing: Saved[], imported: Saved[]): Saved[] {
  const keys = new Set(existing.map(keyOf));
  return [...existing, ...imported.filter((one) => !keys.has(keyOf(one)) && keys.add(keyOf(one)))];
}

export function exportFavourites(): void {
  downloadText('time-your-trip-favourites.json', writeFavouritesFile(favourites.all.value), 'application/json');
}

/** Returns what to tell the rider. */
export async function importFavourites(file: File): Promise<string> {
  const text = words.value.favourites;
  try {
    const read = readFavouritesFile(file.size > LARGEST_FILE_BYTES ? '' : await file.text());
    if ('problem' in read) return text.importProblems[read.problem];
    const countBefore = favourites.all.value.length;
    await favourites.change((items) => merged(items, read.items));
    return text.imported(favourites.all.value.length - countBefore, read.unreadableCount);
  } catch {
    return text.saveFailed;
  }
}
