import { Best } from '../best.ts';
import type { Entry, SearchIndex } from './entries.ts';
import { FILLERS, KIND_WORDS } from './synonyms.ts';
import { FIT } from './vocabulary.ts';

/** What each sign of a good match adds to the mean fit of the typed words. */
const WORTH = { inOrder: 0.15, leading: 0.06, wholeName: 0.12, standing: 0.15, recency: 10 };
/** A word that the name does not show counts for less. */
const OTHER_NAME_SHARE = 0.8;
/** Each one tried costs a search. */
const MAX_WORDS_LEFT_OUT = 5;

export interface Wanted {
  limit: number;
  isLoose?: boolean;
  /** Zero for what the rider has not chosen lately, else 1 or more, the latest highest. */
  recency(entry: Entry): number;
}

interface Term {
  /** Its place in the query. */
  place: number;
  fits: Float64Array;
  isNeeded: boolean;
}

/** Every entry's words end to end, and where each entry's start: far quicker to run through than the entries. */
interface PackedWords {
  allWordIds: Int32Array;
  starts: Int32Array;
}

const packedWords = new WeakMap<Entry[], PackedWords>();

function pack(entries: Entry[]): PackedWords {
  const starts = new Int32Array(entries.length + 1);
  entries.forEach(({ wordIds }, at) => (starts[at + 1] = starts[at] + wordIds.length));
  const packed = { allWordIds: new Int32Array(starts[entries.length]), starts };
  entries.forEach(({ wordIds }, at) => packed.allWordIds.set(wordIds, starts[at]));
  packedWords.set(entries, packed);
  return packed;
}

/** The quick test that turns most entries away, in plain loops as it runs for every stop on every key. */
function fittingAll({ entries }: SearchIndex, needed: Float64Array[]): Entry[] {
  const { allWordIds, starts } = packedWords.get(entries) ?? pack(entries);
  const fitting: Entry[] = [];
  for (let entry = 0; entry < entries.length; entry++) {
    const end = starts[entry + 1];
    let term = 0;
    for (; term < needed.length; term++) {
      const fits = needed[term];
      let at = starts[entry];
      while (at < end && fits[allWordIds[at]] === 0) at++;
      if (at === end) break;
    }
    if (term === needed.length) fitting.push(entries[entry]);
  }
  return fitting;
}

/** Gives each term a word of its own, and notes which in `positions`. Zero where a needed term has none. */
function scoreOf({ wordIds, nameLength, standing }: Entry, terms: Term[], positions: Int8Array): number {
  let used = 0;
  let fitSum = 0;
  let inName = 0;
  positions.fill(-1);
  for (const { place, fits, isNeeded } of terms) {
    let bestFit = 0;
    let best = -1;
    for (let position = 0; position < wordIds.length; position++) {
      const fit = fits[wordIds[position]] * (position < nameLength ? 1 : OTHER_NAME_SHARE);
      if (fit === 0 || used & (1 << position)) continue;
      if (fit > bestFit || (fit === bestFit && positions[place - 1] === position - 1)) {
        bestFit = fit;
        best = position;
      }
    }
    if (best < 0 && isNeeded) return 0;
    if (best < 0 || (!isNeeded && bestFit <= FIT.within)) continue;
    used |= 1 << best;
    positions[place] = best;
    fitSum += bestFit;
    if (best < nameLength) inName++;
  }

  let inOrder = 0;
  for (let place = 1; place < positions.length; place++) {
    if (positions[place - 1] < 0 || positions[place] >= nameLength) continue;
    const step = positions[place] - positions[place - 1];
    inOrder += step === 1 ? 1 : step > 1 ? 0.3 : 0;
  }
  return (
    fitSum / terms.length +
    (WORTH.inOrder * inOrder) / Math.max(1, terms.length - 1) +
    (positions[0] === 0 ? WORTH.leading : 0) +
    (WORTH.wholeName * inName) / Math.max(1, nameLength) +
    WORTH.standing * (standing + 1)
  );
}

