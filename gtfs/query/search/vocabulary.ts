import { plainNumber, spellingsOf } from './synonyms.ts';
import { abbreviates, soundOf, withoutStationSuffix } from './spelling.ts';
import { dottedWordsOf, isOneSlip, isUnspaced, wordsOf } from './words.ts';

/** How well a typed word fits a word of a name. */
export const FIT = {
  exact: 1,
  start: 0.7,
  sound: 0.65,
  soundStart: 0.45,
  within: 0.4,
  abbreviation: 0.38,
  numberStart: 0.35,
  slip: 0.3,
  slippedStart: 0.2,
};
/** What is left of a fit that goes through another spelling, such as "west" for "W". */
const RESPELT = { whole: 0.97, part: 0.7 };
/** In shorter words, these would match almost anything. */
const MIN_LETTERS = { within: 3, slip: 3, sound: 4, slippedStart: 5 };

function fitter(typed: string): (spelling: string) => number {
  if (/^\d/.test(typed) && !isUnspaced(typed)) {
    const number = plainNumber(typed);
    const halfOrdinal = /^(\d+)[snrt]$/.exec(typed)?.[1];
    return (spelling) => {
      if (spelling === typed) return FIT.exact;
      if (spelling === number) return FIT.exact * RESPELT.whole;
      if (spelling === halfOrdinal) return FIT.start;
      if (spelling.startsWith(typed)) return FIT.numberStart;
      return spelling.includes(typed) && isUnspaced(spelling) ? FIT.within : 0;
    };
  }
  const mayBeWithin = typed.length >= MIN_LETTERS.within || isUnspaced(typed);
  const maySlip = typed.length >= MIN_LETTERS.slip && !/\d/.test(typed);
  const stem = withoutStationSuffix(typed);
  return (spelling) => {
    if (spelling === stem && stem !== typed) return FIT.exact * RESPELT.whole;
    if (spelling.startsWith(typed)) return spelling.length === typed.length ? FIT.exact : FIT.start;
    if (mayBeWithin && spelling.includes(typed)) return FIT.within;
    if (!maySlip) return 0;
    if (isOneSlip(typed, spelling, false)) return FIT.slip;
    return typed.length >= MIN_LETTERS.slippedStart && isOneSlip(typed, spelling, true) ? FIT.slippedStart : 0;
  };
}

/** A bit for each letter that the word has. Letters may share a bit. */
function lettersOf(word: string): number {
  let letters = 0;
  for (let at = 0; at < word.length; at++) letters |= 1 << (word.charCodeAt(at) & 31);
  return letters;
}

/** The quick test that turns most words away: one slip loses one letter at most. */
function lacksTwo(letters: number, wanted: number): boolean {
  const lacked = wanted & ~letters;
  return (lacked & (lacked - 1)) !== 0;
}

/** Every distinct word of every name. A city has few, so a typed word is compared with them all. */
export class Vocabulary {
  private readonly ids = new Map<string, number>();
  private readonly words: string[] = [];
  private readonly respellings: { id: number; spelling: string; letters: number }[] = [];
  /** By word id. */
  private readonly sounds: string[] = [];
  private readonly letters: number[] = [];
  private readonly dotted = new Set<string>();

  /** The ids of a name's words. */
  addAll(name: string): number[] {
    for (const word of dottedWordsOf(name)) this.dotted.add(word);
    return wordsOf(name).map((word) => this.add(word));
  }

  private add(word: string): number {
    let id = this.ids.get(word);
    if (id === undefined) {
      id = this.words.push(word) - 1;
      this.ids.set(word, id);
      this.letters.push(lettersOf(word));
      this.sounds.push(/\d/.test(word) ? '' : soundOf(word));
      for (const spelling of spellingsOf(word)) this.respellings.push({ id, spelling, letters: lettersOf(spelling) });
    }
    return id;
  }

  has(word: string): boolean {
    return this.ids.has(word);
  }

  hasStart(start: string): boolean {
    return this.has(start) || this.words.some((word) => word.startsWith(start));
  }

  /** The words that are this one, in any of its spellings. */
  idsOf(word: string): number[] {
    return [word, ...spellingsOf(word)].flatMap((spelling) => this.ids.get(spelling) ?? []);
  }

  /** By word id. With `isLoose`, also the words that may be short for it, or that begin with its sound. */
  fitsOf(typed: string, isLoose = false): Float64Array {
    const fit = fitter(typed);
    const fits = new Float64Array(this.words.length);
    // A number may be written another way altogether.
    const wanted = /^\d/.test(typed) ? 0 : lettersOf(typed) & lettersOf(withoutStationSuffix(typed));
    for (let id = 0; id < fits.length; id++) if (!lacksTwo(this.letters[id], wanted)) fits[id] = fit(this.words[id]);
    for (const { id, spelling, letters } of this.respellings) {
      if (lacksTwo(letters, wanted)) continue;
      const found = fit(spelling);
      // The middle of a word that the name does not show would be a match that nobody could see.
      if (found === FIT.within && !isUnspaced(spelling)) continue;
      fits[id] = Math.max(fits[id], found * (found > FIT.start ? RESPELT.whole : RESPELT.part));
    }
    const sound = typed.length >= MIN_LETTERS.sound && !/\d/.test(typed) ? soundOf(typed) : null;
    if (sound === null && !isLoose) return fits;
    for (let id = 0; id < fits.length; id++) {
      if (fits[id] > FIT.slip) continue;
      if (this.sounds[id] === sound) fits[id] = FIT.sound;
      else if (!isLoose) continue;
      else if (sound && sound.length >= MIN_LETTERS.within && this.sounds[id].startsWith(sound))
        fits[id] = FIT.soundStart;
      else if (abbreviates(this.words[id], typed, this.dotted.has(this.words[id]))) fits[id] = FIT.abbreviation;
    }
    return fits;
  }
}
