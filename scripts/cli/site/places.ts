import { open, type FileHandle } from 'node:fs/promises';
import { VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { PMTiles, tileIdToZxy, TileType, type Entry, type Header, type Source } from 'pmtiles';
import { between, distanceM } from '../../../gtfs/geometry.ts';
import { packPlaces, type MapPlace } from '../../../gtfs/places/file.ts';
import { PlaceGatherer, SQUARE_M, type Mention } from '../../../gtfs/places/gather.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { printWarning, Refusal } from '../output/index.ts';

type TileAddress = [zoom: number, x: number, y: number];

const LAYERS = { places: 'district', pois: 'landmark', roads: 'street' } as const;
/** Too large to go to, not a street, or a stop, which the timetable knows better. */
const LEFT_OUT_KINDS: Record<MapPlace['category'], unknown[]> = {
  district: ['country', 'region'],
  landmark: ['platform', 'bus_stop', 'stop_position'],
  street: ['rail', 'ferry', 'aeroway', 'aerialway'],
};
/** Close enough that a long, straight street leaves no square out. */
const STREET_STEP_M = SQUARE_M.street / 4;

function sourceOf(file: FileHandle, sizeBytes: number): Source {
  return {
    getKey: () => 'basemap',
    async getBytes(offset, length) {
      if (offset >= sizeBytes) throw new Error('it is cut short');
      const bytes = new Uint8Array(Math.min(length, sizeBytes - offset));
      await file.read(bytes, 0, bytes.length, offset);
      return { data: bytes.buffer };
    },
  };
}

/** From the directories, as the bounds of a sparse map may hold millions of tiles that it does not have. */
async function* tileRuns(archive: PMTiles, header: Header, offset: number, length: number): AsyncGenerator<Entry> {
  for (const entry of await archive.cache.getDirectory(archive.source, offset, length, header)) {
    if (entry.runLength > 0) yield entry;
    else yield* tileRuns(archive, header, header.leafDirectoryOffset + entry.offset, entry.length);
  }
}

function pointsOf(feature: VectorTileFeature, [zoom, tileX, tileY]: TileAddress): LatLon[] {
  const toLatLon = ({ x, y }: { x: number; y: number }): LatLon => {
    const [east, south] = [(tileX + x / feature.extent) / 2 ** zoom, (tileY + y / feature.extent) / 2 ** zoom];
    return { lat: (Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) * 180) / Math.PI, lon: east * 360 - 180 };
  };
  return feature.loadGeometry().flatMap((line) =>
    line.map(toLatLon).flatMap((point, at, points) => {
      if (at === 0) return point;
      const length = Math.ceil(distanceM(points[at - 1], point) / STREET_STEP_M);
      return Array.from({ length }, (_, step) => between(points[at - 1], point, (step + 1) / length));
    }),
  );
}

function* mentionsIn(tile: VectorTile, address: TileAddress): Generator<Mention> {
  for (const [layerName, category] of Object.entries(LAYERS)) {
    const layer = tile.layers[layerName];
    for (let index = 0; index < (layer?.length ?? 0); index++) {
      const feature = layer.feature(index);
      const { kind, min_zoom: shownAt } = feature.properties;
      const names = Object.entries(feature.properties)
        .filter(([key]) => /^name(:|$)/.test(key))
        .sort(([a], [b]) => Number(b === 'name') - Number(a === 'name'))
        .map(([, text]) =>
          String(text)
            .replace(/[\p{Cc}\s]+/gu, ' ')
            .trim(),
        );
      const [name, ...otherNames] = new Set(names.filter(Boolean));
      if (!name || LEFT_OUT_KINDS[category].includes(kind)) continue;
      const minZoom = typeof shownAt === 'number' && Number.isFinite(shownAt) ? Math.round(shownAt) : address[0];
      for (const point of pointsOf(feature, address)) yield { name, category, minZoom, otherNames, ...point };
    }
  }
}

async function placesIn(archive: PMTiles): Promise<MapPlace[]> {
  const header = await archive.getHeader();
  if (header.tileType !== TileType.Mvt) return [];
  const gatherer = new PlaceGatherer();
  for await (const run of tileRuns(archive, header, header.rootDirectoryOffset, header.rootDirectoryLength)) {
    // A run is one tile repeated, such as open sea, so its last stands for it.
    const address = tileIdToZxy(run.tileId + run.runLength - 1);
    // The deepest tiles have the most names, and the most exact positions.
    const tile = address[0] === header.maxZoom && (await archive.getZxy(...address));
    if (!tile) continue;
    for (const mention of mentionsIn(new VectorTile(new PbfReader(tile.data)), address)) gatherer.add(mention);
  }
  return gatherer.places();
}

/** The landmarks, districts and streets that a PMTiles file names. */
export async function readPlaces(path: string): Promise<MapPlace[]> {
  const file = await open(path);
  try {
    return await placesIn(new PMTiles(sourceOf(file, (await file.stat()).size)));
  } catch (error) {
    const reason = error instanceof Error && error.message ? error.message : 'it is damaged';
    throw new Refusal(`The places in the basemap ${path} could not be read: ${reason}.`);
  } finally {
    await file.close();
  }
}

/** Null where the map names nothing. A map whose names cannot be read may still draw, so that is only a warning. */
export async function placeIndexOf(path: string): Promise<Uint8Array | null> {
  try {
    const places = await readPlaces(path);
    return places.length > 0 ? packPlaces(places) : null;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    printWarning(`${error.message} Search will find only stops and routes.`);
    return null;
  }
}
