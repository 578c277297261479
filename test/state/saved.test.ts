import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readValue, writeValues } from '../../src/shared/database.ts';
import { merged, readFavouritesFile, writeFavouritesFile } from '../../src/state/saved/backup.ts';
import { savedList } from '../../src/state/saved/list.ts';

const fixtureText = readFileSync('test/fixtures/formats/favourites-v1.json', 'utf8');
const { items } = JSON.parse(fixtureText);

test('version 1 favourites open whole, from storage and from a file', async () => {
  await writeValues({ stored: { version: 1, items } });
  const list = savedList('stored');
  await list.load();
  expect(list.all.value.map(({ kind }) => kind)).toEqual(['stop', 'bus', 'route', 'trip']);
  expect(readFavouritesFile(fixtureText)).toEqual({ items: list.all.value, unreadableCount: 0 });
});

test('favourites stored by a later release are left as they are', async () => {
  const later = { version: 2, things: ['unknown'] };
  await writeValues({ later });
  const list = savedList('later');
  await list.load();
  expect(list.status.value).toBe('failed');
  await expect(list.change(() => items)).rejects.toThrow('newer');
  expect(await readValue('later')).toEqual(later);
});

test('two tabs that each add a favourite keep both', async () => {
  const [first, second] = [savedList('shared'), savedList('shared')];
  await Promise.all([first.change((old) => [...old, items[0]]), second.change((old) => [...old, items[1]])]);
  await first.load();
  expect(first.all.value).toEqual([items[0], items[1]]);
});

test.each([
  ['', 'not-favourites'],
  ['<html>', 'not-favourites'],
  ['{"version":1,"items":[]}', 'not-favourites'],
  [fixtureText.slice(0, 200), 'not-favourites'],
  [fixtureText.replace('"version": 1', '"version": 2'), 'newer'],
])('a file that cannot be imported is refused with its cause (%#)', (text, problem) => {
  expect(readFavouritesFile(text)).toEqual({ problem });
});

test('a file saved again with a byte-order mark and Windows line ends reads the same', () => {
  expect(readFavouritesFile(`\uFEFF${fixtureText.replaceAll('\n', '\r\n')}`)).toEqual({ items, unreadableCount: 0 });
});

test('a damaged entry is counted, and the rest are kept', () => {
  const styled = { ...items[2], route: { ...items[2].route, color: 'url(https://example.org)' } };
  const text = writeFavouritesFile([items[0], styled, { ...items[3], legs: [] }]);
  expect(readFavouritesFile(text)).toEqual({ items: [items[0]], unreadableCount: 2 });
});

test('importing adds only what is new, even where a stop’s id has changed', () => {
  const renumbered = { ...items[0], stop: { ...items[0].stop, id: 'other' } };
  expect(merged([items[0]], [renumbered, items[1], items[1]])).toEqual([items[0], items[1]]);
});
