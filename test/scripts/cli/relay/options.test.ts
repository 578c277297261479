import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { presetNamed } from '../../../../gtfs/presets/index.ts';
import { startServer } from '../../../../scripts/harness/server.ts';
import { addLiveOptions, feedsFromOptions } from '../../../../scripts/cli/relay/options.ts';
import { at, townFiles } from '../../../gtfs/live/town.ts';
import { feedMessage, mockUpstream } from '../../../support/mock-upstream.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { dayLate, KEY } from './rig.ts';

const translink = presetNamed('translink')!;
const withKey = { TRANSLINK_API_KEY: ` ${KEY}&x\n` };

test("live data is off until it is given an address, or a preset's key", () => {
  expect(feedsFromOptions({}, null, withKey)).toBeNull();
  expect(feedsFromOptions({}, translink, {})).toBeNull();
  expect(feedsFromOptions({}, translink, withKey)).toMatchObject({
    dailyBudget: 1000,
    feeds: {
      tripUpdates: `${translink.live.tripUpdates}?apikey=${KEY}%26x`,
      alerts: expect.stringContaining('gtfsalerts'),
    },
  });
});

test("a given address replaces all of the preset's, and gets neither its key nor its budget", () => {
  const { feeds, dailyBudget } = feedsFromOptions({ alerts: 'http://127.0.0.1:1/a' }, translink, withKey)!;
  expect([feeds, dailyBudget]).toEqual([{ alerts: ['http://127.0.0.1:1/a'] }, undefined]);
});

test("an agency's budget holds however its address is given", () => {
  expect(feedsFromOptions({ vehicles: `${translink.live.vehicles}?apikey=x` }, null, {})?.dailyBudget).toBe(1000);
});

test('addresses and headers are repeated as flags, or given a line each in a variable', () => {
  vi.stubEnv('TYT_LIVE_HEADER', 'Id: a\nKey: b\n');
  vi.stubEnv('TYT_ALERTS', 'https://outranked.invalid/');
  onTestFinished(() => void vi.unstubAllEnvs());
  const words = ['--alerts', 'https://a.invalid/', '--alerts', 'https://b.invalid/', '--live-hourly-budget', '60'];
  const options = addLiveOptions(new Command()).parse(words, { from: 'user' }).opts();
  expect(feedsFromOptions(options, null, {})).toMatchObject({
    feeds: { alerts: ['https://a.invalid/', 'https://b.invalid/'] },
    headers: { id: 'a', key: 'b' },
    hourlyBudget: 60,
  });
});

test.each([
  [{ tripUpdates: `agency.invalid/?key=${KEY}` }, '--trip-updates needs an http'],
  [{ vehicles: `file:///${KEY}` }, '--vehicles needs an http'],
  [{ alerts: `https://me:${KEY}@agency.invalid/` }, '--alerts cannot hold a user name'],
  [{ alerts: 'https://agency.invalid/', liveHeader: `Key: ${KEY}\r\nOther: x` }, '--live-header needs the form'],
])('%j is refused without being repeated', (options, message) => {
  expect(() => feedsFromOptions(options, null, {})).toThrow(message);
  expect(() => feedsFromOptions(options, null, {})).not.toThrow(KEY);
});

test('the relay command serves other origins, and prints no key', async () => {
  const agency = await mockUpstream(() => feedMessage(at('08:00'), [dayLate(60)]));
  onTestFinished(agency.close);
  const env = { TYT_TRIP_UPDATES: `${agency.url}trips?key=${KEY}` };
  const relay = await startServer(['relay', scratchFolder(townFiles()), '--port', '0'], { env });
  onTestFinished(relay.stop);
  const response = await fetch(`${relay.url}stops/B.json`);
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect((await response.json()).calls).toMatchObject([{ expected: at('08:06') }]);
  expect(agency.requests).toEqual([`/trips?key=${KEY}`]);
  expect(relay.log()).not.toContain(KEY);
});
