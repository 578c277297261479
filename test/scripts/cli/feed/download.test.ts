import { readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { download } from '../../../../scripts/cli/feed/download.ts';
import { scratchFolder, scratchServer } from '../../../support/scratch.ts';

test('a download follows a redirect, and is not repeated while its version stands', async () => {
  const url = await scratchServer((request, response) => {
    if (request.url === '/latest') response.writeHead(302, { location: '/v1.zip' }).end();
    else if (request.headers['if-none-match'] === '"v1"') response.writeHead(304).end();
    else response.writeHead(200, { etag: '"v1"', 'content-encoding': 'gzip' }).end(gzipSync('feed'));
  });
  const file = join(scratchFolder(), 'feed');
  expect(await download(`${url}/latest`, file)).toEqual({ isChanged: true, etag: '"v1"' });
  expect(readFileSync(file, 'utf8')).toBe('feed');
  expect(await download(`${url}/latest`, file, { etag: '"v1"' })).toEqual({ isChanged: false, etag: '"v1"' });
});

test('a login in the address is sent as a header', async () => {
  const url = await scratchServer((request, response) => response.end(request.headers.authorization));
  const file = join(scratchFolder(), 'feed');
  await download(url.replace('//', '//ann:p%40ss@'), file);
  expect(readFileSync(file, 'utf8')).toBe(`Basic ${btoa('ann:p@ss')}`);
});

test.each<[string, RequestListener, object?]>([
  ['the server answered 404 Not Found', (_, response) => response.writeHead(404).end()],
  [
    'the connection was cut off',
    (_, response) => response.writeHead(200, { 'content-length': 900 }).write('PK', () => response.destroy()),
  ],
  ['the connection was cut off', (_, response) => response.destroy()],
  ['nothing arrived for 0.2 s', () => {}, { silenceMs: 200 }],
  ['nothing arrived for 0.2 s', (_, response) => response.write('PK'), { silenceMs: 200 }],
  ['it is larger than 1 kB', (_, response) => response.write(Buffer.alloc(5000)), { maxBytes: 1000 }],
])('a failed download says that %s, and keeps its key to itself', async (cause, answer, limits) => {
  const url = await scratchServer(answer);
  const address = `${url.replace('//', '//ann:secret@')}/feed.zip?key=secret`;
  await expect(download(address, join(scratchFolder(), 'feed'), limits)).rejects.toMatchObject({
    message: `Cannot download ${url}/feed.zip: ${cause}.`,
  });
});
