import type { FeatureCollection } from 'geojson';
import type { LayerSpecification, SourceSpecification, StyleSpecification } from 'maplibre-gl';
import type { Ground } from './ground/ground.ts';
import { lineLayers } from './line-layers.ts';
import type { ServedNetwork } from './network.ts';
import { paletteFor } from './palette.ts';
import { sceneLineLayers, sceneStopLayers } from './scene-layers.ts';
import { stopLayers } from './stop-layers.ts';
import { NETWORK_MAX_ZOOMS, type NetworkLayer } from './network-layers.ts';

export const TAPPABLE_LAYERS = ['stop-dots', 'stop-icons', 'stations', 'scene-stops'];

export interface StyleParts {
  isDark: boolean;
  ground: Ground;
  network: ServedNetwork | null;
  scene: FeatureCollection;
  /** A route is shown, so the rest of the network steps back. */
  isDimmed: boolean;
}

function networkSource(network: ServedNetwork, layer: NetworkLayer): SourceSpecification {
  return { type: 'vector', tiles: [network.tilesUrl(layer)], maxzoom: NETWORK_MAX_ZOOMS[layer] };
}

/** The whole style, from nothing but its parts. MapLibre works out what has changed. */
export function buildStyle({ isDark, ground, network, scene, isDimmed }: StyleParts): StyleSpecification {
  const { land } = paletteFor(isDark);
  const veil: LayerSpecification = {
    id: 'veil',
    type: 'background',
    paint: { 'background-color': land, 'background-opacity': isDimmed ? 0.62 : 0 },
  };
  return {
    version: 8,
    ...(ground.sprite && { sprite: ground.sprite }),
    sources: {
      ...ground.sources,
      ...(network && { lines: networkSource(network, 'lines'), stops: networkSource(network, 'stops') }),
      scene: { type: 'geojson', data: scene },
    },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': land } },
      ...ground.layers.filter(({ type }) => type !== 'symbol'),
      ...(network ? lineLayers(isDark) : []),
      veil,
      ...sceneLineLayers(isDark),
      ...ground.layers.filter(({ type }) => type === 'symbol'),
      ...(isDimmed || !network ? sceneStopLayers(isDark) : stopLayers(isDark, sceneStopLayers(isDark))),
    ],
  };
}
