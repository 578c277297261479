/** Latin, Greek and Cyrillic accents, Hebrew and Arabic vowel points, and apostrophes. Other scripts' marks are letters. */
const UNTYPED = /[\u0300-\u036f]|[\u0591-\u05bd\u05bf-\u05c7]|[\u064b-\u065f\u0670]|\u200c|\u200d|[\u0640'’ʼʻ`]/g;

/** Letters that Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  // Arabic and Persian keyboards give different letters for these.
  ي: 'ی',
  ى: 'ی',
  ك: 'ک',
  ة: 'ه',
  ھ: 'ه',
};
const ODD_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
const KATAKANA = /[\u30a1-\u30f6]/g;
const KATAKANA_TO_HIRAGANA = -0x60;
/** Japanese place names are written with any of these between two kanji, or with none. */
const LINKING_KANA = /(?<=\p{sc=Han})(?:[ゖけゕのつ之]|か\u3099)(?=\p{sc=Han}|$)/gu;
/** Arabic, Persian and Devanagari digits, whose zeros are at these code points. */
const OTHER_DIGIT = /[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f]/g;
const OTHER_ZEROS = [0x966, 0x6f0, 0x660];

/** Nothing to fold: ASCII without apostrophes. */
const PLAIN_ASCII = /^[ -&(-_a-~]*$/;

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(UNTYPED, '')
    .replace(ODD_LETTER, (letter) => PLAIN_LETTERS[letter])
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) + KATAKANA_TO_HIRAGANA))
    .replace(LINKING_KANA, '')
    .replace(OTHER_DIGIT, (digit) => {
      const code = digit.charCodeAt(0);
      return String(code - (OTHER_ZEROS.find((zero) => zero <= code) ?? 0));
    });
}

/** The words of a name or a query, without case, accents or punctuation. */
export function wordsOf(text: string): string[] {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return fold(text).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

/** The words that a name writes with a full stop. */
export function dottedWordsOf(name: string): string[] {
  return name.includes('.') ? (name.match(/\p{L}+(?=\.)/gu) ?? []).flatMap(wordsOf) : [];
}

/** Scripts that put no spaces between words, so that a match may start anywhere. */
export function isUnspaced(word: string): boolean {
  return /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u.test(word);
}

/** Whether the rest of `typed` is the rest of `word`, or with `asPrefix` the start of it. */
function restAgrees(typed: string, typedFrom: number, word: string, wordFrom: number, asPrefix: boolean): boolean {
  if (!asPrefix && typed.length - typedFrom !== word.length - wordFrom) return false;
  for (let offset = 0; typedFrom + offset < typed.length; offset++) {
    if (typed[typedFrom + offset] !== word[wordFrom + offset]) return false;
  }
  return true;
}

/** Whether `typed` is `word`, or with `asPrefix` its start, but for one letter wrong, missing, added or swapped. */
export function isOneSlip(typed: string, word: string, asPrefix: boolean): boolean {
  if (word.length < typed.length - 1 || (!asPrefix && word.length > typed.length + 1)) return false;
  let at = 0;
  while (at < typed.length && typed[at] === word[at]) at++;
  const isSwapped = typed[at] === word[at + 1] && typed[at + 1] === word[at];
  return (
    restAgrees(typed, at + 1, word, at + 1, asPrefix) ||
    restAgrees(typed, at, word, at + 1, asPrefix) ||
    restAgrees(typed, at + 1, word, at, asPrefix) ||
    (isSwapped && restAgrees(typed, at + 2, word, at + 2, asPrefix))
  );
}
