import { addTo } from '../../lists.ts';
import { lazy } from '../../memo.ts';
import type { Catalogue } from '../catalogue.ts';
import { labelOf, namedBy } from './labels.ts';

export interface NumberedRoute {
  kind: 'route';
  index: number;
  number: string;
}

const TRAIN_WORDS = new Set(['train', 'tren', 'trem', 'treno', 'trein', 'zug', 'no']);

/** Finds the routes on which a train has the number that the words spell. */
export function numberFinder({ reader }: Catalogue): (words: string[]) => NumberedRoute[] {
  const numbers = lazy(() => {
    const trips = new Map<string, number[]>();
    reader.extra('tripNumbers')?.forEach((number, trip) => {
      if (number) addTo(trips, number, trip);
    });
    return [...trips];
  });
  const labels = lazy(() => numbers().map(([number], place) => labelOf('route', place, number)));
  return (words) =>
    namedBy(
      words.filter((word) => !TRAIN_WORDS.has(word)),
      [labels()],
    ).flatMap((label) => {
      const [number, trips] = numbers()[label.index];
      const routes = new Set(trips.map((trip) => reader.patterns()[reader.trip(trip).pattern].route));
      return [...routes].map((index) => ({ kind: 'route' as const, index, number }));
    });
}
