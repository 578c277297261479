import { GeoJSONVT } from '@maplibre/geojson-vt';
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import type { Network } from '../../gtfs/query/types.ts';
import { lineFeatures, stopFeatures } from './features.ts';
import { NETWORK_MAX_ZOOMS, type NetworkLayer } from './network-layers.ts';

const EXTENT = 8192;
const UNITS_PER_PX = EXTENT / 512;

export type TileCutter = (layer: NetworkLayer, zoom: number, x: number, y: number) => Uint8Array;

/** Cuts vector tiles from the network as they are asked for. A tile with nothing in it has no bytes. */
export function tileCutter(network: Network): TileCutter {
  const common = { extent: EXTENT, tolerance: 0.5 * UNITS_PER_PX };
  const indexes = {
    lines: new GeoJSONVT(lineFeatures(network), {
      ...common,
      maxZoom: NETWORK_MAX_ZOOMS.lines,
      buffer: 128 * UNITS_PER_PX,
    }),
    stops: new GeoJSONVT(stopFeatures(network), {
      ...common,
      maxZoom: NETWORK_MAX_ZOOMS.stops,
      buffer: 16 * UNITS_PER_PX,
    }),
  };
  return (layer, zoom, x, y) => {
    const tile = indexes[layer].getTile(zoom, x, y);
    return tile?.features.length ? fromGeojsonVt({ [layer]: tile }, { version: 2, extent: EXTENT }) : new Uint8Array();
  };
}
