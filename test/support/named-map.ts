import { PbfWriter } from 'pbf';
import { zxyToTileId } from 'pmtiles';
import type { LatLon } from '../../gtfs/types.ts';

export interface MapFeature {
  layer: string;
  properties: Record<string, string>;
  /** One for a point. A line is written whole into the tile of each of its points. */
  points: LatLon[];
}

const ZOOM = 14;
const EXTENT = 4096;

const inTiles = ({ lat, lon }: LatLon) => [
  ((lon + 180) / 360) * 2 ** ZOOM,
  ((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2) * 2 ** ZOOM,
];

function geometryOf(points: LatLon[], tile: number[]) {
  const pixels = points.map((point) => inTiles(point).map((at, axis) => Math.round((at - tile[axis]) * EXTENT)));
  const [first, ...rest] = pixels.map((pixel, index) =>
    pixel.map((at, axis) => at - (pixels[index - 1]?.[axis] ?? 0)).map((step) => (step << 1) ^ (step >> 31)),
  );
  return [9, ...first, ...(rest.length > 0 ? [(rest.length << 3) | 2, ...rest.flat()] : [])];
}

function tileOf(features: MapFeature[], tile: number[]) {
  const pbf = new PbfWriter();
  const message = (field: number, write: () => void) => pbf.writeMessage(field, write, null);
  for (const name of new Set(features.map(({ layer }) => layer))) {
    message(3, () => {
      pbf.writeVarintField(15, 2);
      pbf.writeStringField(1, name);
      let tagCount = 0;
      for (const { properties, points } of features.filter(({ layer }) => layer === name)) {
        const tags = Object.entries(properties).flatMap(([key, value]) => {
          pbf.writeStringField(3, key);
          message(4, () => pbf.writeStringField(1, value));
          return [tagCount, tagCount++];
        });
        message(2, () => {
          pbf.writePackedVarint(2, tags);
          pbf.writeVarintField(3, points.length > 1 ? 2 : 1);
          pbf.writePackedVarint(4, geometryOf(points, tile));
        });
      }
    });
  }
  return pbf.finish();
}

function directoryOf(entries: { id: number; run: number; length: number }[]) {
  const pbf = new PbfWriter();
  const numbers = [
    entries.length,
    ...entries.map(({ id }, index) => id - (entries[index - 1]?.id ?? 0)),
    ...entries.map(({ run }) => run),
    ...entries.map(({ length }) => length),
    ...entries.map((_, index) => Number(index === 0)),
  ];
  for (const number of numbers) pbf.writeVarint(number);
  return pbf.finish();
}

/** A PMTiles extract of these features, with a leaf directory, as a large one has. */
export function namedMap(features: MapFeature[]) {
  const tileIdOf = (point: LatLon) => zxyToTileId(ZOOM, ...(inTiles(point).map(Math.floor) as [number, number]));
  const corners = new Map(
    features.flatMap(({ points }) => points.map((one) => [tileIdOf(one), inTiles(one).map(Math.floor)] as const)),
  );
  const tiles = [...corners]
    .sort(([a], [b]) => a - b)
    .map(([id, corner]) => ({
      id,
      bytes: tileOf(
        features.filter(({ points }) => points.map(tileIdOf).includes(id)),
        corner,
      ),
    }));
  const leaf = directoryOf(tiles.map(({ id, bytes }) => ({ id, run: 1, length: bytes.length })));
  const root = directoryOf([{ id: tiles[0].id, run: 0, length: leaf.length }]);
  const sections = [root, Buffer.from('{}'), leaf, Buffer.concat(tiles.map(({ bytes }) => bytes))];

  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  sections.forEach(({ length }, index) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * index);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * index);
    offset += length;
  });
  // Clustered, nothing compressed, vector tiles, at one zoom.
  header.set([1, 1, 1, 1, ZOOM, ZOOM], 96);
  [-180, -85, 180, 85].forEach((degrees, index) => header.writeInt32LE(degrees * 1e7, 102 + 4 * index));
  return Buffer.concat([header, ...sections]);
}
