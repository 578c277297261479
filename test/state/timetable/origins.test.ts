import { expect, test } from 'vitest';
import { areaAround } from '../../../gtfs/area.ts';
import type { Bounds } from '../../../gtfs/types.ts';
import { EMPTY_LIBRARY, parseLibrary, type Edition } from '../../../src/shared/library.ts';
import { addEditionTo, addOwnEdition } from '../../../src/state/timetable/editions.ts';

const edition = (name = 'Transit'): Edition => ({
  fileKey: name,
  name,
  sizeBytes: 1,
  firstDate: '2026-01-01',
  lastDate: '2026-12-31',
  startsAt: 0,
  sha256: null,
  routeNames: ['1'],
});
const origin = (url: string, area?: Bounds) => ({ url, area, stamp: null, fetchedAt: 0 });
const around = (lat: number, lon: number) => origin('a', areaAround({ lat, lon }, 30_000));

test.each([
  ['the same address, though renamed', origin('a'), origin('a'), 'Renamed', true],
  ['another address with the same name and routes', origin('a'), origin('b'), 'Transit', false],
  ['an area that overlaps', around(50, 8), around(50.2, 7.8), 'Transit', true],
  ['an area that overlaps across the date line', around(-17, 179.9), around(-17, -179.9), 'Transit', true],
  ['an area further north', around(50, 8), around(52, 8), 'Transit', false],
  ['an area further east', around(50, 8), around(50, 11), 'Transit', false],
  ['a picked file that is alike', origin('a'), undefined, 'Transit', true],
])('whether a feed is the same city: %s', (_, first, second, name, isSame) => {
  const before = addOwnEdition(EMPTY_LIBRARY, edition(), first);
  const after = addOwnEdition(before.library, edition(name), second);
  expect(after.id === before.id).toBe(isSame);
  expect(parseLibrary(after.library).cities.at(-1)?.origin).toEqual(second ?? first);
});

test('an update does not bring back a city that was removed meanwhile', () => {
  expect(addEditionTo(EMPTY_LIBRARY, 'own:Transit', edition()).cities).toEqual([]);
});
