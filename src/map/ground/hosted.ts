import type { LayerSpecification, SourceSpecification, StyleSpecification } from 'maplibre-gl';
import { REGULAR_FONT } from '../palette.ts';
import type { Ground } from './ground.ts';
import { isDarkColor, recoloured } from './recolour.ts';

const PREFIX = 'hosted-';
const TIMEOUT_MS = 10_000;
/** Points of interest include the host's own idea of where the stops are. */
const LEFT_OUT_SOURCE_LAYERS = /^(pois?|poi_label|housenumber)$/;

let fetched: { url: string; style: StyleSpecification } | null = null;

async function fetchStyle(url: string): Promise<StyleSpecification> {
  if (fetched?.url === url) return fetched.style;
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const style = (await response.json()) as StyleSpecification;
  if (style.version !== 8 || !Array.isArray(style.layers)) throw new Error('Not a map style.');
  fetched = { url, style };
  return style;
}

/** MapLibre would take a relative address as relative to the page. */
function resolved(address: string, styleUrl: string): string {
  return new URL(address, styleUrl).href.replaceAll('%7B', '{').replaceAll('%7D', '}');
}

function adaptedSource(source: SourceSpecification, styleUrl: string): SourceSpecification {
  return {
    ...source,
    ...('url' in source && source.url && { url: resolved(source.url, styleUrl) }),
    ...('tiles' in source && source.tiles && { tiles: source.tiles.map((tile) => resolved(tile, styleUrl)) }),
    ...('data' in source && typeof source.data === 'string' && { data: resolved(source.data, styleUrl) }),
  };
}

function adaptedLayer(layer: LayerSpecification, isFlipped: boolean): LayerSpecification {
  // Swapping the ends of a raster's range turns it to its negative, and a half turn of hue keeps water blue.
  const negative = { 'raster-brightness-min': 1, 'raster-brightness-max': 0, 'raster-hue-rotate': 180 };
  return {
    ...layer,
    id: PREFIX + layer.id,
    ...('source' in layer && { source: PREFIX + layer.source }),
    ...(layer.type === 'symbol' && { layout: { ...layer.layout, 'text-font': REGULAR_FONT } }),
    paint: { ...recoloured(layer.paint ?? {}, isFlipped), ...(layer.type === 'raster' && isFlipped && negative) },
  } as LayerSpecification;
}

function isWanted(layer: LayerSpecification): boolean {
  const hasPattern = 'fill-pattern' in (layer.paint ?? {});
  const isClutter = 'source-layer' in layer && LEFT_OUT_SOURCE_LAYERS.test(layer['source-layer'] ?? '');
  return layer.type !== 'fill-extrusion' && !hasPattern && !isClutter;
}

/** The host's style, toned down, turned to the app's theme, and lettered from the system's fonts like the rest. */
export async function hostedGround(address: string, isDark: boolean): Promise<Ground> {
  const url = new URL(address, location.href).href;
  const { sources, layers, sprite } = await fetchStyle(url);
  const background = layers.find((layer) => layer.type === 'background')?.paint?.['background-color'];
  const isFlipped = isDark !== isDarkColor(background);
  return {
    kind: 'hosted',
    sources: Object.fromEntries(
      Object.entries(sources).map(([id, source]) => [PREFIX + id, adaptedSource(source, url)]),
    ),
    layers: layers.filter(isWanted).map((layer) => adaptedLayer(layer, isFlipped)),
    sprite:
      typeof sprite === 'string'
        ? resolved(sprite, url)
        : sprite?.map((sheet) => ({ ...sheet, url: resolved(sheet.url, url) })),
  };
}
