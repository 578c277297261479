import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { FeedError } from '../../../gtfs/errors.ts';
import { zipSource } from '../../../gtfs/read/source.ts';
import { bytesSource, fileSource } from '../../../scripts/cli/feed/files.ts';
import { baseFeed, compileFiles, compileSource } from '../../support/feeds.ts';

const clean = (await compileFiles(baseFeed)).bytes;
const scratch = mkdtempSync(join(tmpdir(), 'zip-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const entries = (rename = (name: string) => name, files = baseFeed) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [rename(name), strToU8(text)]));
const zipOf = (files = entries(), level: 0 | 6 = 6) => Buffer.from(zipSync(files, { level, mtime: '2026-01-01' }));

/** Changes a field of one file's record in the zip's list of files. */
function patched(zip: Buffer, name: string, offset: number, value: number, bytes = 4) {
  zip.writeUIntLE(value, zip.lastIndexOf(name) - 46 + offset, bytes);
  return zip;
}

/** Stored files whose sizes and places are all in zip64 fields. */
function zip64Of(files: Record<string, Uint8Array>) {
  const fields = (...pairs: [bytes: number, value: number][]) =>
    Buffer.concat(pairs.map(([bytes, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, bytes)));
  let body = Buffer.alloc(0);
  let list = Buffer.alloc(0);
  for (const [name, data] of Object.entries(files)) {
    const common = fields([2, 45], [8, 0], [4, crc32(data)], [4, 0xffffffff], [4, 0xffffffff], [2, name.length]);
    const wide = fields(
      [2, 0x5455],
      [2, 1],
      [1, 0],
      [2, 1],
      [2, 24],
      [8, data.length],
      [8, data.length],
      [8, body.length],
    );
    const rest = fields([2, wide.length], [2, 0], [8, 0], [4, 0xffffffff]);
    list = Buffer.concat([list, fields([4, 0x02014b50], [2, 45]), common, rest, strToU8(name), wide]);
    body = Buffer.concat([body, fields([4, 0x04034b50]), common, fields([2, 0]), strToU8(name), data]);
  }
  const count = Object.keys(files).length;
  return Buffer.concat([
    body,
    list,
    fields([4, 0x06064b50], [8, 44], [4, 45], [8, 0], [8, count], [8, count], [8, list.length], [8, body.length]),
    fields([4, 0x07064b50], [4, 0], [8, body.length + list.length], [4, 1]),
    fields([4, 0x06054b50], [4, 0], [4, 0xffffffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0]),
  ]);
}

describe.each([
  ['on the web', (zip: Buffer) => zipSource(new Blob([zip]))],
  ['in Node', bytesSource],
])('a zip read %s', (_, sourceOf) => {
  const padded = { ...baseFeed, 'stops.txt': baseFeed['stops.txt'] + '\n'.repeat(200_000) };
  test.each([
    ['deflated', zipOf()],
    ['stored, in several blocks', zipOf(entries(undefined, padded), 0)],
    ['with an empty file', zipOf({ ...entries(), 'shapes.txt': new Uint8Array(0) }, 0)],
    ['with an empty calendar_dates.txt', zipOf({ ...entries(), 'calendar_dates.txt': new Uint8Array(0) })],
    ['after a blank line', Buffer.concat([Buffer.from('\r\n'), zipOf()])],
    ['zip64', zip64Of(entries())],
    ['with a folder inside', zipOf({ ...entries((name) => `gtfs/${name}`), ...entries((name) => `__MACOSX/${name}`) })],
    ['with Windows names', zipOf(entries((name) => `My Feed\\${name.toUpperCase()}`))],
    ['with .csv files', zipOf(entries((name) => name.replace('.txt', '.csv')))],
    ['wrapped in another zip', zipOf({ 'gtfs.zip': zipOf(), 'readme.txt': strToU8('Enjoy') })],
  ])('%s gives the same timetable', async (_, zip) => {
    expect(await compileSource(sourceOf(zip))).toEqual({ bytes: clean, warnings: [] });
  });

  const oneDigitChanged = Buffer.from(zipOf(entries(), 0).toString('latin1').replace('08:10', '08:11'), 'latin1');
  test.each([
    ['empty', Buffer.alloc(0), /is empty/],
    ['a web page', Buffer.from('<!doctype html><title>Sign in</title>'), /web page, not a zip/],
    ['one table', Buffer.from(baseFeed['stops.txt']), /not a zip file/],
    ['cut short', zipOf().subarray(0, 500), /damaged: its end is missing/],
    ['changed by one digit', oneDigitChanged, /damaged: stop_times.txt/],
    ['wrong in its checksum', patched(zipOf(), 'trips.txt', 16, 1), /damaged: trips.txt/],
    ['larger than it says', patched(zipOf(), 'stops.txt', 24, 10), /damaged: stops.txt/],
    ['locked', patched(zipOf(), 'stops.txt', 8, 1, 2), /stops.txt is locked with a password/],
    ['packed with bzip2', patched(zipOf(), 'stops.txt', 10, 12, 2), /stops.txt is packed by zip method 12/],
    ['a bomb', patched(zipOf(), 'stop_times.txt', 24, 1e9), /stop_times.txt is over the limit of 300 times/],
    ['too large', patched(zipOf(), 'stop_times.txt', 24, 3e9), /over the limit of 2,000,000,000 bytes/],
    ['two zips', zipOf({ 'bus.zip': zipOf(), 'rail.zip': zipOf() }), /several feeds: bus.zip, rail.zip/],
    ['two folders', zipOf({ ...entries((n) => `bus/${n}`), ...entries((n) => `rail/${n}`) }), /feeds: bus\/, rail\//],
    ['zips within zips', zipOf({ 'a.zip': zipOf({ 'b.zip': zipOf() }) }), /holds a zip, b.zip/],
    ['something else', zipOf({ 'cat\x1b[2J.jpg': strToU8('x') }), /not a GTFS feed.*cat \[2J.jpg/],
  ])('is refused when it is %s', async (_, zip, message) => {
    await expect(compileSource(sourceOf(zip))).rejects.toThrow(message);
  });

  test('with damaged bytes is refused, or gives the same timetable', async () => {
    const zips = fc.constantFrom(zipOf(), zipOf(entries(), 0), zip64Of(entries()));
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(zips, changes, async (zip, damage) => {
      const damaged = Buffer.from(zip);
      for (const [at, byte] of damage) damaged[at % zip.length] = byte;
      const result = await compileSource(sourceOf(damaged)).catch((error) => error);
      if (!(result instanceof FeedError)) expect(result.bytes).toEqual(clean);
    });
    await fc.assert(property, { seed: 5, numRuns: 80 });
  });
});

test('a zip on disk, a folder and its parent give the same timetable', async () => {
  writeFileSync(join(scratch, 'feed.zip'), zipOf());
  mkdirSync(join(scratch, 'outer', 'inner'), { recursive: true });
  for (const [name, text] of Object.entries(baseFeed)) writeFileSync(join(scratch, 'outer', 'inner', name), text);
  for (const path of ['feed.zip', 'outer', join('outer', 'inner')]) {
    expect((await compileSource(await fileSource(join(scratch, path)))).bytes).toEqual(clean);
  }
  await expect(fileSource(join(scratch, 'gone.zip'))).rejects.toThrow(/no file or folder at .*gone.zip/);
});
