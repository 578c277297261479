import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FeedError } from '../../../gtfs/errors.ts';
import { openReader } from '../../../gtfs/format/reader.ts';
import { fullFeed } from '../compile/full-feed.ts';
import { baseFeed, compileFiles, compileSource, feedWith, readerFrom, table, testSql } from '../../support/feeds.ts';

const clean = (await compileFiles(fullFeed)).bytes;
const everyTable = (change: (text: string, name: string) => string | Uint8Array) =>
  Object.fromEntries(Object.entries(fullFeed).map(([name, text]) => [name, change(text, name)]));
const byLine = (change: (fields: string[], line: number) => string) => (text: string) =>
  table(
    ...text
      .trim()
      .split('\n')
      .map((line, at) => change(line.split(','), at)),
  );
const inHeader = (change: (header: string) => string) => (text: string) => text.replace(/.*/, change);

describe('tables as people save them', () => {
  test.each<[string, (text: string, name: string) => string | Uint8Array]>([
    ['with a byte-order mark', (text) => `\ufeff${text}`],
    ['with a byte-order mark before quotes', (text) => `\ufeff${byLine((fields) => `"${fields.join('","')}"`)(text)}`],
    ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16, with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['with separate accents', (text) => text.normalize('NFD')],
    ['with no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
    ['with Windows line ends', (text) => `${text.replaceAll('\n', '\r\n')}\x1a`],
    ['with old Mac line ends', (text) => text.replaceAll('\n', '\r')],
    ['with no last line end', (text) => text.trim()],
    ['with empty rows', (text) => text.replaceAll('\n', '\n\n  \n,,,\n')],
    ['with tabs', (text) => text.replaceAll(',', '\t')],
    ['with bars', (text) => text.replaceAll(',', '|')],
    ['with semicolons and decimal commas', (text) => text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2')],
    ['with padding', byLine((fields) => ` ${fields.join(' ,\t ')} `)],
    ['with padded quotes', byLine((fields) => ` " ${fields.join('" , "')}" `)],
    ['with a separator at the end', byLine((fields, line) => fields.join() + (line ? ',' : ''))],
    ['without blank last fields', (text) => text.replace(/,+$/gm, '')],
    ['with columns reversed, and one more', byLine((fields) => [...fields, 'note'].reverse().join())],
    ['with a header in capitals', inHeader((header) => header.toUpperCase())],
    ['with a header in words', inHeader((header) => header.replaceAll('_', ' '))],
    ['with a title', (text) => `sep=,\nExported "today", by stop_id\n\n${text}`],
    [
      'with rows reversed',
      (text) => text.replace(/\n([^]*)/, (_, rows) => `\n${rows.split('\n').reverse().join('\n')}`),
    ],
    ['with whole numbers as 12.0', byLine((fields) => fields.map((field) => field.replace(/^\d+$/, '$&.0')).join())],
    ['with typographic minus signs', (text) => text.replaceAll('-123', '\u2212123')],
    ['with ISO dates', (text) => text.replace(/(2026)(\d\d)(\d\d)/g, '$1-$2-$3')],
    ['with days first', (text) => text.replace(/(2026)(\d\d)(\d\d)/g, '$3/$2/$1')],
    ['with months first', (text) => text.replace(/(2026)0(\d)0?(\d+)/g, '$2/$3/$1')],
    ['with short times', (text) => text.replace(/0?(\d+:\d\d):00\b/g, ' $1')],
    ['with times that start again at midnight', (text) => text.replaceAll('24:10:00', '00:10:00')],
    ['with NULL for blank times', (text) => text.replace('1001,,,', '1001,NULL,NULL,')],
    ['with a colour taken for a number', (text) => text.replace('008000', '8000').replace('0B6E6E', '#0b6e6e')],
    ['with weekdays as words', (text) => text.replace('1,1,1,1,1,1,0,0', '1,TRUE,true,Yes,1,1,FALSE,no')],
  ])('%s give the same bytes', async (_, change) => {
    expect(await compileFiles(everyTable(change))).toEqual({ bytes: clean, warnings: [] });
  });

  test('arriving a few bytes at a time give the same bytes', async () => {
    const files = Object.entries(fullFeed).map(([path, text]) => {
      const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
      async function* chunks() {
        for (let at = 0; at < bytes.length; at += 3) yield bytes.subarray(at, at + 3);
      }
      return { path, sizeBytes: bytes.length, chunks };
    });
    expect((await compileSource({ files: async () => files })).bytes).toEqual(clean);
  });

  test('longer than the buffer lose no row, and count their lines', async () => {
    const note = `"${'two\r\nlines '.repeat(40)}"`;
    const rows = Array.from({ length: 12_000 }, (_, stop) => `s${stop},,Stop ${stop},49,-123,${note}`);
    const stops = [baseFeed['stops.txt'].trim().replace('stop_lon', 'stop_lon,note'), ...rows, 'Z,,Last,north,0'];
    const { reader, warnings } = await readerFrom(feedWith({ 'stops.txt': stops.join('\r\n') }));
    expect(reader.stops()).toHaveLength(12_003);
    expect(warnings).toEqual([expect.stringContaining(`stops.txt line ${4 + 12_000 * 41 + 1}: stop_lat`)]);
  });
});

describe('a stop name', () => {
  const named = (name: Uint8Array, agency = baseFeed['agency.txt']) => {
    const [before, after] = baseFeed['stops.txt'].replace('Cedar St', '"Cedar St"').split('Alder St');
    const stops = Buffer.concat([Buffer.from(before), name, Buffer.from(after)]);
    return readerFrom(feedWith({ 'stops.txt': stops, 'agency.txt': agency }));
  };

  test.each([
    ['"Alder, ""Old"" St"', 'Alder, "Old" St'],
    ['Alder "St', 'Alder "St'],
    ['"Alder St', '"Alder St'],
    ['"Alder" St', '"Alder" St'],
    ['"The "Old" Alder"', 'The "Old" Alder'],
    ['"Alder\r\nSt"', 'Alder St'],
    ['\x1b[31mAlder\x1b[0m\x07St\0', 'Alder St'],
    ['" \x1b[1mAlder, ""Old""\x1b[0m"', 'Alder, "Old"'],
    ["<b>'; DROP TABLE stops; --", "<b>'; DROP TABLE stops; --"],
    ['渋谷 🚏 \ufffd', '渋谷 🚏 \ufffd'],
  ])('written %j is read as %j, and the rows below it are kept', async (written, name) => {
    const { reader, warnings } = await named(Buffer.from(written));
    expect(reader.stops().map((stop) => stop.name)).toEqual([name, 'Birch St', 'Cedar St']);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['America/Toronto', 'fr', '4c92ee6c65', 'L’île', 'windows-1252'],
    ['America/Toronto', 'fr', '43c3a9e9', 'Céé', 'windows-1252'],
    ['Europe/Warsaw', '', 'a3f3649f', 'Łódź', 'windows-1250'],
    ['Asia/Almaty', 'ru', 'ccf3e7e5e9', 'Музей', 'windows-1251'],
    ['Asia/Tokyo', 'ja', '8f61924a', '渋谷', 'shift_jis'],
  ])('in the code page of %s is read, with a warning', async (zone, language, hex, name, codePage) => {
    const agency = table('agency_name,agency_timezone,agency_lang', `Buses,${zone},${language}`);
    const { reader, warnings } = await named(Buffer.from(hex, 'hex'), agency);
    expect(reader.stops()[0].name).toBe(name);
    expect(warnings).toEqual([expect.stringMatching(`stops.txt line 2: .*${codePage}`)]);
  });
});

describe('past a limit', () => {
  const calls = Array.from({ length: 5001 }, (_, call) => `t1,08:00:00,08:00:00,A,${call + 4}`);
  const frequencies = Array.from({ length: 30 }, (_, row) => `t1,00:00:${10 + row},24:00:00,1`);
  test.each(
    [
      ['stops.txt', `${baseFeed['stops.txt']}D,,${'x'.repeat(10_001)},49,-123`, /line 5: stop_name .* 10,000 bytes/],
      ['stops.txt', baseFeed['stops.txt'] + 'x'.repeat(9e6), /stops.txt line 5 .* 1,000,000 bytes in a row/],
      ['stops.txt', `stop_id${',x'.repeat(2000)}`, /stops.txt .* 1,000 columns/],
      ['trips.txt', baseFeed['trips.txt'] + '\n'.repeat(3.1e6), /trips.txt .* 3,000,000 lines/],
      ['stop_times.txt', baseFeed['stop_times.txt'] + table(...calls), /trip t1 .* 5,000 calls/],
      ['frequencies.txt', table('trip_id,start_time,end_time,headway_secs', ...frequencies), /2,000,000 trips/],
    ].map(([file, text, message]) => ({ file: file as string, text: text as string, message })),
  )('a feed is refused: $message', async ({ file, text, message }) => {
    await expect(compileFiles(feedWith({ [file]: text }))).rejects.toThrow(message);
  });
});

test('a damaged table is refused, or gives a timetable that can be read through', async () => {
  const junk = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom('"', ',', '\n', '-', '9', '4294967295', '1e30', ':', '.', '__proto__')
      .map((text) => Buffer.from(text)),
  );
  const damage = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(3), junk), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(fc.constantFrom(...Object.keys(fullFeed)), damage, async (name, changes) => {
    let bytes = Buffer.from(fullFeed[name]);
    for (const [place, cut, added] of changes) {
      const at = place % bytes.length;
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
    }
    const result = await compileFiles({ ...fullFeed, [name]: bytes }).catch((error) => error);
    if (result instanceof FeedError) {
      expect(result.message).toMatch(/\.txt/);
      return;
    }
    if (result instanceof Error) throw result;
    const reader = await openReader(await testSql(), result.bytes);
    for (const { index } of reader.patterns()) {
      const alongM = reader.calls(index).map((call) => call.alongM);
      expect(alongM.every((metres, call) => metres >= (alongM[call - 1] ?? 0))).toBe(true);
      for (const trip of reader.trips(index)) {
        const timesS = alongM.flatMap((_, call) => [trip.timing.arrivalsS[call], trip.timing.departuresS[call]]);
        expect(timesS).toEqual(timesS.toSorted((a, b) => a - b));
        expect(reader.findTrip(reader.tripId(trip.index))).toBe(trip);
      }
    }
    reader.close();
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.N ?? 150) });
});
