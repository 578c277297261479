import type { RouteRecord, StopRecord, TranslationsRecord } from '../format/records.ts';
import { compareIds } from '../format/trip-ids.ts';
import type { Feed } from '../read/feed.ts';
import { indexIds } from './ids.ts';
import type { TripRow } from './trips.ts';

/** `trans_id` and `lang` are from the format that came before the standard's. */
const TRANSLATIONS = {
  file: 'translations.txt',
  columns: ['table_name', 'field_name', 'language', 'translation', 'record_id', 'field_value', 'trans_id', 'lang'],
  required: ['translation', ['language', 'lang']],
  need: 'extra',
} as const;
const FEED_LANGUAGE = { file: 'feed_info.txt', columns: ['feed_lang'], required: [], need: 'extra' } as const;
const AGENCY_LANGUAGE = { file: 'agency.txt', columns: ['agency_lang'], required: [], need: 'extra' } as const;

interface Named {
  stops: readonly StopRecord[];
  routes: readonly RouteRecord[];
  trips: readonly TripRow[];
}

const tagOf = (text: string): string => text.toLowerCase().replaceAll('_', '-');

/** Kept by text and not by id, since a name is also a sign, a station's and its platforms'. */
export async function readTranslations(
  feed: Feed,
  { stops, routes, trips }: Named,
): Promise<TranslationsRecord | undefined> {
  if (!feed.has('translations.txt')) return undefined;
  const [findStop, findRoute, findTrip] = [stops, routes, trips].map(indexIds);
  const textsById = new Map<string, (id: string) => string | undefined>([
    ['stop_name', (id) => stops[findStop(id)]?.name],
    ['route_short_name', (id) => routes[findRoute(id)]?.shortName],
    ['route_long_name', (id) => routes[findRoute(id)]?.longName],
    ['trip_headsign', (id) => trips[findTrip(id)]?.headsign],
    ['stop_headsign', () => undefined],
  ]);
  const languages = new Map<string, Map<string, string>>();
  await feed.read(TRANSLATIONS, (columns, row) => () => {
    const textOf = textsById.get(row.text(columns.field_name));
    const given = textOf
      ? row.name(columns.field_value) || textOf(row.text(columns.record_id))
      : row.name(columns.trans_id);
    const [tag, translated] = [
      tagOf(row.text(columns.language) || row.text(columns.lang)),
      row.name(columns.translation),
    ];
    if (!given || !tag || !translated) return;
    const pairs = languages.get(tag) ?? new Map<string, string>();
    // The same one is kept whatever the order of the rows.
    if (compareIds(translated, pairs.get(given) ?? translated) <= 0) languages.set(tag, pairs.set(given, translated));
  });
  const said: string[][] = [[], []];
  await feed.preview(FEED_LANGUAGE, (columns, row) => () => void said[0].push(row.text(columns.feed_lang)));
  await feed.preview(AGENCY_LANGUAGE, (columns, row) => () => void said[1].push(row.text(columns.agency_lang)));
  const byFirst = <Value>(map: Map<string, Value>): [string, Value][] => [...map].sort(([a], [b]) => compareIds(a, b));
  return {
    language: tagOf(said.flatMap((tags) => tags.sort()).find(Boolean) ?? ''),
    languages: byFirst(languages).map(([tag, pairs]) => [tag, byFirst(pairs).filter(([own, other]) => own !== other)]),
  };
}
