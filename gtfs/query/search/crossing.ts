import { distanceM, METRES_PER_DEGREE } from '../../geometry.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Entry, SearchIndex } from './entries.ts';
import { FILLERS } from './synonyms.ts';

const NEAR_CROSSING_M = 300;

/**
 * Stops near where two streets cross, for a corner that no stop is named after, as at a station.
 * They are the stops on either street that are close to one on the other. The words have to be whole.
 */
export function findCrossing({ reader }: Catalogue, { vocabulary, entries }: SearchIndex, words: string[]): Entry[] {
  const joint = words.findIndex((word) => FILLERS.has(word));
  const streets = joint > 0 ? [words.slice(0, joint), words.slice(joint + 1)] : words.map((word) => [word]);
  if (streets.length !== 2 || streets[1].length === 0) return [];

  const [first, second] = streets.map((street) => {
    const wanted = street.map((word) => vocabulary.idsOf(word));
    return entries.filter(
      ({ kind, wordIds }) => kind === 'stop' && wanted.every((ids) => ids.some((id) => wordIds.includes(id))),
    );
  });
  const stops = reader.stops();
  const apartM = new Map<Entry, number>();
  for (const one of first) {
    for (const other of second) {
      const [here, there] = [stops[one.index], stops[other.index]];
      if (Math.abs(here.lat - there.lat) * METRES_PER_DEGREE > NEAR_CROSSING_M) continue;
      const gapM = distanceM(here, there);
      if (gapM > NEAR_CROSSING_M) continue;
      for (const entry of [one, other]) apartM.set(entry, Math.min(gapM, apartM.get(entry) ?? Infinity));
    }
  }
  const doubt = (entry: Entry): number => (apartM.get(entry) ?? 0) / NEAR_CROSSING_M - 2 * entry.standing;
  return [...apartM.keys()].sort((a, b) => doubt(a) - doubt(b));
}
