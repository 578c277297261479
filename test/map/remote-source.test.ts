import { PMTiles } from 'pmtiles';
import { expect, test } from 'vitest';
import { RemoteSource } from '../../src/map/ground/remote-source.ts';
import { floodedWorld } from '../browser/support/pmtiles.ts';
import { scratchServer } from '../support/scratch.ts';

/** Longer than the first read, as a real map is. */
const FILE = Buffer.concat([floodedWorld(), Buffer.alloc(50_000)]);

test.each([
  { host: 'ignores ranges is asked once', hasRanges: false, requests: 1 },
  { host: 'serves ranges is asked for each tile', hasRanges: true, requests: 4 },
])('a host that $host', async ({ hasRanges, requests }) => {
  let requestCount = 0;
  const url = await scratchServer(({ headers }, response) => {
    requestCount++;
    const [first, last] = headers.range!.match(/\d+/g)!.map(Number);
    response.writeHead(hasRanges ? 206 : 200).end(hasRanges ? FILE.subarray(first, last + 1) : FILE);
  });
  const archive = new PMTiles(new RemoteSource(url));
  const tiles = await Promise.all([1, 2, 3].map(() => archive.getZxy(0, 0, 0)));
  for (const tile of tiles) expect(Buffer.from(tile!.data).includes('water')).toBe(true);
  expect(requestCount).toBe(requests);
});

test('a whole file that breaks off is asked for again', async () => {
  let requestCount = 0;
  const url = await scratchServer((_, response) => {
    if (++requestCount > 1) response.end(FILE);
    else response.write(FILE.subarray(0, 100), () => response.destroy());
  });
  const source = new RemoteSource(url);
  await expect(source.getBytes(0, 7)).rejects.toThrow();
  expect(Buffer.from((await source.getBytes(0, 7)).data).toString()).toBe('PMTiles');
});
