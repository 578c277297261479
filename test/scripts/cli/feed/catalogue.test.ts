import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { parseFeedList } from '../../../../gtfs/catalogue/list.ts';
import { CLI_FILE, ensureCli } from '../../../../scripts/bootstrap/build.js';
import { feedsFromOptions, type LiveOptions, livePreset } from '../../../../scripts/cli/relay/options.ts';
import { baseFeed } from '../../../support/feeds.ts';
import { catalogueCsv, mockCatalogue } from '../../../support/mock-catalogue.ts';
import { scratchFolder, writeFiles } from '../../../support/scratch.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';

const zip = zipSync(Object.fromEntries(Object.entries(baseFeed).map(([name, text]) => [name, strToU8(text)])));
const csv = catalogueCsv([
  { id: 'mdb-1', provider: 'Ônibus', country: 'BR', south: -23.8, north: -23.3, west: -46.9, east: -46.4 },
  { id: 'mdb-2', status: 'deprecated', successor: 'mdb-1' },
  { id: 'mdb-3', authentication: 1 },
  { id: 'mdb-4', agencyUrl: 'https://gtfs.translink.ca/static/latest' },
  { id: 'mdb-5', status: 'deprecated', successor: 'mdb-1|mdb-4' },
  { id: 'mdb-6', type: 'gtfs_rt', entities: 'tu', timetable: 'mdb-1|mdb-4', agencyUrl: 'https://listed.example/tu' },
]);

let cwd: string;
let mock: Awaited<ReturnType<typeof mockCatalogue>>;
beforeAll(ensureCli);
beforeEach(async () => {
  cwd = scratchFolder({ 'app/index.html': 'page' });
  mock = await mockCatalogue(csv, { 'mdb-1': zip });
  onTestFinished(mock.close);
});

const cli = (line: string) =>
  new Promise<{ stdout: string; stderr: string; code: unknown }>((resolve) => {
    const args = [CLI_FILE, ...line.split(' '), '--catalogue', mock.url];
    execFile(process.execPath, args, { cwd, env: { ...process.env, TYT_APP_DIR: 'app' } }, (error, stdout, stderr) =>
      resolve({ stdout, stderr, code: error?.code ?? 0 }),
    );
  });

test('cities takes a southern position, and sends it nowhere', async () => {
  const { stdout } = await cli('cities --near -23.55,-46.63 --json');
  expect(JSON.parse(stdout)).toMatchObject({ id: 'mdb-1', name: 'Ônibus', country: 'BR' });
  expect(mock.requests).toEqual(['/feeds_v2.csv']);
});

test("a deprecated id builds its successor's site, which names the catalogue", async () => {
  expect(await cli('build mdb-2 --out site')).toMatchObject({ code: 0, stderr: expect.stringContaining('by mdb-1') });
  expect(mock.requests).toEqual(['/feeds_v2.csv', '/mdb-1/latest.zip']);
  expect(JSON.parse(readFileSync(join(cwd, 'site/site.json'), 'utf8')).catalogueUrl).toBe(mock.url);
});

test('a file wins over an id, and the catalogue is not fetched', async () => {
  writeFiles(cwd, { 'mdb-3': zip });
  expect((await cli('search mdb-3 alder')).stdout).toContain('Alder');
  expect(mock.requests).toEqual([]);
});

test.each([
  ['search mdb-3 a', 'mdb-3 needs a key'],
  ['departures mdb-5 a', 'Choose from mdb-1'],
  ['relay mdb-6', 'mdb-6 is not a timetable'],
  ['plan mdb-9 a b', 'neither a file nor an id'],
  ['compile mdb-4 --out t.bin', '404'],
  ['cities --near 91,0', 'a latitude and a longitude'],
])('"%s" is refused plainly', async (line, cause) => {
  expect(await cli(line)).toEqual({ stdout: '', stderr: expect.stringContaining(cause), code: 1 });
});

test("flags outrank a preset's live addresses, and those the catalogue's", () => {
  const [plain, translink] = parseFeedList(csv).feeds;
  const urls = (options: LiveOptions, env = {}) => feedsFromOptions(options, livePreset('', options), env)?.feeds;
  const key = { [livePreset('translink', {})!.live.keyVariable]: 'k' };
  const given = { alerts: ['https://given.example/'] };
  expect(urls({ listed: plain })).toEqual({ tripUpdates: ['https://listed.example/tu'] });
  expect(urls({ listed: translink })).toBeUndefined();
  expect(urls({ listed: translink }, key)?.tripUpdates).toContain('translink.ca');
  expect([urls({ listed: plain, ...given }), urls({ listed: translink, ...given }, key)]).toEqual([given, given]);
});

test.skipIf(!hasShared)('an id from the real list downloads a real feed', async () => {
  mock.csv = readFileSync(sharedPath('catalogue', 'feeds_v2.csv'), 'utf8');
  mock.zips['mdb-8'] = sharedPath('feeds', 'sao-paulo.zip');
  expect((await cli('search mdb-8 paulista --json')).stdout).toContain('Paulista');
  expect(livePreset('', { listed: parseFeedList(mock.csv).feeds.find(({ id }) => id === 'mdb-696') })?.id).toBe(
    'translink',
  );
});
