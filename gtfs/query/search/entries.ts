import type { RouteRecord, StopRecord } from '../../format/records.ts';
import type { Catalogue } from '../catalogue.ts';
import { Vocabulary } from './vocabulary.ts';
import { wordsOf } from './words.ts';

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
const ROUTE_STANDING = 0.6;

/** Of every route, and of these stops. */
export function buildIndex(catalogue: Catalogue, stops: StopRecord[]): SearchIndex {
  const { reader, habits } = catalogue;
  const vocabulary = new Vocabulary();
  const mostCalls = stops.reduce((most, stop) => Math.max(most, stop.callCount), 1);

  function wordsFor(name: string, otherNames: string[]): Pick<Entry, 'wordIds' | 'nameLength'> {
    const words = wordsOf(name);
    const others = new Set(wordsOf(otherNames.join(' ')).filter((word) => !words.includes(word)));
    const wordIds = [...words, ...others].slice(0, MAX_WORDS).map((word) => vocabulary.add(word));
    return { wordIds, nameLength: words.length };
  }

  function stopEntry({ index, callCount, isStation, bearingDeg }: StopRecord): Entry {
    const { name, feedName, direction } = catalogue.stop(index);
    const platformNames = reader.platformsOf(index).map((platform) => reader.stops()[platform].name);
    const busyness = Math.log1p(callCount) / Math.log1p(mostCalls);
    // Any stop that a vehicle leaves has a bearing, or two opposite ones, so few stops need asking.
    const canBoard = bearingDeg !== null || catalogue.canBoard(index);
    return {
      kind: 'stop',
      index,
      ...wordsFor(name, [feedName, direction ? `${direction}bound` : '', ...platformNames]),
      standing: callCount === 0 ? -1 : canBoard ? (busyness * 3 + Number(isStation)) / 4 : 0,
    };
  }

  function routeEntry(record: RouteRecord): Entry {
    const { name, longName } = catalogue.route(record.index);
    const words = wordsFor(`${name} ${longName}`, habits.nicknames(record));
    return { kind: 'route', index: record.index, ...words, standing: ROUTE_STANDING };
  }

  return { vocabulary, entries: [...catalogue.runningRoutes().map(routeEntry), ...stops.map(stopEntry)] };
}
