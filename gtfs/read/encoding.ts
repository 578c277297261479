import { FeedError } from '../errors.ts';

/** Passes bytes on as they are, unless they are UTF-16, which it turns into UTF-8. */
export async function* withoutUtf16(chunks: AsyncIterable<Uint8Array>, file: string): AsyncIterable<Uint8Array> {
  let start: Uint8Array | null = new Uint8Array(0);
  let decoder: TextDecoder | null = null;
  for await (let chunk of chunks) {
    if (start) {
      chunk = start.length === 0 ? chunk : Uint8Array.from([...start, ...chunk]);
      start = chunk.length < 4 ? chunk : null;
      if (start) continue;
      decoder = utf16DecoderFor(chunk, file);
    }
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

function utf16DecoderFor([a, b, c, d]: Uint8Array, file: string): TextDecoder | null {
  if ((a === 0xff && b === 0xfe && c + d === 0) || (a + b === 0 && c === 0xfe && d === 0xff)) {
    throw new FeedError(`${file} is saved as UTF-32. Save it as UTF-8.`);
  }
  if ((a === 0xff && b === 0xfe) || (a * c > 0 && b + d === 0)) return new TextDecoder('utf-16le');
  if ((a === 0xfe && b === 0xff) || (b * d > 0 && a + c === 0)) return new TextDecoder('utf-16be');
  return null;
}

export const WESTERN = 'windows-1252';

/** Each Windows code page, with the languages and the cities of time zones in which it is the usual one. */
const CODE_PAGES: Record<string, [languages: RegExp, cities: RegExp]> = {
  'windows-1250': [/^(pl|cs|sk|hu|sl|hr|ro|bs|sq)\b/, /Warsaw|Prague|Bratislava|Budapest|Ljubljana|Zagreb|Bucharest/i],
  'windows-1251': [/^(ru|uk|bg|be|mk|sr)\b/, /Moscow|Kyiv|Kiev|Sofia|Minsk|Skopje|Yekaterinburg|Novosibirsk/i],
  'windows-1253': [/^el\b/, /Athens|Nicosia/i],
  'windows-1254': [/^tr\b/, /Istanbul/i],
  'windows-1255': [/^(he|iw)\b/, /Jerusalem|Tel_Aviv/i],
  'windows-1256': [/^(ar|fa)\b/, /Cairo|Riyadh|Dubai|Tehran|Amman/i],
  'windows-1257': [/^(et|lv|lt)\b/, /Tallinn|Riga|Vilnius/i],
  'windows-874': [/^th\b/, /Bangkok/i],
  shift_jis: [/^ja\b/, /Tokyo|^Japan/i],
  'euc-kr': [/^ko\b/, /Seoul/i],
  big5: [/^zh[-_](tw|hk|hant)\b/, /Taipei|Hong_Kong|Macau/i],
  gbk: [/^zh\b/, /Shanghai/i],
};

/** A file does not say what code page it is in, but a feed says where it is from. */
export function codePageFor(language: string, zoneName: string): string {
  const pages = Object.entries(CODE_PAGES);
  const byLanguage = pages.find(([, [languages]]) => languages.test(language.toLowerCase()));
  return (byLanguage ?? pages.find(([, [, cities]]) => cities.test(zoneName)))?.[0] ?? WESTERN;
}

const utf8 = new TextDecoder();
const legacyDecoders = new Map<string, TextDecoder>();
const REPLACEMENT = '\ufffd';

/** Null where the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  const text = utf8.decode(bytes);
  if (!text.includes(REPLACEMENT)) return text;
  const again = new TextEncoder().encode(text);
  return again.length === bytes.length && again.every((byte, at) => byte === bytes[at]) ? text : null;
}

/** Western text may be UTF-8 with a stray letter from an editor that was not, so sound UTF-8 within it is kept. */
export function decodeLegacy(bytes: Uint8Array, codePage: string): string {
  if (codePage !== WESTERN) return decodeAs(bytes, codePage);
  const sequenceOrByte = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]/g;
  return String.fromCharCode(...bytes).replace(sequenceOrByte, (match) => {
    const part = Uint8Array.from(match, (char) => char.charCodeAt(0));
    return decodeUtf8(part) ?? decodeAs(part, WESTERN);
  });
}

function decodeAs(bytes: Uint8Array, codePage: string): string {
  let decoder = legacyDecoders.get(codePage);
  if (!decoder) legacyDecoders.set(codePage, (decoder = new TextDecoder(codePage)));
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, which has no curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

// eslint-disable-next-line no-control-regex -- a terminal's colour codes begin with the escape character
const COLOUR_CODES = /\x1b\[[\d;]*[a-z]/gi;

/** One line of plain text, with each accent composed. */
export function tidy(text: string): string {
  return text
    .replace(COLOUR_CODES, '')
    .replace(/[\p{Cc}\u00a0\u202f\u2028\u2029]+/gu, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .trim()
    .normalize('NFC');
}

/** Windows-1252's characters for the bytes from 0x80. Those that it lacks pass as themselves. */
const HIGH_BYTES = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const ENCODED_TWICE = new RegExp(`[ÂÃÄÅÎÏÐÑ×ØÙà-í][\\x80-\\xbf${HIGH_BYTES}]`);

/** Real text is almost never valid UTF-8 when taken as bytes, so only "MÃ¼hle" and its like change. */
export function decodedOnce(text: string): string {
  if (!ENCODED_TWICE.test(text)) return text;
  const bytes = Array.from(text, (letter) =>
    HIGH_BYTES.includes(letter) ? 0x80 + HIGH_BYTES.indexOf(letter) : letter.charCodeAt(0),
  );
  return (bytes.every((byte) => byte <= 0xff) && decodeUtf8(Uint8Array.from(bytes))) || text;
}
