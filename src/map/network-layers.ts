import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import { ALL_STOPS_ZOOM } from './declutter.ts';
import { stopIconName } from './icons.ts';
import { paletteFor, REGULAR_FONT, STRONG_FONT, type Palette } from './palette.ts';

type SymbolLayer = Extract<LayerSpecification, { type: 'symbol' }>;

export const ROUND = { 'line-cap': 'round', 'line-join': 'round' } as const;

const HAS_ROOM: Expression = ['<=', ['get', 'firstZoom'], ['zoom']];
const IS_STATION: Expression = ['all', ['get', 'isMajor'], HAS_ROOM];
const IS_STOP: Expression = ['all', ['!', ['get', 'isMajor']], HAS_ROOM];

/** Takes pairs of a zoom and the value there. */
export function byZoom(...stops: number[]): Expression {
  return ['interpolate', ['linear'], ['zoom'], ...stops];
}

function ofKind(kind: string): Expression {
  return ['==', ['get', 'kind'], kind];
}

export function lineLayers(isDark: boolean): LayerSpecification[] {
  const line = { type: 'line', source: 'lines', layout: ROUND } as const;
  const color: Expression = ['get', isDark ? 'dark' : 'light'];
  return [
    {
      ...line,
      id: 'bus-lines',
      filter: ofKind('bus'),
      paint: { 'line-color': color, 'line-width': byZoom(8, 0.6, 12, 1.4, 15, 2.8, 18, 5) },
    },
    {
      ...line,
      id: 'ferry-lines',
      filter: ofKind('ferry'),
      layout: {},
      paint: { 'line-color': color, 'line-width': byZoom(8, 1, 15, 3), 'line-dasharray': [2, 1.5] },
    },
    {
      ...line,
      id: 'rail-edges',
      filter: ofKind('rail'),
      paint: { 'line-color': paletteFor(isDark).land, 'line-width': byZoom(8, 2.6, 12, 5.4, 15, 7.6, 18, 11) },
    },
    {
      ...line,
      id: 'rail-lines',
      filter: ofKind('rail'),
      paint: { 'line-color': color, 'line-width': byZoom(8, 1.6, 12, 3.4, 15, 5, 18, 8) },
    },
  ];
}

/** A stop's name, on whichever side of it has room. */
export function nameLabel(palette: Palette, font: string[], sizePx: number, gapEm: number): Partial<SymbolLayer> {
  return {
    layout: {
      'text-field': ['get', 'name'],
      'text-font': font,
      'text-size': sizePx,
      'text-max-width': 9,
      'text-line-height': 1.15,
      'text-padding': 4,
      'text-variable-anchor': ['top', 'bottom', 'left', 'right'],
      'text-radial-offset': gapEm,
      'text-justify': 'auto',
      'symbol-sort-key': ['get', 'rank'],
    },
    paint: { 'text-color': palette.text, 'text-halo-color': palette.land, 'text-halo-width': 1.6 },
  };
}

/** Later layers are placed first, so each of these gives way to those after it. */
export function stopLayers(isDark: boolean): LayerSpecification[] {
  const palette = paletteFor(isDark);
  const symbol = { type: 'symbol', source: 'stops' } as const;
  const ring = { 'circle-color': palette.stopFill, 'circle-stroke-color': palette.stopEdge };
  return [
    {
      id: 'route-names',
      type: 'symbol',
      source: 'lines',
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
      minzoom: 11,
      maxzoom: ALL_STOPS_ZOOM,
      filter: IS_STOP,
      paint: {
        ...ring,
        'circle-radius': byZoom(11, 1.2, 13, 2.2, 15, 3.8),
        'circle-stroke-width': byZoom(11, 0.8, 15, 1.6),
        'circle-opacity': byZoom(11, 0, 12.5, 1),
        'circle-stroke-opacity': byZoom(11, 0, 12.5, 0.6, 15, 1),
      },
    },
    {
      ...symbol,
      ...nameLabel(palette, REGULAR_FONT, 11.5, 1.15),
      id: 'stop-names',
      minzoom: 14,
      // Two zooms after a stop has room, so has its name.
      filter: ['all', IS_STOP, ['any', ['>=', ['zoom'], 16], ['<=', ['+', ['get', 'firstZoom'], 2], ['zoom']]]],
    },
    {
      ...symbol,
      id: 'stop-icons',
      minzoom: ALL_STOPS_ZOOM,
      filter: IS_STOP,
      layout: {
        'icon-image': ['case', ['has', 'bearingDeg'], stopIconName(isDark, true), stopIconName(isDark, false)],
        'icon-rotate': ['coalesce', ['get', 'bearingDeg'], 0],
        'icon-size': byZoom(15, 0.8, 17, 1.1),
        'icon-allow-overlap': true,
        'icon-padding': 0,
      },
    },
    {
      id: 'stations',
      type: 'circle',
      source: 'stops',
      filter: IS_STATION,
      paint: {
        ...ring,
        'circle-stroke-color': palette.text,
        'circle-radius': byZoom(8, 1.6, 12, 3.4, 16, 7),
        'circle-stroke-width': byZoom(8, 0.9, 12, 1.6, 16, 2.8),
      },
    },
    {
      ...symbol,
      ...nameLabel(palette, STRONG_FONT, 12, 0.95),
      id: 'station-names',
      filter: ['all', IS_STATION, ['any', ['>=', ['zoom'], 15], ['<=', ['+', ['get', 'firstZoom'], 3], ['zoom']]]],
    },
  ];
}
