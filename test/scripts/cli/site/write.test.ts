import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { extractCommand, readBasemap } from '../../../../scripts/cli/site/basemap.ts';
import type { SiteFiles } from '../../../../scripts/cli/site/files.ts';
import { LISTING_FILE } from '../../../../scripts/cli/site/listing.ts';
import { writeSite } from '../../../../scripts/cli/site/write.ts';
import { readFiles, scratchFolder, writeFiles } from '../../../support/scratch.ts';

function site(app: number, timetable: number): SiteFiles {
  const files = {
    'index.html': `app ${app}`,
    [`assets/app-${app}.js`]: 'script',
    [`data/timetable-${timetable}.bin`]: 'timetable',
    'site.json': `timetable ${timetable}`,
  };
  return new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
}

const hashedIn = (folder: string) =>
  Object.keys(readFiles(folder))
    .filter((path) => path.includes('/'))
    .sort();

test('the app and the timetable each keep one earlier version, however often the other changes', async () => {
  const folder = scratchFolder();
  for (const [app, timetable] of [
    [1, 1],
    [2, 1],
    [3, 1],
    [3, 2],
    [3, 3],
    [3, 3],
  ])
    await writeSite(folder, site(app, timetable));
  expect(hashedIn(folder)).toEqual([
    'assets/app-2.js',
    'assets/app-3.js',
    'data/timetable-2.bin',
    'data/timetable-3.bin',
  ]);
  expect(readFiles(folder)).toMatchObject({ 'index.html': 'app 3', 'site.json': 'timetable 3' });
});

test("the user's own files outlive any number of builds", async () => {
  const warn = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const own = { CNAME: 'bus.example', 'assets/logo.png': 'logo', 'data/notes.txt': 'notes', '.git/HEAD': 'ref' };
  const folder = scratchFolder(own);
  await writeSite(folder, site(1, 1));
  writeFiles(folder, { _headers: '/*\n  X-Mine: yes' });
  for (const version of [2, 3, 4]) await writeSite(folder, site(version, version));
  expect(readFiles(folder)).toMatchObject({ ...own, _headers: '/*\n  X-Mine: yes' });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('_headers is your own'));
  warn.mockRestore();
});

test("another site's page is not overwritten", async () => {
  const folder = scratchFolder({ 'index.html': 'my blog' });
  await expect(writeSite(folder, site(1, 1))).rejects.toThrow('index.html is not from an earlier build');
  expect(readFiles(folder)).toEqual({ 'index.html': 'my blog' });
});

test('a build that fails part-way leaves the last site exactly as it was', async () => {
  const folder = scratchFolder();
  await writeSite(folder, site(1, 1));
  const before = readFiles(folder);
  const gone = { path: join(folder, 'gone.pmtiles'), sizeBytes: 1, sha256: '', modifiedAt: 0 };
  await expect(writeSite(folder, site(2, 2).set('data/streets-1.pmtiles', gone))).rejects.toThrow('no such file');
  expect(readFiles(folder)).toEqual(before);
});

test('a folder built with the first record format is updated', async () => {
  const record = readFileSync(new URL('../../../fixtures/formats/build-record-v1.json', import.meta.url));
  const old = { 'index.html': 'old', 'site.json': 'old', 'assets/app-1.js': '', 'assets/app-2.js': '' };
  const folder = scratchFolder({ ...old, [LISTING_FILE]: record });
  await writeSite(folder, site(3, 1));
  expect(hashedIn(folder)).toEqual(['assets/app-2.js', 'assets/app-3.js', 'data/timetable-1.bin']);
});

test.each([
  ['damaged', '{"version":1,"cur'],
  ['newer', '{"version":2,"current":[],"previous":[]}'],
  ['naming a file outside the folder', '{"version":1,"current":["../precious.txt"],"previous":[]}'],
])('a record that is %s is refused, and nothing changes', async (_, record) => {
  const files = { 'precious.txt': 'keep', [`site/${LISTING_FILE}`]: record };
  const folder = scratchFolder(files);
  await expect(writeSite(join(folder, 'site'), site(1, 1))).rejects.toThrow('damaged, or from a newer release');
  expect(readFiles(folder)).toEqual(files);
});

test('hosts are told to keep hashed files for good, and to check the rest each time', async () => {
  const folder = scratchFolder();
  await writeSite(folder, site(1, 1));
  const rules = readFiles(folder)._headers;
  for (const path of ['/assets/*', '/data/*']) {
    expect(rules).toContain(`\n${path}\n  Cache-Control: public, max-age=31536000, immutable\n`);
  }
  for (const path of ['/', '/index.html', '/site.json'])
    expect(rules).toContain(`\n${path}\n  Cache-Control: no-cache\n`);
});

test.each([
  ['an empty file', ''],
  ['a web page', '<!doctype html>'],
  ['an older format', 'PM\x02\x00'],
])('%s is no basemap', async (_, content) => {
  const folder = scratchFolder({ 'map.pmtiles': content });
  await expect(readBasemap(join(folder, 'map.pmtiles'))).rejects.toThrow('is not a PMTiles file');
});

test("the extract covers the feed's area with a margin, from yesterday's map", () => {
  const command = extractCommand({ west: -123.3, south: 49, east: -122.5, north: 49.4 }, Date.UTC(2026, 2, 1, 5));
  expect(command).toContain('/20260228.pmtiles streets.pmtiles --bbox=-123.320,48.980,-122.480,49.420');
});

test('a rebuild over an edited page warns, and keeps a copy; over an untouched one it says nothing', async () => {
  const warn = vi.spyOn(process.stderr, 'write').mockClear().mockReturnValue(true);
  const folder = scratchFolder();
  for (const app of [1, 2]) await writeSite(folder, site(app, 1));
  expect(warn).not.toHaveBeenCalled();
  writeFiles(folder, { 'index.html': 'my edit' });
  await writeSite(folder, site(3, 1));
  const [copy] = Object.keys(readFiles(folder)).filter((path) => path.startsWith('index.html.edited'));
  expect(readFiles(folder)).toMatchObject({ 'index.html': 'app 3', [copy]: 'my edit' });
  expect(warn.mock.calls.join()).toContain(copy);
  warn.mockRestore();
});
