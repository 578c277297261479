import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { followFeed } from '../../../../scripts/cli/feed/follow.ts';
import { loadFeed } from '../../../../scripts/cli/feed/load.ts';
import { mapsFromOptions } from '../../../../scripts/cli/site/options.ts';
import { baseFeed } from '../../../support/feeds.ts';
import { scratchFolder, scratchServer, writeFiles } from '../../../support/scratch.ts';

const mock = vi.hoisted(() => ({ feedUrl: '' }));
vi.mock(import('../../../../gtfs/presets/index.ts'), async (original) => {
  const presets = await original();
  const presetNamed: typeof presets.presetNamed = (id) => {
    const preset = presets.presetNamed(id);
    return preset && { ...preset, ...mock };
  };
  return { ...presets, presetNamed };
});

const feedOf = (agency: string) => ({
  ...baseFeed,
  'agency.txt': baseFeed['agency.txt'].replace('Inlet Transit', agency),
});
const zipOf = (agency: string) =>
  zipSync(Object.fromEntries(Object.entries(feedOf(agency)).map(([name, text]) => [name, strToU8(text)])));

/** What a follower is told, in order: each new feed's agency, and each error. */
async function follow(feed: string) {
  const told: string[] = [];
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  await followFeed(feed, {
    fileEveryMs: 20,
    urlEveryMs: 20,
    signal: stop.signal,
    onChange: async ({ timetable }) => void told.push(timetable.info().name),
    onError: (error) => void told.push(`! ${(error as Error).message}`),
  });
  return told;
}

const soon = <Value>(read: () => Value) => expect.poll(read, { timeout: 20_000 });

test('a folder is followed through a bad version to the next good one', async () => {
  const folder = scratchFolder(feedOf('First'));
  const told = await follow(folder);
  rmSync(join(folder, 'stop_times.txt'));
  await soon(() => told).toEqual(['First', expect.stringMatching(/^! .*stop_times\.txt/)]);
  writeFiles(folder, feedOf('Second'));
  await soon(() => told.slice(2)).toEqual(['Second']);
});

test('a download is followed through a failure, and the same feed is not announced twice', async () => {
  const answers = [zipOf('First'), null, zipOf('First'), zipOf('Second')];
  let asked = 0;
  const url = await scratchServer((_, response) => {
    const zip = answers[Math.min(asked++, answers.length - 1)];
    response.writeHead(zip ? 200 : 503).end(zip);
  });
  const told = await follow(url);
  await soon(() => asked).toBeGreaterThan(answers.length + 1);
  expect(told).toEqual(['First', expect.stringContaining('503'), 'Second']);
});

test('a compiled timetable is a feed too, gzipped or not', async () => {
  const { bytes } = await loadFeed(scratchFolder(feedOf('First')));
  const folder = scratchFolder({ packed: bytes, unpacked: gunzipSync(bytes) });
  expect(Buffer.compare((await loadFeed(join(folder, 'packed'))).bytes, bytes)).toBe(0);
  expect(gunzipSync((await loadFeed(join(folder, 'unpacked'))).bytes).equals(gunzipSync(bytes))).toBe(true);
});

test("a preset's services are used only when it is asked for by name", async () => {
  mock.feedUrl = await scratchServer((_, response) => response.end(zipOf('TransLink')));
  expect((await loadFeed('translink')).preset?.id).toBe('translink');
  expect((await loadFeed(mock.feedUrl)).preset).toBeNull();
  const styleFor = async (feed: string, options = {}) => (await mapsFromOptions(feed, options)).mapStyleUrl;
  expect(await styleFor('translink')).toContain('openfreemap');
  expect(await styleFor('translink', { mapStyle: false })).toBeNull();
  expect(await styleFor('translink.zip')).toBeNull();
  expect(await styleFor('sample')).toBeNull();
});
