import { withOtherNumerals } from './spelling.ts';

/** Kinds of street and stop. Riders often get these wrong, so a search that finds nothing is tried without them. */
const KINDS = [
  'street st',
  'avenue ave av avenida avda',
  'road rd',
  'drive dr',
  'boulevard blvd bd boul',
  'highway hwy',
  'parkway pkwy pky',
  'crescent cres cr',
  'place pl plaza platz',
  'square sq',
  'court ct crt',
  'lane ln',
  'terrace tce ter',
  'station stn sta',
  'exchange exch',
  'strasse str',
  'calzada calz',
  'chemin ch',
  'rua r',
  'rue r',
  'calle c cl',
  'carrer c',
  'praca pca pc',
  'estrada estr est',
  'travessa tv trav',
  'alameda al',
  'rodovia rod',
  'largo lgo',
  'paseo po',
  'carretera ctra',
  'piazza pza',
  'viale vle',
  'ulica ulice ul',
  'улица ул',
  'проспект пр просп',
  'площадь пл',
  'parade pde',
  'close cl',
  'grove gr gve',
  'esplanade esp',
  'circuit cct',
];

const OTHERS = [
  'north n',
  'south s',
  'east e',
  'west w',
  'northeast ne',
  'northwest nw',
  'southeast se',
  'southwest sw',
  'northbound nb',
  'southbound sb',
  'eastbound eb',
  'westbound wb',
  'saint st sankt sint',
  'san sao santo s sto',
  'santa sta',
  'doctor doutor docteur dr',
  'general gral gen',
  'terminal term',
  'jardim jd',
  'parque pq',
  'vila vl',
  'sainte ste',
  'mount mt',
  'mountain mtn',
  'fort ft',
  'point pt',
  'heights hts',
  'centre center ctr',
  'university univ',
  'hospital hosp',
  'number no',
  'bahnhof bhf bf',
  'hauptbahnhof hbf hb',
];

const NUMBERS = [
  '1 first one',
  '2 second two',
  '3 third three',
  '4 fourth four',
  '5 fifth five',
  '6 sixth six',
  '7 seventh seven',
  '8 eighth eight',
  '9 ninth nine',
  '10 tenth ten',
  '11 eleventh',
  '12 twelfth',
  '13 thirteenth',
  '14 fourteenth',
  '15 fifteenth',
  '16 sixteenth',
  '17 seventeenth',
  '18 eighteenth',
  '19 nineteenth',
  '20 twentieth',
];

const SYNONYMS = new Map<string, string[]>();
for (const group of [...KINDS, ...OTHERS, ...NUMBERS].map((words) => words.split(' '))) {
  for (const word of group) SYNONYMS.set(word, [...(SYNONYMS.get(word) ?? []), ...group]);
}

/** Words that join or introduce names. They count where a name has them, and are not missed where it does not. */
export const FILLERS = new Set(
  'and at the to of near stop route bus line ligne linea linie ruta et y und de a'.split(' '),
);
export const KIND_WORDS = new Set(KINDS.flatMap((group) => group.split(' ')));

/** "4" for "4th", "4e" and "004". */
export function plainNumber(word: string): string {
  return word.replace(/^0+(?=\d)/, '').replace(/^(\d+)(?:st|nd|rd|th|er|re|eme|e)$/, '$1');
}

/** Kinds of street that some languages join to the name. */
const ENDINGS = ['strasse str', 'straat str', 'platz pl', 'plein pl', 'bahnhof bf'].map((pair) => pair.split(' '));

function swapEnding(word: string, from: string, to: string): string {
  return word.length > from.length && word.endsWith(from) ? word.slice(0, -from.length) + to : word;
}

/** The other ways to type a word of a name. */
export function spellingsOf(word: string): string[] {
  const plain = plainNumber(word);
  const otherEndings = ENDINGS.flatMap(([long, short]) => [
    swapEnding(word, long, short),
    swapEnding(word, short, long),
  ]);
  const spellings = new Set([plain, ...otherEndings, ...withOtherNumerals(word), ...(SYNONYMS.get(plain) ?? [])]);
  spellings.delete(word);
  return [...spellings];
}
