import { describe, expect, test } from 'vitest';
import type { TimetableInfo } from '../../../gtfs/types.ts';
import {
  addOwnEdition,
  addSiteEdition,
  advanced,
  describeEdition,
  dropEdition,
  editionsOf,
  withdrawAfter,
} from '../../../src/state/timetable/editions.ts';
import { EMPTY_LIBRARY, type Edition, type Library } from '../../../src/shared/library.ts';

const zone = { name: 'America/Vancouver', offsetsMin: [-420], changes: [] };
const at = (local: string) => Date.parse(`${local}-07:00`);

function edition(key: string, firstDate: string, name = 'Harbour Transit', routeNames = ['1', '2', '3']) {
  const info = { name, firstDate, lastDate: '20261231', zone } as unknown as TimetableInfo;
  return describeEdition({ bytes: new Uint8Array(1), info, routeNames }, key, key);
}
const published = (...editions: Edition[]) =>
  editions.reduce((library, next) => addSiteEdition(library, 'site', next), EMPTY_LIBRARY);
const servingAt = (library: Library, local: string) => advanced(library.cities[0], at(local)).current.fileKey;
const keys = (library: Library) => library.cities.flatMap(editionsOf).map(({ fileKey }) => fileKey);

const winter = edition('winter', '20260105');
const spring = edition('spring', '20260420');
const summer = edition('summer', '20260622');

describe("the site's timetable", () => {
  test('a feed that starts in three days waits, until the last night bus of the old one', () => {
    const library = published(winter, spring);
    expect(servingAt(library, '2026-04-17T12:00')).toBe('winter');
    expect(servingAt(library, '2026-04-20T01:30')).toBe('winter');
    expect(servingAt(library, '2026-04-20T04:00')).toBe('spring');
  });

  test('with nothing else stored, a feed that has not started serves', () => {
    expect(servingAt(published(spring), '2026-04-01T12:00')).toBe('spring');
  });

  test('a correction of a feed that has not started takes its place', () => {
    const mended = edition('mended', '20260420');
    expect(keys(published(winter, spring, mended))).toEqual(['winter', 'mended']);
    expect(servingAt(published(spring, mended), '2026-04-01T12:00')).toBe('mended');
  });

  test('two feeds that wait each have their turn', () => {
    const library = published(winter, spring, summer);
    expect(servingAt(library, '2026-05-01T12:00')).toBe('spring');
    expect(advanced(library.cities[0], at('2026-07-01T12:00'))).toMatchObject({ current: summer, upcoming: [] });
  });

  test('a site that goes back to its old feed withdraws the one that waited', () => {
    expect(keys(withdrawAfter(published(winter, spring), 'winter'))).toEqual(['winter']);
    expect(keys(withdrawAfter(published(winter, spring), 'summer'))).toEqual(['winter', 'spring']);
  });

  test('an agency that changes its name is the same city', () => {
    expect(servingAt(published(winter, edition('new', '20260420', 'Harbourlink')), '2026-04-01T12:00')).toBe('winter');
  });

  test('a site that moves from the sample to a real city does not wait, and takes a new id', () => {
    const library = addSiteEdition(addSiteEdition(EMPTY_LIBRARY, 'sample', winter), 'site', spring);
    expect(advanced(library.cities[0], at('2026-02-01T12:00'))).toMatchObject({
      id: 'site',
      current: { fileKey: 'spring' },
    });
  });

  test('the next edition stands in for one that is lost', () => {
    expect(keys(dropEdition(published(winter, spring), 'winter'))).toEqual(['spring']);
    expect(keys(dropEdition(published(winter, spring), 'spring'))).toEqual(['winter']);
    expect(dropEdition(published(winter), 'winter').cities).toEqual([]);
  });
});

describe("a rider's own feeds", () => {
  const first = addOwnEdition(published(winter), edition('buses', '20260105'));

  test("never replace the site's, even under the same name", () => {
    expect(keys(first.library)).toEqual(['winter', 'buses']);
  });

  test('a later feed of the same network keeps the id that favourites hang on', () => {
    const second = addOwnEdition(first.library, edition('later', '20260420', 'Harbour Transit', ['1', '2', '9']));
    expect(second.id).toBe(first.id);
    expect(second.library.cities).toHaveLength(2);
  });

  test("an agency's rail feed does not replace its bus feed", () => {
    const second = addOwnEdition(first.library, edition('rail', '20260105', 'Harbour Transit', ['Red', 'Blue']));
    expect(second.id).not.toBe(first.id);
    expect(second.library.cities.map(({ current }) => current.fileKey)).toEqual(['winter', 'buses', 'rail']);
  });
});
