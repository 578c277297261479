import type { RouteRecord, StopRecord } from '../../format/records.ts';
import type { Mode } from '../../types.ts';
import { picksUp, type Catalogue } from '../catalogue.ts';
import { Vocabulary } from './vocabulary.ts';

/** Something that search can find by its words. */
export interface Entry {
  kind: 'stop' | 'route';
  index: number;
  /** The name's words in order, then others that it is also known by. */
  wordIds: number[];
  nameLength: number;
  /** From -1 to 1: what settles the order of equal matches. */
  standing: number;
}

export interface SearchIndex {
  vocabulary: Vocabulary;
  entries: Entry[];
}

/** One bit of a number marks each word as used. */
const MAX_WORDS = 31;
const MODE_WORDS: Partial<Record<Mode, string>> = {
  metro: 'metro subway',
  rail: 'train',
  tram: 'tram',
  ferry: 'ferry',
};
const BOUND_WORDS = { north: 'northbound', east: 'eastbound', south: 'southbound', west: 'westbound' };
const ROUTE_STANDING = 0.6;
const DROP_OFF_STANDING = -0.5;

/** By stop index, 1 or 0. */
function boardablePlaces(catalogue: Catalogue): Uint8Array {
  const places = new Uint8Array(catalogue.reader.stopCount());
  for (const { index } of catalogue.reader.patterns()) {
    catalogue.reader.callsOnce(index).forEach((call, callIndex, calls) => {
      if (picksUp(calls, callIndex)) places[catalogue.placeOf(call.stop)] = 1;
    });
  }
  return places;
}

/** Of every route, and of these stops. */
export function buildIndex(catalogue: Catalogue, stops: StopRecord[]): SearchIndex {
  const { reader, habits, translations } = catalogue;
  const vocabulary = new Vocabulary();
  const boardable = stops.length > 0 ? boardablePlaces(catalogue) : [];
  const mostCalls = stops.reduce((most, stop) => Math.max(most, stop.callCount), 1);

  function entryOf(kind: Entry['kind'], index: number, names: string[], standing: number): Entry {
    const [name] = names;
    const wordIds = vocabulary.addAll(name);
    const nameLength = wordIds.length;
    for (let at = 1; at < names.length; at++) {
      if (!names[at] || names[at] === name) continue;
      // A word that another name has twice is needed twice.
      const unmatched = wordIds.slice();
      for (const id of vocabulary.addAll(names[at])) {
        const found = unmatched.indexOf(id);
        if (found < 0) wordIds.push(id);
        else unmatched[found] = -1;
      }
    }
    return { kind, index, wordIds: wordIds.slice(0, MAX_WORDS), nameLength, standing };
  }

  function stopEntry({ index, name: feedName, callCount, isStation }: StopRecord): Entry {
    const { name, direction } = catalogue.naming(index);
    const names = [name, feedName, direction ? BOUND_WORDS[direction] : ''];
    const platformNames = reader.platformsOf(index).map((platform) => reader.stop(platform).name);
    names.push(...platformNames, ...translations.allOf(feedName));
    for (const platformName of platformNames) names.push(...translations.allOf(platformName));
    const busyness = Math.log1p(callCount) / Math.log1p(mostCalls);
    const standing =
      callCount === 0 ? -1 : boardable[index] ? (busyness * 3 + Number(isStation)) / 4 : DROP_OFF_STANDING;
    return entryOf('stop', index, names, standing);
  }

  function routeEntry(record: RouteRecord): Entry {
    const { name, longName, termini = '', mode } = catalogue.route(record.index);
    const names = [
      `${name} ${longName || termini}`,
      ...habits.nicknames(record),
      MODE_WORDS[mode] ?? '',
      ...[record.shortName, record.longName].flatMap(translations.allOf),
    ];
    return entryOf('route', record.index, names, ROUTE_STANDING);
  }

  return { vocabulary, entries: [...catalogue.runningRoutes().map(routeEntry), ...stops.map(stopEntry)] };
}
