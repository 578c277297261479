import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { database, readValue, writeValues } from '../../../src/shared/database.ts';
import { advanced } from '../../../src/state/timetable/editions.ts';
import { chosenCity, type Library } from '../../../src/shared/library.ts';
import basemapV1 from '../../fixtures/formats/basemap-v1.json' with { type: 'json' };
import timetablesV1 from '../../fixtures/formats/timetables-v1.json' with { type: 'json' };

vi.stubGlobal('location', new URL('https://example.test/bus/index.html'));
vi.stubGlobal('navigator', {});
const { changeLibrary, loadLibrary, missingFileKeys } = await import('../../../src/state/timetable/storage.ts');

const LIBRARY_KEY = 'timetables:/bus/';
const FILE_KEYS = ['1-1', '2-2', '3-3'].map((name) => `timetable-file:/bus/${name}`);
const storedKeys = async () => (await database()).getAllKeys('records');

function withNewRailFile(library: Library): Library {
  const [site, rail] = library.cities;
  return { ...library, cities: [site, { ...rail, current: { ...rail.current, fileKey: 'new' } }] };
}

beforeEach(async () => {
  await (await database()).clear('records');
  await writeValues({ [LIBRARY_KEY]: timetablesV1, ...Object.fromEntries(FILE_KEYS.map((key) => [key, 'bytes'])) });
});
afterEach(() => void vi.restoreAllMocks());

test('a list of timetables in format 1 opens', async () => {
  const library = await loadLibrary();
  expect(chosenCity(library)?.current.name).toBe('Valley Rail');
  expect(library.manifest?.liveUrl).toBe('live/');
  expect(advanced(library.cities[0], Date.parse('2026-05-01')).current.firstDate).toBe('20260420');
  expect(await missingFileKeys()).toEqual([]);
});

test('a saved map in format 1 opens', async () => {
  await writeValues({ 'basemap:/bus/': { ...basemapV1, file: new Blob([basemapV1.file]) } });
  const { basemapState } = await import('../../../src/state/basemap.ts');
  basemapState.subscribe(() => {});
  await expect.poll(() => basemapState.value).toEqual({ kind: 'saved', sizeBytes: 16, newerBytes: null });
});

test('a saved map from a later release is not overwritten', async () => {
  const later = { version: 99, parts: [] };
  await writeValues({ 'basemap:/bus/': later });
  vi.resetModules();
  vi.doMock('../../../src/state/timetable/client.ts', () => ({
    city: { value: null },
    site: { value: { basemap: { url: 'streets.pmtiles', sizeBytes: 7 } } },
  }));
  vi.doMock('../../../src/shared/download.ts', () => ({ download: async () => new Blob(['PMTiles']) }));
  const { basemapState, saveBasemap } = await import('../../../src/state/basemap.ts');
  await saveBasemap();
  expect(basemapState.value).toMatchObject({ kind: 'failed', reason: 'too-new' });
  expect(await readValue('basemap:/bus/')).toEqual(later);
});

test('a list from a later release is refused, and left as it is', async () => {
  const later = { version: 2, places: [] };
  await writeValues({ [LIBRARY_KEY]: later });
  await expect(changeLibrary((library) => ({ ...library, chosenId: 'x' }))).rejects.toMatchObject({
    reason: 'too-new',
  });
  expect(await readValue(LIBRARY_KEY)).toEqual(later);
});

test.each([undefined, 'text', { version: 1 }, { version: 1, cities: [null, {}] }])(
  '%j is an empty list',
  async (bad) => {
    await writeValues({ [LIBRARY_KEY]: bad });
    expect((await loadLibrary()).cities).toEqual([]);
  },
);

test('the file that a new one replaces is deleted', async () => {
  await changeLibrary(withNewRailFile, { key: 'new', bytes: Uint8Array.of(7) });
  expect(await storedKeys()).toEqual(['new', FILE_KEYS[0], FILE_KEYS[1], LIBRARY_KEY]);
});

test.each(['new', LIBRARY_KEY])('a disk that fills while writing %s leaves everything as it was', async (fullAt) => {
  const put = IDBObjectStore.prototype.put;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (this: IDBObjectStore, value, key) {
    if (key === fullAt) throw new DOMException('Full', 'QuotaExceededError');
    return put.call(this, value, key);
  });
  await expect(changeLibrary(withNewRailFile, { key: 'new', bytes: Uint8Array.of(7) })).rejects.toMatchObject({
    reason: 'storage-full',
  });
  expect(await storedKeys()).toEqual([...FILE_KEYS, LIBRARY_KEY]);
  expect(await readValue(LIBRARY_KEY)).toEqual(timetablesV1);
});

test('an evicted file is noticed', async () => {
  await writeValues({ [FILE_KEYS[1]]: undefined });
  expect(await missingFileKeys()).toEqual([FILE_KEYS[1]]);
});