function rank(
  index: SearchIndex,
  words: string[],
  optional: Set<string>[],
  { limit, recency, isLoose }: Wanted,
): Entry[] {
  const isOptional = (word: string): boolean => optional.some((set) => set.has(word));
  const areAllOptional = words.every(isOptional);
  // Long words choose first, so that a short one does not take the only word that a long one fits.
  const terms = words
    .map((word, place) => ({
      place,
      fits: index.vocabulary.fitsOf(word, isLoose),
      isNeeded: areAllOptional || !isOptional(word),
    }))
    .sort((a, b) => Number(b.isNeeded) - Number(a.isNeeded) || words[b.place].length - words[a.place].length);
  const positions = new Int8Array(words.length);
  const needed = terms.filter(({ isNeeded }) => isNeeded).map(({ fits }) => fits);

  const [complete, sure, slipped] = [0, 1, 2].map(() => new Best<Entry>(limit));
  const hasOptional = terms.some(({ isNeeded }) => !isNeeded);
  let hasWholeWords = false;
  for (const entry of fittingAll(index, needed)) {
    const match = scoreOf(entry, terms, positions);
    if (match === 0) continue;
    const score = match + WORTH.recency * recency(entry);
    let worstFit = FIT.exact;
    for (const { place, fits, isNeeded } of terms) {
      if (isNeeded) worstFit = Math.min(worstFit, fits[entry.wordIds[positions[place]]]);
    }
    hasWholeWords ||= worstFit > FIT.start;
    const best = worstFit > FIT.slip ? sure : slipped;
    if (score > best.threshold) best.offer(entry, score);
    if (hasOptional && worstFit > FIT.start && !positions.includes(-1)) complete.offer(entry, score);
  }
  // "B line" is a name, not every word that starts with a B.
  if (complete.items.length > 0) return complete.items;
  // Words that are all in one name were not mistyped.
  return hasWholeWords ? sure.items : [...sure.items, ...slipped.items].slice(0, limit);
}

/** The query with one space taken out, or one put in. */
function respaced({ vocabulary }: SearchIndex, words: string[]): string[][] {
  return words.flatMap((word, place) => {
    const joined = word + (words[place + 1] ?? '');
    const joins = joined !== word && vocabulary.has(joined) ? [words.toSpliced(place, 2, joined)] : [];
    const cuts = Array.from(word, (_, at) => [word.slice(0, at), word.slice(at)]);
    const splits = /^\d+$/.test(word) ? [] : cuts.filter((halves) => halves.every((half) => vocabulary.has(half)));
    return [...joins, ...splits.map((halves) => words.toSpliced(place, 1, ...halves))];
  });
}

/** Entries that have every typed word, in any order, best first. */
export function findByName(index: SearchIndex, words: string[], wanted: Wanted): Entry[] {
  const asTyped = rank(index, words, [FILLERS], wanted);
  const isSpelt = words.every((word) => index.vocabulary.hasStart(word) || FILLERS.has(word));
  if (asTyped.length > 0 && isSpelt) return asTyped;

  const others = respaced(index, words)
    .slice(0, 3)
    .flatMap((other) => rank(index, other, [], wanted));
  const guessed = others.length === 0 ? rank(index, words, [FILLERS], { ...wanted, isLoose: true }) : [];
  const found = [...new Set([...asTyped, ...others, ...guessed])].slice(0, wanted.limit);
  if (found.length > 0 || !words.some((word) => KIND_WORDS.has(word))) return found;
  return rank(index, words, [FILLERS, KIND_WORDS], wanted);
}

/** For when nothing has every word. The one left out is a word that no name has, or else the last that will do. */
export function findByMostWords(index: SearchIndex, words: string[], wanted: Wanted): Entry[] {
  const isTelling = (word: string): boolean => !FILLERS.has(word) && !KIND_WORDS.has(word) && word.length > 1;
  const known = words.filter((word) => index.vocabulary.hasStart(word) || index.vocabulary.idsOf(word).length > 0);
  const choices = known.length < words.length ? [known] : words.map((_, place) => words.toSpliced(place, 1)).reverse();
  for (const rest of choices.filter((choice) => choice.some(isTelling)).slice(0, MAX_WORDS_LEFT_OUT)) {
    const found = rank(index, rest, [FILLERS, KIND_WORDS], wanted);
    if (found.length > 0) return found;
  }
  return [];
}
