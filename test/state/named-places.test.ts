import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeValues } from '../../src/shared/database.ts';
import { readFavouritesFile, writeFavouritesFile } from '../../src/state/saved/backup.ts';
import { namedPlaces } from '../../src/state/saved/list.ts';
import { withNewPlaces } from '../../src/state/saved/named-places.ts';

const fixtureText = readFileSync('test/fixtures/formats/places-v1.json', 'utf8');
const { places } = JSON.parse(fixtureText);
const [home, work] = places;

test('version 1 places open whole, from storage and from a file', async () => {
  await writeValues({ places: { version: 1, items: places } });
  await namedPlaces.load();
  expect(namedPlaces.all.value).toEqual(places);
  expect(readFavouritesFile(fixtureText)).toEqual({ items: [], places, unreadableCount: 0 });
});

test('a place with no name or off the globe is counted as unreadable', () => {
  const text = writeFavouritesFile([], [home, { ...work, name: ' ' }, { ...work, lat: 91 }]);
  expect(readFavouritesFile(text)).toEqual({ items: [], places: [home], unreadableCount: 2 });
});

test('importing never moves a place', () => {
  expect(withNewPlaces([home], [{ ...work, name: 'home' }, work])).toEqual([home, work]);
});
