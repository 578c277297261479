import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { distanceM } from '../../../../gtfs/geometry.ts';
import { NewerFormatError } from '../../../../gtfs/migrations.ts';
import { unpackPlaces } from '../../../../gtfs/places/file.ts';
import { PlaceFinder, type Found } from '../../../../gtfs/places/search.ts';
import type { SiteManifest } from '../../../../gtfs/site.ts';
import { loadFeed } from '../../../../scripts/cli/feed/load.ts';
import { cityFiles } from '../../../../scripts/cli/site/city.ts';
import { mapsFromOptions } from '../../../../scripts/cli/site/options.ts';
import { placeIndexOf, readPlaces } from '../../../../scripts/cli/site/places.ts';
import { floodedWorld } from '../../../browser/support/pmtiles.ts';
import { namedMap } from '../../../support/named-map.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';

const at = (lat: number, lon: number) => ({ lat, lon });
const MUSEUM = at(49.2634, -123.1151);
const TOWN = namedMap([
  { layer: 'pois', properties: { name: 'Clock Museum', 'name:fr': 'Musée de l’horloge' }, points: [MUSEUM] },
  { layer: 'pois', properties: { name: 'Fairview' }, points: [at(49.264, -123.121)] },
  { layer: 'pois', properties: { name: '99 Bottles' }, points: [at(49.264, -123.11)] },
  { layer: 'places', properties: { name: 'Fairview' }, points: [at(49.264, -123.12)] },
  { layer: 'places', properties: { name: 'Broadway' }, points: [at(49.2, -123)] },
  { layer: 'roads', properties: { name: 'Quince Street' }, points: [at(49.26, -123.15), at(49.26, -123.09)] },
  { layer: 'roads', properties: { name: 'Quince Street' }, points: [at(49.2, -123.001), at(49.2, -123)] },
  { layer: 'roads', properties: { name: 'Sky Line', kind: 'rail' }, points: [at(49.2, -123.001), at(49.2, -123)] },
]);

const onDisk = (bytes: Uint8Array) => join(scratchFolder({ 'map.pmtiles': bytes }), 'map.pmtiles');
const label = (found: Found) =>
  `${found.kind} ${(found.kind === 'place' ? found.place : found.kind === 'stop' ? found.stop : found.route).name}`;

async function searcher(feed: string, map: string) {
  const [{ timetable }, finder] = [await loadFeed(feed), new PlaceFinder(await readPlaces(map))];
  return (text: string, limit?: number) => finder.among(timetable.search(text, limit), text, limit).map(label);
}

async function siteWith(map: Uint8Array) {
  const maps = await mapsFromOptions('sample', { basemap: onDisk(map) });
  const files = await cityFiles(await loadFeed('sample'), { ...maps, liveUrl: null });
  return { files, manifest: JSON.parse((files.get('site.json') as Buffer).toString()) as SiteManifest };
}

test('a street is one place across tiles, and its far namesake another', async () => {
  const places = await readPlaces(onDisk(TOWN));
  expect(places.map(({ category, name, district }) => [category, name, district].join()).sort()).toEqual([
    'district,Broadway,',
    'district,Fairview,',
    'landmark,99 Bottles,Fairview',
    'landmark,Clock Museum,Fairview',
    'street,Quince Street,Broadway',
    'street,Quince Street,Fairview',
  ]);
  const inFairview = (name: string) => places.find((one) => one.name === name && one.district === 'Fairview')!;
  expect(distanceM(inFairview('Clock Museum'), MUSEUM)).toBeLessThan(2);
  expect(distanceM(inFairview('Quince Street'), at(49.26, -123.12))).toBeLessThan(400);
});

test('places are found by the rules for stops, and go first only where they match better', async () => {
  const search = await searcher('sample', onDisk(TOWN));
  for (const text of ['clock mus', 'museum clokc', 'musee horloge', 'clock museum zzz'])
    expect(search(text), text).toContain('place Clock Museum');
  expect(search('quince st')[0]).toBe('place Quince Street');
  expect(search('99')[0]).toBe('route 99');
  expect(search('99')).toContain('place 99 Bottles');
  expect(search('broadway', 1)).toEqual(['place Broadway']);
  expect(search('broadw')[0]).not.toMatch(/^place/);
  expect(search('broadw')).toContain('place Broadway');
  expect(search('broadway clark')[0]).toMatch(/^stop/);
  expect(search('  ')).toEqual([]);
});

test('the manifest names a hashed index, or none where the map names nothing', async () => {
  const { files, manifest } = await siteWith(TOWN);
  expect(manifest.places!.url).toMatch(/^data\/places-[0-9a-f]{12}\.bin$/);
  expect(await unpackPlaces(files.get(manifest.places!.url) as Uint8Array)).toHaveLength(6);
  expect((await siteWith(floodedWorld())).manifest).not.toHaveProperty('places');
});

test('a map that is cut short is refused by name, and gives a site a warning and no index', async () => {
  const path = onDisk(TOWN.subarray(0, 140));
  await expect(readPlaces(path)).rejects.toThrow(`The places in the basemap ${path} could not be read`);
  const errors = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await placeIndexOf(path)).toBeNull();
  expect(errors.mock.calls.join()).toContain('only stops and routes');
  errors.mockRestore();
});

test('version 1 of the index opens, and a later or damaged one is refused', async () => {
  const places = await unpackPlaces(readFileSync('test/fixtures/formats/place-index-v1.json.gz'));
  expect(new PlaceFinder(places).among([], 'horloge')).toMatchObject([
    { place: { name: 'Clock Museum', category: 'landmark', district: 'Fairview', ...MUSEUM } },
  ]);
  await expect(unpackPlaces(Buffer.from('{"version":2}'))).rejects.toThrow(NewerFormatError);
  await expect(unpackPlaces(Buffer.from('{"version":1,"rows":[["a",7]]}'))).rejects.toThrow('damaged');
});

test.skipIf(!hasShared)(
  'San Francisco has its landmarks, districts and streets, after its stations',
  async () => {
    const search = await searcher(sharedPath('places/bart.zip'), sharedPath('places/san-francisco.pmtiles'));
    expect(search('oracle park')[0]).toBe('place Oracle Park');
    expect(search('tenderlion')[0]).toBe('place Tenderloin');
    expect(search('valencia st').filter((one) => one === 'place Valencia Street')).toHaveLength(1);
    expect(search('embarcadero')[0]).toBe('stop Embarcadero');
    expect(search('powell st').slice(0, 2)).toEqual([expect.stringMatching(/^stop Powell/), 'place Powell Street']);
  },
  60_000,
);
