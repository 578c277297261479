import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { CLI_FILE, ensureCli } from '../../../scripts/bootstrap/build.js';
import { whenListening } from '../../../scripts/harness/server.ts';
import { baseFeed } from '../../support/feeds.ts';
import { readFiles, scratchFolder, writeFiles } from '../../support/scratch.ts';

let cwd: string;
beforeAll(ensureCli);
beforeEach(() => {
  cwd = scratchFolder({ 'app/index.html': 'page', 'page.zip': '<!doctype html>', streets: 'PMTiles\x03' });
  writeFiles(join(cwd, 'feed'), baseFeed);
});

/** The bundle that users run, on plain Node. */
const start = (line: string) =>
  spawn(process.execPath, [CLI_FILE, ...line.split(' ')], { cwd, env: { ...process.env, TYT_APP_DIR: 'app' } });

async function outcome(child: ChildProcessWithoutNullStreams) {
  const out = child.stdout.destroyed ? '' : text(child.stdout);
  const [stdout, stderr, [code]] = await Promise.all([out, text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, code };
}
const cli = (line: string) => outcome(start(line));

test('it has a version, and every command has help with examples', async () => {
  expect(await cli('--version')).toEqual({ stdout: `${manifest.version}\n`, stderr: '', code: 0 });
  for (const name of ['serve', 'build', 'compile', 'departures', 'search', 'plan', 'cities', 'replay', 'relay']) {
    expect((await cli(`${name} --help`)).stdout).toContain(`Examples:\n  time-your-trip ${name}`);
  }
});

test.each([
  ['compile gone.zip --out t.bin', 'Cannot read gone.zip: no such file or folder.'],
  ['compile page.zip --out t.bin', 'zip'],
  ['compile page.zip --out page.zip', 'it is the feed itself'],
  ['compile feed --out feed/stops.txt', "one of the feed's own files"],
  ['compile feed --out page.zip/t.bin', 'Cannot write page.zip/t.bin'],
  ['build feed --out page.zip', 'Cannot write the site to page.zip'],
  ['build feed --out site --live-url http://relay.example/', 'https:'],
  ['serve feed --port 80a', 'A port is a whole number'],
  ['serve gone.zip --port 0', 'Cannot read gone.zip'],
  ['serve --prot 1', 'Did you mean --port?'],
])('"%s" is refused plainly, and writes nothing', async (line, cause) => {
  const before = readFiles(cwd);
  const { stdout, stderr, code } = await cli(line);
  expect([stdout, code]).toEqual(['', 1]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at |not expected/m);
  expect(readFiles(cwd)).toEqual(before);
});

test('a reader that leaves early is no error', async () => {
  const child = start('search feed alder');
  child.stdout.destroy();
  expect(await outcome(child)).toMatchObject({ stderr: '', code: 0 });
});

test("a built site names the same file that compile writes, and a bad week's feed leaves it alone", async () => {
  await cli('compile feed --out new/t.bin');
  const built = await cli('build feed --out site --basemap streets --live-url https://relay.example/live');
  expect(built).toMatchObject({ stdout: expect.stringContaining('pmtiles extract'), code: 0 });
  // This map is only a header.
  expect(built.stderr).toMatch(/^warning: The places in the basemap streets could not be read[^\n]*\n$/);
  const files = readFiles(join(cwd, 'site'));
  const { timetable, basemap, ...rest } = JSON.parse(files['site.json']);
  const compiled = readFileSync(join(cwd, 'new', 't.bin'));
  expect(files[timetable.url]).toBe(compiled.toString('latin1'));
  expect(timetable.sha256).toBe(createHash('sha256').update(gunzipSync(compiled)).digest('hex'));
  expect(files[basemap.url]).toBe('PMTiles\x03');
  expect(rest).toEqual({ version: 1, mapStyleUrl: null, liveUrl: 'https://relay.example/live/' });

  writeFiles(cwd, { 'feed/calendar.txt': baseFeed['calendar.txt'].replace('20301231', '20211231') });
  expect((await cli('build feed --out site --refuse-expired')).stderr).toContain(
    'error: This timetable ended on 2021-12-31',
  );
  expect((await cli('build page.zip --out site')).code).toBe(1);
  expect(readFiles(join(cwd, 'site'))).toEqual(files);
});

test('serve keeps the last good timetable through a bad feed, then takes the next, and still has the old file', async () => {
  const { url, log, stop } = await whenListening(start('serve feed --port 0'));
  onTestFinished(stop);
  const offered = async () => (await (await fetch(`${url}site.json`)).json()).timetable;
  const first = await offered();
  writeFiles(cwd, { 'feed/agency.txt': '' });
  await expect.poll(log, { timeout: 30_000 }).toContain('Still serving the last good timetable');
  expect(await offered()).toEqual(first);
  writeFiles(cwd, { 'feed/agency.txt': baseFeed['agency.txt'].replace('Inlet', 'Harbour') });
  await expect.poll(offered, { timeout: 30_000 }).toMatchObject({ name: 'Harbour Transit' });
  for (const timetable of [first, await offered()]) expect((await fetch(url + timetable.url)).status).toBe(200);
});
