import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import { paletteFor } from './palette.ts';

export const ROUND = { 'line-cap': 'round', 'line-join': 'round' } as const;

/** Takes pairs of a zoom and the value there. */
export function byZoom(...stops: number[]): Expression {
  return ['interpolate', ['linear'], ['zoom'], ...stops];
}

function ofKind(kind: string): Expression {
  return ['==', ['get', 'kind'], kind];
}

export function lineLayers(isDark: boolean): LayerSpecification[] {
  const line = { type: 'line', source: 'lines', 'source-layer': 'lines', layout: ROUND } as const;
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
