import { beforeEach, expect, test, vi } from 'vitest';
import { AppCache } from '../../workers/app-cache.ts';

const SCOPE = 'https://example.test/bus/';

let stored: Map<string, Response>;
let host: Record<string, string>;
let asked: string[];

const release = (number: number) =>
  new AppCache(SCOPE, [
    { url: 'index.html', revision: String(number) },
    { url: `assets/main-${number}.js`, revision: null },
    { url: 'assets/map-1.js', revision: null },
  ]);
const page = (number: number) => `<script src="./assets/main-${number}.js"></script>`;
const publish = (number: number) =>
  (host = { 'index.html': page(number), [`assets/main-${number}.js`]: `main ${number}`, 'assets/map-1.js': 'map' });
const textAt = async (app: AppCache, path: string) => (await app.match(SCOPE + path))?.text();

beforeEach(async () => {
  [stored, asked] = [new Map(), []];
  vi.stubGlobal('caches', {
    match: async (key: string) => stored.get(key)?.clone(),
    open: async () => ({
      keys: async () => [...stored.keys()].map((url) => ({ url })),
      put: async (key: string, response: Response) => void stored.set(key, response),
      delete: async ({ url }: Request) => stored.delete(url),
    }),
  });
  // Like many hosts, this one answers a missing file with its home page.
  vi.stubGlobal('fetch', async (url: string) => {
    const path = url.slice(SCOPE.length);
    asked.push(path);
    const type = path.endsWith('.js') && path in host ? 'text/javascript' : 'text/html';
    return new Response(host[path] ?? host['index.html'], { headers: { 'Content-Type': type } });
  });
  publish(1);
  await release(1).fill();
  asked = [];
});

test('the page is served at the root, with any query, and nothing that is not the app is touched', async () => {
  expect(await textAt(release(1), '?from=poster#/stop/1')).toBe(page(1));
  for (const path of ['site.json', 'live/stop/1', 'data/streets.pmtiles', 'other-city/']) {
    expect(release(1).serves(SCOPE + path)).toBe(false);
  }
});

test('a new version fetches only what changed, and leaves the old one whole until it is dropped', async () => {
  publish(2);
  await release(2).fill();
  expect(asked.sort()).toEqual(['assets/main-2.js', 'index.html']);
  expect(await textAt(release(1), '')).toBe(page(1));
  expect(await textAt(release(2), 'assets/main-1.js')).toBe('main 1');

  await release(2).dropOtherVersions();
  expect(stored.size).toBe(3);
  expect(await textAt(release(2), '')).toBe(page(2));
});

test('an evicted file is fetched again', async () => {
  stored.delete(`${SCOPE}assets/map-1.js`);
  await release(1).fill();
  expect(asked).toEqual(['assets/map-1.js']);
});

test('a version is not installed while a CDN still has the page of the one before', async () => {
  publish(2)['index.html'] = page(1);
  await expect(release(2).fill()).rejects.toThrow('index.html');
});

test('a home page is not stored in place of a missing script', async () => {
  delete publish(2)['assets/main-2.js'];
  await expect(release(2).fill()).rejects.toThrow('main-2.js');
});
