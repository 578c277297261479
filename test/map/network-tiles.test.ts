import { VectorTile } from '@mapbox/vector-tile';
import type { LineString, Point } from 'geojson';
import { PbfReader } from 'pbf';
import { expect, test } from 'vitest';
import { worldX, worldY } from '../../src/map/declutter.ts';
import type { NetworkLayer } from '../../src/map/network-layers.ts';
import { tileCutter } from '../../src/map/network-tiles.ts';

const BAY_INDEX = 6;

/** One line through these longitudes and latitudes, with a stop at each, the busiest first. A seventh is a bay. */
function cutterFor(...lonLats: number[]) {
  const ids = Array.from({ length: lonLats.length / 2 }, (_, index) => `s${index}`);
  const cut = tileCutter({
    lines: [{ name: '7', color: null, mode: 'bus', hasShape: true, lonLats: Float32Array.from(lonLats) }],
    stops: {
      ids,
      names: ids,
      lonLats: Float64Array.from(lonLats),
      bearingsDeg: new Float32Array(ids.length),
      isStation: new Uint8Array(ids.length),
      isInHub: Uint8Array.from(ids, (_, index) => Number(index === BAY_INDEX)),
      isRail: new Uint8Array(ids.length),
      weights: Uint32Array.from(ids, (_, index) => 100 - index),
    },
  });
  return (layer: NetworkLayer, zoom: number, lon: number, lat: number) => {
    const [x, y] = [worldX(lon), worldY(lat)].map((share) => Math.floor(share * 2 ** zoom));
    const found = new VectorTile(new PbfReader(cut(layer, zoom, x, y))).layers[layer];
    return Array.from({ length: found?.length ?? 0 }, (_, index) => found.feature(index).toGeoJSON(x, y, zoom));
  };
}

test('a tile has its stops in their places, and only those with room at its zoom', () => {
  const featuresAt = cutterFor(-123.1, 49.26, -123.1001, 49.26, -122, 49.26);
  const idsAt = (zoom: number) => featuresAt('stops', zoom, -123.1, 49.26).map(({ properties }) => properties?.id);
  expect([idsAt(12), idsAt(15)]).toEqual([['s0'], ['s0', 's1']]);
  const [lon, lat] = (featuresAt('stops', 16, -123.1, 49.26)[0].geometry as Point).coordinates;
  expect([lon, lat]).toEqual([expect.closeTo(-123.1, 5), expect.closeTo(49.26, 5)]);
});

test('a long hop crosses a tile that holds neither end, cut to fit, and misses those beside it', () => {
  const featuresAt = cutterFor(-124, 49.25, -122, 49.25);
  const [line] = featuresAt('lines', 14, -123, 49.25);
  const [[west], [east]] = (line.geometry as LineString).coordinates;
  expect(line.properties).toMatchObject({ name: '7', kind: 'bus' });
  expect(east - west).toBeCloseTo((1.5 * 360) / 2 ** 14, 4);
  expect(featuresAt('lines', 14, -123, 49.3)).toEqual([]);
});

test('a line that leaves a tile and comes back is not joined across it', () => {
  const featuresAt = cutterFor(-123, 49.25, -123, 50, -122.999, 50, -122.999, 49.25);
  expect(featuresAt('lines', 14, -123, 49.25)).toMatchObject([{ geometry: { type: 'MultiLineString' } }]);
});

test('a line over the date line shows on both sides of it, and nowhere else', () => {
  const featuresAt = cutterFor(179.5, -16, -179.5, -16);
  expect([179.8, -179.8, 0].map((lon) => featuresAt('lines', 10, lon, -16).length)).toEqual([1, 1, 0]);
});

test('a bay is in the last zoom’s tile, which is also drawn larger, and in none before', () => {
  const tile = cutterFor(...[1, 2, 3, 4, 5, 6, 7].flatMap((lon) => [lon, 47]));
  expect([15, 16].map((zoom) => tile('stops', zoom, 7, 47).length)).toEqual([0, 1]);
});
