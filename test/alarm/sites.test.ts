import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';

const example = JSON.parse(readFileSync('test/fixtures/formats/stored-ride-v1.json', 'utf8'));
const { savedAt } = example.ride;

async function siteAt(pathname: string) {
  vi.resetModules();
  vi.stubGlobal('location', { pathname });
  vi.stubGlobal('navigator', {});
  return {
    ...(await import('../../src/shared/ride-protocol.ts')),
    ...(await import('../../src/shared/ride-storage.ts')),
    ...(await import('../../src/alarm/journal.ts')),
  };
}

afterEach(() => void vi.unstubAllGlobals());

test('sites on one origin share no name, and a page has those of its service worker', async () => {
  async function names(pathname: string): Promise<string[]> {
    const { RIDE_KEY, RIDE_LOCK, NOTIFICATION_TAGS } = await siteAt(pathname);
    return [RIDE_KEY, RIDE_LOCK, ...Object.values(NOTIFICATION_TAGS)];
  }
  const [root, a, b] = [await names('/'), await names('/a/index.html'), await names('/b/')];
  expect(new Set([...root, ...a, ...b]).size).toBe(15);
  expect(await names('/a/service-worker.js')).toEqual(a);
  expect(root.slice(0, 3)).toEqual(['ride', 'time-your-trip:ride', 'ride-alarm']);
});

test('a ride of the first release opens whole under a path, and is then that site’s alone', async () => {
  const [root, site] = [await siteAt('/'), await siteAt('/a/')];
  await root.rideStore.writeValues(example);
  const before = [await root.loadRide(savedAt), await root.storedRecord()];
  expect(before[0]).toHaveProperty('ride');
  await site.adoptUnscopedRide();
  expect(await root.loadRide(savedAt)).toBeNull();
  await root.forgetRide();
  expect([await site.loadRide(savedAt), await site.storedRecord()]).toEqual(before);
});
