import type { Catalogue } from '../catalogue.ts';
import { lazy } from '../../memo.ts';
import type { Route } from '../../types.ts';
import type { RecentChoices, SearchResult, Timetable } from '../types.ts';
import { findByMostWords, findByName, type Wanted } from './by-name.ts';
import { numberFinder } from './by-number.ts';
import { findCrossing } from './crossing.ts';
import { buildIndex, type Entry } from './entries.ts';
import { begunBy, labelOf, namedBy, type Label } from './labels.ts';
import { wordsOf } from './words.ts';

type Found = Pick<Entry, 'kind' | 'index'>;

const DEFAULT_LIMIT = 20;
/** "4" may be the start of route 41, but is as likely 4th Avenue. */
const MAX_BEGUN_ROUTES = 3;
/** No name is longer, and a pasted page should not hold up the worker. */
const MAX_QUERY = { characters: 200, words: 16 };
const ROUTE_START = /^\p{L}?\d+$/u;
/** Fewer digits than this begin too many codes to be of use. */
const CODE_START = /^\p{L}*\d{3,}$/u;

function queryWords(text: string): string[] {
  return wordsOf(text.slice(0, MAX_QUERY.characters)).slice(0, MAX_QUERY.words);
}

function distinct(found: Found[]): Found[] {
  return [...new Map(found.map((one) => [`${one.kind} ${one.index}`, one])).values()];
}

function recencyOf(catalogue: Catalogue, { stopIds, routeIds }: RecentChoices): (found: Found) => number {
  const { reader } = catalogue;
  const stops = stopIds.flatMap((id) => reader.findStop(id) ?? []).map(({ index }) => catalogue.placeOf(index));
  const routes = routeIds.flatMap((id) => reader.findRoute(id)?.index ?? []);
  return ({ kind, index }) => {
    const place = (kind === 'stop' ? stops : routes).indexOf(index);
    return place < 0 ? 0 : stops.length + routes.length - place;
  };
}

export function searchQueries(catalogue: Catalogue): Pick<Timetable, 'search' | 'searchRoutes' | 'prepareSearch'> {
  const { reader } = catalogue;
  const routeIndex = lazy(() => buildIndex(catalogue, []));
  const wholeIndex = lazy(() =>
    buildIndex(
      catalogue,
      reader.stops().filter((stop) => stop.station === null),
    ),
  );

  const findByNumber = numberFinder(catalogue);
  const routeNames = lazy(() =>
    catalogue.runningRoutes().map(({ index }) => labelOf('route', index, catalogue.route(index).name)),
  );
  const codes = lazy((): Label[] =>
    reader
      .stops()
      .filter(({ code, station }) => code !== null && (station === null || reader.stop(station).code !== code))
      .sort((a, b) => b.callCount - a.callCount)
      .map(({ index, code }) => labelOf('stop', index, code ?? '')),
  );
  // Where a feed has no codes, the number on the sign is often the id.
  const ids = lazy(() => (codes().length > 0 ? [] : reader.stops().map(({ index, id }) => labelOf('stop', index, id))));

  /** Names that differ only in accents or punctuation match alike, so the very spelling goes first. */
  function speltFirst(found: Entry[], text: string): Entry[] {
    const isSpelt = ({ kind, index }: Entry): boolean => kind === 'stop' && reader.stop(index).name === text.trim();
    return [...found.filter(isSpelt), ...found];
  }

  function nextBest(words: string[], wanted: Wanted): Entry[] {
    const crossing = findCrossing(catalogue, wholeIndex(), words);
    const isCode = namedBy(words, [codes(), routeNames()]).length > 0;
    return crossing.length > 0 || isCode ? crossing : findByMostWords(wholeIndex(), words, wanted);
  }

  return {
    prepareSearch() {
      codes();
      findByNumber([]);
      wholeIndex();
    },

    search(text, limit = DEFAULT_LIMIT, recent = { stopIds: [], routeIds: [] }): SearchResult[] {
      const words = queryWords(text);
      if (words.length === 0) return [];
      const recency = recencyOf(catalogue, recent);
      const recentFirst = (list: Found[], most: number): Found[] =>
        list.sort((a, b) => recency(b) - recency(a)).slice(0, most);

      const phrase = words.join(' ');
      const byName = speltFirst(findByName(wholeIndex(), words, { limit, recency }), text);
      const numbered = findByNumber(words);
      const inexact = [
        ...recentFirst(ROUTE_START.test(phrase) ? begunBy(words, routeNames()) : [], MAX_BEGUN_ROUTES),
        ...(byName.length + numbered.length > 0 ? byName : nextBest(words, { limit, recency })),
        ...(CODE_START.test(phrase) ? begunBy(words, codes()) : []),
      ];
      const routeFound = (index: number): Route => {
        const foundNumber = numbered.find((one) => one.index === index)?.number;
        return { ...catalogue.route(index), ...(foundNumber && { foundNumber }) };
      };
      const found = [
        ...namedBy(words, [codes(), routeNames()]),
        ...numbered,
        ...namedBy(words, [ids()]),
        ...recentFirst(inexact, Infinity),
      ];
      return distinct(found)
        .slice(0, limit)
        .map(({ kind, index }) =>
          kind === 'stop' ? { kind, stop: catalogue.servedStop(index) } : { kind, route: routeFound(index) },
        );
    },

    searchRoutes(text) {
      const words = queryWords(text);
      const found = [
        ...namedBy(words, [routeNames()]),
        ...begunBy(words, routeNames()),
        ...(words.length > 0 ? findByName(routeIndex(), words, { limit: Infinity, recency: () => 0 }) : []),
      ];
      return distinct(found).map(({ index }) => catalogue.route(index));
    },
  };
}
