import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { siteApp } from '../../../../scripts/cli/server/app.ts';
import { listen } from '../../../../scripts/cli/server/listen.ts';
import { readBasemap } from '../../../../scripts/cli/site/basemap.ts';
import type { SiteFiles } from '../../../../scripts/cli/site/files.ts';
import { scratchFolder, scratchServer } from '../../../support/scratch.ts';

const script = 'console.log("hello");\n'.repeat(100);
const files: SiteFiles = new Map([
  ['index.html', Buffer.from('<!doctype html>')],
  ['service-worker.js', Buffer.from(script)],
  ['site.json', Buffer.from('{}')],
  ['assets/app-1.js', Buffer.from(script)],
  ['data/timetable-1.bin', Buffer.from('0123456789')],
]);
const app = siteApp(
  () => files,
  new Hono().get('/stop', (c) => c.json({})),
);
const get = async (path: string, headers = {}) => app.request(path, { headers });

test('hashed files are cached for good, and the page, worker and manifest never', async () => {
  const cacheOf = async (path: string) => (await get(path)).headers.get('cache-control');
  for (const path of ['/assets/app-1.js', '/data/timetable-1.bin']) expect(await cacheOf(path)).toContain('immutable');
  for (const path of ['/', '/service-worker.js', '/site.json']) expect(await cacheOf(path)).toBe('no-cache');
  expect(await cacheOf('/assets/gone.js')).toBe('no-store');
});

test("the page gets the security headers, and the relay's answers are spared them", async () => {
  const { headers } = await get('/');
  expect(headers.get('content-security-policy')).toMatch(
    /script-src 'self' 'wasm-unsafe-eval';.*frame-ancestors 'none'/,
  );
  expect(headers.get('x-content-type-options')).toBe('nosniff');
  expect([...(await get('/live/stop')).headers.keys()]).toEqual(['content-type']);
});

test.each([
  ['gzip, deflate, br', 'br', brotliDecompressSync],
  ['GZIP;q=0.5, br;q=0', 'gzip', gunzipSync],
  ['identity', null, (bytes: Buffer) => bytes],
])('a browser that accepts "%s" gets %s', async (accepted, encoding, unpack) => {
  const response = await get('/assets/app-1.js', { 'accept-encoding': accepted });
  const body = Buffer.from(await response.arrayBuffer());
  expect(response.headers.get('content-encoding')).toBe(encoding);
  expect(response.headers.get('content-length')).toBe(String(body.length));
  expect(response.headers.get('vary')).toBe('Accept-Encoding');
  expect(unpack(body).toString()).toBe(script);
});

test('an unchanged file is not sent again', async () => {
  const etag = (await get('/service-worker.js', { 'accept-encoding': 'br' })).headers.get('etag');
  expect((await get('/service-worker.js', { 'if-none-match': etag })).status).toBe(304);
  expect((await get('/site.json', { 'if-none-match': etag })).status).toBe(200);
});

test.each([
  ['bytes=2-4', 206, '234', 'bytes 2-4/10'],
  ['bytes=0-0', 206, '0', 'bytes 0-0/10'],
  ['bytes=7-', 206, '789', 'bytes 7-9/10'],
  ['bytes=-2', 206, '89', 'bytes 8-9/10'],
  ['bytes=8-99', 206, '89', 'bytes 8-9/10'],
  ['bytes=10-', 416, 'No such range\n', 'bytes */10'],
  ['bytes=-0', 416, 'No such range\n', 'bytes */10'],
  ['bytes=5-2', 200, '0123456789', null],
  ['bytes=0-1,4-5', 200, '0123456789', null],
])('Range: %s', async (range, status, body, contentRange) => {
  const response = await get('/data/timetable-1.bin', { range });
  expect([response.status, await response.text(), response.headers.get('content-range')]).toEqual([
    status,
    body,
    contentRange,
  ]);
});

test('a basemap is read from disk by range, and never mixed with a newer file', async () => {
  const path = join(scratchFolder({ map: 'PMTiles\x03streets' }), 'map');
  const withMap: SiteFiles = new Map([['data/map.pmtiles', await readBasemap(path)]]);
  const read = async () =>
    siteApp(() => withMap, null).request('/data/map.pmtiles', { headers: { range: 'bytes=8-13' } });
  expect(await (await read()).text()).toBe('street');
  writeFileSync(path, 'PMTiles\x03other streets');
  expect((await read()).status).toBe(410);
});

test.each([
  '/package.json',
  '/../package.json',
  '/assets/..%2f..%2fpackage.json',
  '/assets/',
  '/%00',
  '/%zz',
  '/constructor',
])('nothing outside the site is served: %s', async (path) => expect((await get(path)).status).toBe(404));

test('nothing can be written', async () => {
  expect((await app.request('/site.json', { method: 'PUT', body: '' })).status).toBe(405);
});

test('a busy port is reported before any work starts', async () => {
  const port = Number(new URL(await scratchServer(() => {})).port);
  const makeApp = () => Promise.reject(new Error('work started'));
  await expect(listen({ host: '127.0.0.1', port }, makeApp)).rejects.toThrow(`Port ${port} is already in use`);
});
