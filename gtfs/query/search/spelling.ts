// One word, as people spell it on different keyboards. All of these take words that `wordsOf` has folded.

const lettersOf = (from: string, to: string): [string, string][] =>
  [...from].map((letter, index) => [letter, to.split(' ')[index]]);
const LATIN = new Map([
  ...lettersOf('абвгдежзиклмнопрстуфхцчшщыэюя', 'a b v g d e z z i k l m n o p r s t u f h c c s sc i e iu ia'),
  ...lettersOf('ђјљњћџіїєґѕ', 'd i li ni c dz i i ie g dz'),
  ...lettersOf('ъь', ' '),
  ...lettersOf('αβγδεζηθικλμνξοπρστυφχψω', 'a v g d e z i t i k l m n x o p r s t i f c ps o'),
]);

/** What the ways of writing a sound in Latin letters come down to. */
const SOUNDS: [RegExp, string][] = [
  [/shch|sht(?=[aeiou])/g, 'sc'],
  [/t?sch|ch|t[sz]/g, 'c'],
  [/([szt])h/g, '$1'],
  [/kh/g, 'h'],
  [/ph/g, 'f'],
  [/dj/g, 'd'],
  [/w/g, 'v'],
  [/[jy]/g, 'i'],
  [/([aou])e/g, '$1'],
  [/o[ui]/g, 'u'],
  [/^ie/g, 'e'],
  [/(.)\1+/g, '$1'],
];

/** The same for "Mühlhäuser" and "muehlhaeuser", and for "Славија", "slavija" and "slaviya". */
export function soundOf(word: string): string {
  const latin = word.replace(/[\u0370-\u04ff]/g, (letter) => LATIN.get(letter) ?? letter);
  return SOUNDS.reduce((text, [pattern, sound]) => text.replace(pattern, sound), latin);
}

const KANJI_DIGITS = '〇一二三四五六七八九';

function inKanji(digits: string): string {
  const [tens, ones] = [Math.floor(Number(digits) / 10), Number(digits) % 10];
  return `${tens > 1 ? KANJI_DIGITS[tens] : ''}${tens > 0 ? '十' : ''}${ones > 0 ? KANJI_DIGITS[ones] : ''}`;
}

function inDigits(kanji: string): string {
  const [high, low] = kanji.split('十').map((part) => [...part].map((one) => KANJI_DIGITS.indexOf(one)).join(''));
  return low === undefined ? high : `${high || 1}${low || 0}`;
}

/** "本町2丁目" and "本町二丁目". */
export function withOtherNumerals(word: string): string[] {
  if (!/\p{sc=Han}/u.test(word)) return [];
  return [word.replace(/(?<!\d)[1-9]\d?(?!\d)/g, inKanji), word.replace(/[〇一二三四五六七八九十]+/g, inDigits)];
}

/** "Station" and "stop", which Japanese, Chinese and Korean join to the name. */
const STATION_SUFFIX = new RegExp(`(?<=..)(?:${'駅|車站|车站|站|停留所|역|정류장|정류소'.normalize('NFKD')})$`);

export function withoutStationSuffix(word: string): string {
  return word.replace(STATION_SUFFIX, '');
}

function isSubsequence(part: string, whole: string): boolean {
  let found = 0;
  for (const letter of whole) if (letter === part[found]) found++;
  return found === part.length;
}

/** Whether a name's word may stand for a longer typed one: "R." for "rua", "Pde" for "parade", "Marktpl" for "marktplatz". */
export function abbreviates(word: string, typed: string, isDotted: boolean): boolean {
  if (word[0] !== typed[0] || word.length >= typed.length || /\d/.test(word) || !isSubsequence(word, typed))
    return false;
  const isContraction =
    word.length > 1 && word.length <= 4 && word.at(-1) === typed.at(-1) && !/[aeiou]/.test(word.slice(1, -1));
  const hasNoVowels = /^[a-z][b-df-hj-np-tv-xz]+$/.test(word);
  const isCutShort = word.length >= 5 && typed.startsWith(word) && /[b-df-hj-np-tv-xz]$/.test(word);
  return isDotted || isContraction || hasNoVowels || isCutShort;
}
