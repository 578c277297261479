import * as v from 'valibot';
import { NewerFormatError, upgrade } from '../../../gtfs/migrations.ts';
import { downloadText } from '../../device/download.ts';
import { words } from '../../words/index.ts';
import { keyOf } from './choices.ts';
import { favourites, namedPlaces } from './list.ts';
import { withNewPlaces } from './named-places.ts';
import { SAVED_FORMAT_VERSION, SAVED_MIGRATIONS, type NamedPlace, type Saved } from './types.ts';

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

const place = v.object({
  city,
  name: v.pipe(v.string(), v.trim(), v.nonEmpty()),
  lat: v.pipe(v.number(), v.minValue(-90), v.maxValue(90)),
  lon: v.pipe(v.number(), v.minValue(-180), v.maxValue(180)),
  stop: v.optional(stop),
});

const envelope = v.looseObject({ kind: v.literal(FILE_KIND), version: v.number() });
const contents = v.object({ items: v.array(v.unknown()), places: v.optional(v.array(v.unknown())) });

export type FavouritesFile =
  { problem: 'not-favourites' | 'newer' } | { items: Saved[]; places?: NamedPlace[]; unreadableCount: number };

function readable<Item>(schema: v.GenericSchema<unknown, Item>, listed: unknown[]): Item[] {
  return listed.map((one) => v.safeParse(schema, one)).flatMap((one) => (one.success ? [one.output] : []));
}

export function writeFavouritesFile(items: Saved[], places?: NamedPlace[]): string {
  return JSON.stringify({ kind: FILE_KIND, version: SAVED_FORMAT_VERSION, items, places }, null, 2);
}

export function readFavouritesFile(text: string): FavouritesFile {
  try {
    const file = v.parse(v.pipe(v.string(), v.trim(), v.parseJson(), envelope), text);
    const listed = v.parse(contents, upgrade(SAVED_MIGRATIONS, file.version, file));
    const items = readable(item, listed.items);
    const places = listed.places && readable(place, listed.places);
    const listedCount = listed.items.length + (listed.places?.length ?? 0);
    return { items, places, unreadableCount: listedCount - items.length - (places?.length ?? 0) };
  } catch (error) {
    return { problem: error instanceof NewerFormatError ? 'newer' : 'not-favourites' };
  }
}

/** Importing only ever adds. */
export function merged(existing: Saved[], imported: Saved[]): Saved[] {
  const keys = new Set(existing.map(keyOf));
  return [...existing, ...imported.filter((one) => !keys.has(keyOf(one)) && keys.add(keyOf(one)))];
}

export function savedCount(): number {
  return favourites.all.value.length + namedPlaces.all.value.length;
}

export function exportFavourites(): void {
  const places = namedPlaces.all.value.length > 0 ? namedPlaces.all.value : undefined;
  downloadText('time-your-trip-favourites.json', writeFavouritesFile(favourites.all.value, places), 'application/json');
}

/** Returns what to tell the rider. */
export async function importFavourites(file: File): Promise<string> {
  const text = words.value.favourites;
  try {
    const read = readFavouritesFile(file.size > LARGEST_FILE_BYTES ? '' : await file.text());
    if ('problem' in read) return text.importProblems[read.problem];
    const countBefore = savedCount();
    await favourites.change((items) => merged(items, read.items));
    if (read.places) await namedPlaces.change((places) => withNewPlaces(places, read.places ?? []));
    return text.imported(savedCount() - countBefore, read.unreadableCount);
  } catch {
    return text.saveFailed;
  }
}
