import { findByMostWords, findByName } from '../query/search/by-name.ts';
import type { Entry, SearchIndex } from '../query/search/entries.ts';
import { FILLERS } from '../query/search/synonyms.ts';
import { FIT, Vocabulary } from '../query/search/vocabulary.ts';
import { wordsOf } from '../query/search/words.ts';
import type { SearchResult } from '../query/types.ts';
import type { MapPlace } from './file.ts';

export type Found = SearchResult | { kind: 'place'; place: MapPlace };

const DEFAULT_LIMIT = 20;
const MAX_QUERY = { characters: 200, words: 16 };
/** One bit of a number marks each word as used. */
const MAX_WORDS = 31;
/** The share of a list that is kept for places, however many stops match. */
const PLACES_SHARE = 0.25;
const DEEPEST_ZOOM = 16;
const CATEGORY_STANDING = { district: 0.5, landmark: 0.2, street: 0 };
/** How well a name answers what was typed. Of two that answer equally, a stop or a route goes before a place. */
const MATCH = { partial: 0, guessed: 1, begun: 2, wholeWords: 3, wholeName: 4 };
/** "Embarcadero" is the whole name of Embarcadero Station. */
const STATION_WORDS = new Set(['station', 'stn']);

function entryOf(vocabulary: Vocabulary, { name, otherNames, category, minZoom }: MapPlace, index: number): Entry {
  const nameIds = vocabulary.addAll(name);
  const otherIds = new Set(otherNames.flatMap((other) => vocabulary.addAll(other)));
  const fame = Math.min(0.5, (DEEPEST_ZOOM - minZoom) / 10);
  return {
    // The rules for names know only stops and routes, and treat both alike.
    kind: 'stop',
    index,
    wordIds: [...nameIds, ...[...otherIds].filter((id) => !nameIds.includes(id))].slice(0, MAX_WORDS),
    nameLength: nameIds.length,
    standing: CATEGORY_STANDING[category] + fame,
  };
}

function namesOf(found: Found): string[] {
  if (found.kind === 'place') return [found.place.name, ...found.place.otherNames];
  if (found.kind === 'route') return [found.route.name, `${found.route.name} ${found.route.longName}`];
  const { name, feedName, code, id } = found.stop;
  const bareName = wordsOf(name).filter((word) => !STATION_WORDS.has(word));
  return [name, feedName, bareName.join(' '), code ?? id];
}

/** Puts stops, routes and places on one scale, `MATCH`, as each list comes only with its order. */
function matchesOf(list: Found[], words: string[]): Map<Found, number> {
  const vocabulary = new Vocabulary();
  const names = list.map((found) => namesOf(found).map((name) => vocabulary.addAll(name)));
  const telling = words.filter((word) => !FILLERS.has(word));
  const terms = (telling.length > 0 ? telling : words).map((word) => vocabulary.fitsOf(word, true));
  const allTerms = words.map((word) => vocabulary.fitsOf(word));
  const matchOf = (wordIds: number[]): number => {
    const worstFit = Math.min(...terms.map((fits) => Math.max(0, ...wordIds.map((id) => fits[id]))));
    if (worstFit <= FIT.start)
      return worstFit > FIT.within ? MATCH.begun : worstFit > 0 ? MATCH.guessed : MATCH.partial;
    return wordIds.every((id) => allTerms.some((fits) => fits[id] > FIT.start)) ? MATCH.wholeName : MATCH.wholeWords;
  };
  return new Map(list.map((found, at) => [found, Math.max(...names[at].map(matchOf))]));
}

/** Searches a street map's places by the same rules as stops. */
export class PlaceFinder {
  readonly #places: MapPlace[];
  readonly #index: SearchIndex;

  constructor(places: MapPlace[]) {
    const vocabulary = new Vocabulary();
    this.#places = places;
    this.#index = { vocabulary, entries: places.map((place, index) => entryOf(vocabulary, place, index)) };
  }

  #find(words: string[], limit: number): Found[] {
    const wanted = { limit, recency: (): number => 0 };
    const whole = findByName(this.#index, words, wanted);
    const entries = whole.length > 0 ? whole : findByMostWords(this.#index, words, wanted);
    return entries.map(({ index }) => ({ kind: 'place', place: this.#places[index] }));
  }

  /** Adds places to what the timetable found for the same text, which keeps its order. */
  among(results: SearchResult[], text: string, limit = DEFAULT_LIMIT): Found[] {
    const words = wordsOf(text.slice(0, MAX_QUERY.characters)).slice(0, MAX_QUERY.words);
    if (words.length === 0) return results;
    const candidates = this.#find(words, Math.max(limit, DEFAULT_LIMIT));
    const matches = matchesOf([...results, ...candidates], words);
    const matchOf = (found: Found): number => matches.get(found) ?? MATCH.partial;

    // Where a stop has the very words, they were not mistyped.
    const leastMatch = results.some((result) => matchOf(result) >= MATCH.wholeWords) ? MATCH.begun : MATCH.partial;
    const keptForPlaces = Math.floor(limit * PLACES_SHARE);
    const goodCount = results.filter((result) => matchOf(result) >= MATCH.begun).length;
    const places = candidates
      .filter((place) => matchOf(place) >= leastMatch)
      .sort((a, b) => matchOf(b) - matchOf(a))
      .slice(0, Math.max(1, keptForPlaces, limit - goodCount));

    const merged: Found[] = results.slice(0, limit - Math.min(keptForPlaces, places.length));
    for (const place of places) {
      merged.splice(merged.findLastIndex((other) => matchOf(other) >= matchOf(place)) + 1, 0, place);
    }
    return merged.slice(0, limit);
  }
}
