import type { FeatureCollection } from 'geojson';
import type { LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { collection } from './features.ts';
import type { Ground } from './ground/ground.ts';
import { lineLayers } from './line-layers.ts';
import type { NetworkUrls } from './network.ts';
import { paletteFor } from './palette.ts';
import { sceneLineLayers, sceneStopLayers } from './scene-layers.ts';
import { stopLayers } from './stop-layers.ts';

export const TAPPABLE_LAYERS = ['stop-dots', 'stop-icons', 'stations', 'scene-stops'];

export interface StyleParts {
  isDark: boolean;
  ground: Ground;
  network: NetworkUrls | null;
  scene: FeatureCollection;
  /** A route is shown, so the rest of the network steps back. */
  isDimmed: boolean;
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
      // Past these zooms the same tiles are drawn larger, which saves cutting new ones.
      lines: { type: 'geojson', data: network?.lines ?? collection([]), maxzoom: 14, tolerance: 0.5 },
      stops: { type: 'geojson', data: network?.stops ?? collection([]), maxzoom: 16, buffer: 16 },
      scene: { type: 'geojson', data: scene },
    },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': land } },
      ...ground.layers.filter(({ type }) => type !== 'symbol'),
      ...lineLayers(isDark),
      veil,
      ...sceneLineLayers(isDark),
      ...ground.layers.filter(({ type }) => type === 'symbol'),
      ...(isDimmed ? sceneStopLayers(isDark) : stopLayers(isDark, sceneStopLayers(isDark))),
    ],
  };
}
