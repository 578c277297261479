import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { download, TooLargeError } from '../../src/shared/download.ts';
import { parseManifest } from '../../src/state/timetable/refresh.ts';
import timetablesV1 from '../fixtures/formats/timetables-v1.json' with { type: 'json' };

let server: Server | undefined;

async function serving(listener: RequestListener) {
  const started = (server = createServer(listener));
  await new Promise<void>((resolve) => started.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${(started.address() as AddressInfo).port}/`;
}

afterEach(() => {
  vi.useRealTimers();
  server?.closeAllConnections();
  server?.close();
});

describe('a download', () => {
  test('reports no more than the whole, though a host has unpacked the file', async () => {
    const shares: (number | null)[] = [];
    const url = await serving((_, response) => response.end('0123456789'));
    const file = await download(url, { expectedBytes: 4, onProgress: (share) => shares.push(share) });
    expect([await file.text(), shares]).toEqual(['0123456789', [1]]);
  });

  test("names the server's error", async () => {
    const url = await serving((_, response) => response.writeHead(404).end());
    await expect(download(url)).rejects.toMatchObject({ reason: 'server', message: 'HTTP 404' });
  });

  test('that breaks off is not taken for whole', async () => {
    const url = await serving((_, response) =>
      response.writeHead(200, { 'Content-Length': 100 }).write('half', () => response.destroy()),
    );
    await expect(download(url)).rejects.toMatchObject({ reason: 'offline' });
  });

  test('that goes silent fails in the end', async () => {
    const url = await serving((_, response) => response.write('half'));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const onProgress = () => vi.advanceTimersByTime(60_000);
    await expect(download(url, { onProgress })).rejects.toMatchObject({ reason: 'offline' });
  });

  test('stops at its limit, with no length announced', async () => {
    const url = await serving((_, response) => response.write('0123456789'));
    await expect(download(url, { maxBytes: 5 })).rejects.toBeInstanceOf(TooLargeError);
  });

  test('that is cancelled is not called a failure', async () => {
    const url = await serving((_, response) => response.write('half'));
    const cancel = new AbortController();
    await expect(download(url, { signal: cancel.signal, onProgress: () => cancel.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});

describe("the site's manifest", () => {
  test('is read in format 1', () => {
    expect(parseManifest(JSON.stringify(timetablesV1.manifest))).toEqual(timetablesV1.manifest);
  });

  test.each([
    ['<html>Sign in to the Wi-Fi</html>', 'server'],
    ['null', 'server'],
    ['{"version":1,"timetable":{"url":"a"}}', 'server'],
    ['{"version":2}', 'too-new'],
  ])('%s is refused', (text, reason) => {
    expect(() => parseManifest(text)).toThrow(expect.objectContaining({ reason }));
  });
});
