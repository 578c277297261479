import type { ExpressionSpecification as Expression, LayerSpecification, SymbolLayerSpecification } from 'maplibre-gl';
import { ALL_STOPS_ZOOM } from './declutter.ts';
import { stopIconName } from './icons.ts';
import { byZoom } from './line-layers.ts';
import { paletteFor, REGULAR_FONT, STRONG_FONT, type Palette } from './palette.ts';

const HAS_ROOM: Expression = ['<=', ['get', 'firstZoom'], ['zoom']];
const IS_STATION: Expression = ['all', ['get', 'isMajor'], HAS_ROOM];
const IS_STOP: Expression = ['all', ['!', ['get', 'isMajor']], HAS_ROOM];

/** A name needs far more room than its stop, so it comes some zooms later. */
function hasRoomForName(laterZooms: number): Expression {
  return ['any', ['>=', ['zoom'], ALL_STOPS_ZOOM], ['<=', ['+', ['get', 'firstZoom'], laterZooms], ['zoom']]];
}

/** Beside the street and never along it, where the name would lie on the line. The kerb's side is tried first. */
function sidesFor(gapEm: number): Expression {
  const [north, east] = [
    ['bottom', [0, -gapEm]],
    ['left', [gapEm, 0]],
  ];
  const [south, west] = [
    ['top', [0, gapEm]],
    ['right', [-gapEm, 0]],
  ];
  const inOrder = (...sides: unknown[][]): unknown => ['literal', sides.flat()];
  const [northbound, eastbound] = [inOrder(east, west), inOrder(south, north)];
  const [southbound, westbound] = [inOrder(west, east), inOrder(north, south)];
  const byBearing = [0, northbound, 45, eastbound, 135, southbound, 225, westbound, 315, northbound];
  return [
    'step',
    ['coalesce', ['get', 'bearingDeg'], -1],
    inOrder(east, west, south, north),
    ...byBearing,
  ] as Expression;
}

export function nameLabel(
  palette: Palette,
  { font, size, gapEm }: { font: string[]; size: number | Expression; gapEm: number },
): Pick<SymbolLayerSpecification, 'layout' | 'paint'> {
  return {
    layout: {
      'text-field': ['get', 'name'],
      'text-font': font,
      'text-size': size,
      'text-max-width': 9,
      'text-line-height': 1.15,
      'text-padding': 2,
      'text-variable-anchor-offset': sidesFor(gapEm),
      'text-justify': 'auto',
      'symbol-sort-key': ['get', 'rank'],
    },
    paint: { 'text-color': palette.text, 'text-halo-color': palette.land, 'text-halo-width': 1.6 },
  };
}

/** Later layers are placed first, so each of these gives way to those after it. */
export function stopLayers(isDark: boolean, sceneLayers: LayerSpecification[]): LayerSpecification[] {
  const palette = paletteFor(isDark);
  const symbol = { type: 'symbol', source: 'stops', 'source-layer': 'stops' } as const;
  const always = { 'icon-allow-overlap': true, 'icon-padding': 0 };
  return [
    {
      id: 'route-names',
      type: 'symbol',
      source: 'lines',
      'source-layer': 'lines',
      minzoom: 13,
      layout: {
        'symbol-placement': 'line',
        'symbol-spacing': 400,
        'text-field': ['get', 'name'],
        'text-font': STRONG_FONT,
        'text-size': 10.5,
        'text-padding': 14,
      },
      paint: { 'text-color': palette.faintText, 'text-halo-color': palette.land, 'text-halo-width': 2 },
    },
    {
      id: 'stop-dots',
      type: 'circle',
      source: 'stops',
      'source-layer': 'stops',
      minzoom: 11,
      maxzoom: ALL_STOPS_ZOOM,
      filter: IS_STOP,
      paint: {
        'circle-color': palette.stopFill,
        'circle-stroke-color': palette.stopEdge,
        'circle-radius': byZoom(11, 1.4, 13, 2.4, 15, 3.8),
        'circle-stroke-width': byZoom(11, 0.8, 15, 1.6),
        'circle-opacity': byZoom(11, 0, 12, 1),
        'circle-stroke-opacity': byZoom(11, 0, 12, 0.6, 15, 1),
      },
    },
    {
      ...symbol,
      ...nameLabel(palette, { font: REGULAR_FONT, size: 11, gapEm: 1.2 }),
      id: 'stop-names',
      minzoom: 13,
      filter: ['all', IS_STOP, hasRoomForName(2)],
    },
    {
      ...symbol,
      ...nameLabel(palette, { font: STRONG_FONT, size: byZoom(10, 10.5, 15, 12.5), gapEm: 1.2 }),
      id: 'station-names',
      filter: ['all', IS_STATION, hasRoomForName(2)],
    },
    ...sceneLayers,
    {
      ...symbol,
      id: 'stop-icons',
      minzoom: ALL_STOPS_ZOOM,
      filter: IS_STOP,
      layout: {
        ...always,
        'icon-image': ['case', ['has', 'bearingDeg'], stopIconName(isDark, 'arrow'), stopIconName(isDark, 'plain')],
        'icon-rotate': ['coalesce', ['get', 'bearingDeg'], 0],
        'icon-size': byZoom(15, 0.8, 17, 1),
      },
    },
    {
      ...symbol,
      id: 'stations',
      filter: IS_STATION,
      layout: {
        ...always,
        'icon-image': stopIconName(isDark, 'station'),
        'icon-size': byZoom(8, 0.3, 12, 0.55, 16, 1),
      },
    },
  ];
}
