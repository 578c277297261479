import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { PHONE_MAX_STOPS } from '../../../../gtfs/area.ts';
import { register as registerBuild } from '../../../../scripts/cli/commands/build.ts';
import { register as registerCompile } from '../../../../scripts/cli/commands/compile.ts';
import { register as registerServe } from '../../../../scripts/cli/commands/serve.ts';
import { parseArea } from '../../../../scripts/cli/feed/area.ts';
import { loadFeed } from '../../../../scripts/cli/feed/load.ts';
import { baseFeed, feedWith } from '../../../support/feeds.ts';
import { scratchFolder } from '../../../support/scratch.ts';

// A low limit, so that the feed can be small; and no built app is needed.
vi.mock(import('../../../../gtfs/area.ts'), async (original) => ({
  ...(await original()),
  PHONE_MAX_STOPS: 2 as never,
}));
vi.mock(import('../../../../scripts/cli/site/files.ts'), async (original) => ({
  ...(await original()),
  readApp: () => Promise.resolve(new Map()),
}));
afterEach(() => vi.restoreAllMocks());

/** Holds two of the three stops. */
const AREA = '-33.3,-123.13,-33.2,-123.09';
const southernFeed = () =>
  scratchFolder(feedWith({ 'stops.txt': baseFeed['stops.txt'].replaceAll('49.26', '-33.26') }));

async function run(...args: string[]) {
  const spies = [process.stdout, process.stderr].map((to) => vi.spyOn(to, 'write').mockClear().mockReturnValue(true));
  const program = new Command().exitOverride();
  for (const register of [registerBuild, registerCompile, registerServe]) register(program);
  await program.parseAsync(args, { from: 'user' });
  return spies.flatMap((spy) => spy.mock.calls.map(([text]) => text)).join('');
}

test.each(['build', 'compile'])('%s keeps an area that starts with a negative number', async (command) => {
  const printed = await run(command, southernFeed(), '--area', AREA, '--out', join(scratchFolder(), 'out'));
  expect(printed).toContain('2 stops');
  expect(printed).not.toContain('limit for a phone');
});

test('past the limit, build and serve refuse with an area to try, unless told to take any size', async () => {
  const [feed, out] = [southernFeed(), join(scratchFolder(), 'out')];
  const refusal = new RegExp(`3 stops.*phone is ${PHONE_MAX_STOPS}.*--area -33.48,-123.40,-33.04,-122.86 .*--any-size`);
  await expect(run('build', feed, '--out', out)).rejects.toThrow(refusal);
  await expect(run('serve', feed, '--port', '0')).rejects.toThrow(refusal);
  expect(existsSync(out)).toBe(false);
  expect(await run('build', feed, '--out', out, '--any-size')).toContain('Wrote the site');
});

test('compile only warns, and its file is held to the limit but cannot be cut', async () => {
  const out = join(scratchFolder(), 'out');
  expect(await run('compile', southernFeed(), '--out', out)).toMatch(/warning: This feed has 3 stops/);
  expect((await loadFeed(out)).timetable.info().counts.stops).toBe(3);
  await expect(run('build', out, '--out', `${out}-site`)).rejects.toThrow('start from the GTFS');
  await expect(run('build', out, '--out', `${out}-site`, '--area', AREA)).rejects.toThrow('--area needs a GTFS zip');
});

test.each([
  ['1,2,3', 'SOUTH,WEST,NORTH,EAST'],
  ['1,,3,4', 'SOUTH,WEST,NORTH,EAST'],
  ['-123.3,49.2,-123,49.3', 'from -90 to 90'],
  ['3,2,1,4', 'South must be less'],
  ['1,4,3,2', 'West must be less'],
])('the area %s is refused', (text, cause) => {
  expect(() => parseArea(text)).toThrow(cause);
});

test('an area may cross the date line', () => {
  expect(parseArea('-18, 179, -16, -179')).toEqual({ south: -18, west: 179, north: -16, east: -179 });
});
