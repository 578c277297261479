import { geoJSONToTile } from '@maplibre/geojson-vt';
import { fromGeojsonVt, type Feature as TileFeature } from '@maplibre/vt-pbf';
import type { Feature, Position } from 'geojson';
import { degreesEast } from '../../gtfs/geometry.ts';
import type { Network } from '../../gtfs/query/types.ts';
import type { Bounds } from '../../gtfs/types.ts';
import { collection, drawnLines, drawnStops, type DrawnLine, type DrawnStops } from './features.ts';
import { NETWORK_MAX_ZOOMS, type NetworkLayer } from './network-layers.ts';

const EXTENT = 8192;
const TILE_PX = 512;
const UNITS_PER_PX = EXTENT / TILE_PX;
const BUFFER_PX = { lines: 128, stops: 16 };
const TOLERANCE_PX = 0.5;
/** A tile at the date line also shows what lies just across it. */
const WORLD_COPIES = [0, -1, 1];

export type TileCutter = (layer: NetworkLayer, zoom: number, x: number, y: number) => Uint8Array;

interface BoundedLine extends DrawnLine {
  bounds: Bounds;
}

/**
 * Cuts vector tiles from the network as they are asked for. A tile with nothing in it has no bytes. Each is cut
 * straight from the network's arrays: an index would copy a whole region at every zoom to show one street.
 */
export function tileCutter(network: Network): TileCutter {
  const [lines, stops] = [drawnLines(network).map(bounded), drawnStops(network)];
  return (layer, zoom, x, y) => {
    const features = layer === 'lines' ? linesIn(lines, zoom, x, y) : stopsIn(stops, zoom, x, y);
    if (features.length === 0) return new Uint8Array();
    return fromGeojsonVt({ [layer]: { features } }, { version: 2, extent: EXTENT });
  };
}

/** Without those that have no room at this zoom, which no layer draws. */
function stopsIn(stops: DrawnStops, zoom: number, x: number, y: number): TileFeature[] {
  const { xs, ys, firstZooms } = stops;
  const [tiles, reach] = [2 ** zoom, 0.5 + BUFFER_PX.stops / TILE_PX];
  const drawnUntilZoom = zoom < NETWORK_MAX_ZOOMS.stops ? zoom : Infinity;
  const features: TileFeature[] = [];
  for (let rank = 0; rank < xs.length; rank++) {
    const down = ys[rank] * tiles - y;
    if (firstZooms[rank] > drawnUntilZoom || Math.abs(down - 0.5) > reach) continue;
    for (const copy of WORLD_COPIES) {
      const across = (xs[rank] + copy) * tiles - x;
      if (Math.abs(across - 0.5) > reach) continue;
      const geometry: [number, number][] = [[Math.round(across * EXTENT), Math.round(down * EXTENT)]];
      features.push({ type: 1, geometry, tags: stops.propertiesOf(rank) });
    }
  }
  return features;
}

/** Longitudes run on past 180°, so that a line over the date line does not go round the world. */
function lonAt(lonLats: Float32Array, at: number): number {
  return lonLats[0] + degreesEast(lonLats[0], lonLats[at]);
}

function bounded({ lonLats, properties }: DrawnLine): BoundedLine {
  const bounds = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity };
  for (let at = 0; at < lonLats.length; at += 2) {
    bounds.west = Math.min(bounds.west, lonAt(lonLats, at));
    bounds.east = Math.max(bounds.east, lonAt(lonLats, at));
    bounds.south = Math.min(bounds.south, lonLats[at + 1]);
    bounds.north = Math.max(bounds.north, lonLats[at + 1]);
  }
  return { lonLats, properties, bounds };
}

function boundsOfTile(zoom: number, x: number, y: number): Bounds {
  const [tiles, buffer] = [2 ** zoom, BUFFER_PX.lines / TILE_PX];
  const [west, east] = [x - buffer, x + 1 + buffer].map((across) => (across / tiles - 0.5) * 360);
  const [north, south] = [y - buffer, y + 1 + buffer].map(
    (down) => (Math.atan(Math.sinh(Math.PI * (1 - (2 * down) / tiles))) * 180) / Math.PI,
  );
  return { south, west, north, east };
}

/** The runs of a line's segments that may touch the tile, less points within `stepDeg` of the one before. */
function runsIn(lonLats: Float32Array, shiftDeg: number, tile: Bounds, stepDeg: number): Position[][] {
  const runs: Position[][] = [];
  let run: Position[] | null = null;
  for (let at = 2; at < lonLats.length; at += 2) {
    const fromLon = lonAt(lonLats, at - 2) + shiftDeg;
    const fromLat = lonLats[at - 1];
    const lon = lonAt(lonLats, at) + shiftDeg;
    const lat = lonLats[at + 1];
    const isBeside = Math.max(fromLon, lon) < tile.west || Math.min(fromLon, lon) > tile.east;
    if (isBeside || Math.max(fromLat, lat) < tile.south || Math.min(fromLat, lat) > tile.north) {
      run = null;
      continue;
    }
    if (!run) runs.push((run = [[fromLon, fromLat]]));
    const before = run[run.length - 1];
    const isStep = Math.abs(lon - before[0]) > stepDeg || Math.abs(lat - before[1]) > stepDeg;
    if (isStep || at === lonLats.length - 2) run.push([lon, lat]);
  }
  return runs.filter(({ length }) => length > 1);
}

function linesIn(lines: BoundedLine[], zoom: number, x: number, y: number): TileFeature[] {
  const tile = boundsOfTile(zoom, x, y);
  // The last zoom's tiles are also drawn larger, so they keep every point.
  const stepDeg =
    zoom < NETWORK_MAX_ZOOMS.lines ? ((tile.north - tile.south) / (TILE_PX + 2 * BUFFER_PX.lines)) * TOLERANCE_PX : 0;
  const features: Feature[] = [];
  for (const { lonLats, properties, bounds } of lines) {
    if (bounds.north < tile.south || bounds.south > tile.north) continue;
    for (const copy of WORLD_COPIES) {
      if (bounds.east + copy * 360 < tile.west || bounds.west + copy * 360 > tile.east) continue;
      const coordinates = runsIn(lonLats, copy * 360, tile, stepDeg);
      if (coordinates.length > 0)
        features.push({ type: 'Feature', geometry: { type: 'MultiLineString', coordinates }, properties });
    }
  }
  return geoJSONToTile(collection(features), zoom, x, y, {
    clip: true,
    extent: EXTENT,
    maxZoom: NETWORK_MAX_ZOOMS.lines,
    tolerance: TOLERANCE_PX * UNITS_PER_PX,
    buffer: BUFFER_PX.lines * UNITS_PER_PX,
  }).features;
}
