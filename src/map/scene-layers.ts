import type { Feature, FeatureCollection, Position } from 'geojson';
import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import { bearingDeg, METRES_PER_DEGREE, metresPerDegreeEast } from '../../gtfs/geometry.ts';
import type { LatLon, Stop } from '../../gtfs/types.ts';
import { routeColor } from './route-color.ts';
import { ALL_STOPS_ZOOM } from './declutter.ts';
import { collection, lineFeature, pointFeature } from './features.ts';
import { stopIconName } from './icons.ts';
import { byZoom, ROUND } from './line-layers.ts';
import { mix, paletteFor, REGULAR_FONT, STRONG_FONT, visibleColor } from './palette.ts';
import { nameLabel } from './stop-layers.ts';
import type { MapScene } from './types.ts';

const CIRCLE_POINTS = 72;

export function positionOf({ lat, lon }: LatLon): Position {
  return [lon, lat];
}

function circleFeature(centre: LatLon, radiusM: number): Feature {
  const ring = Array.from({ length: CIRCLE_POINTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * (index % CIRCLE_POINTS)) / CIRCLE_POINTS;
    return [
      centre.lon + (radiusM * Math.sin(angle)) / metresPerDegreeEast(centre.lat),
      centre.lat + (radiusM * Math.cos(angle)) / METRES_PER_DEGREE,
    ];
  });
  return { type: 'Feature', geometry: { type: 'Polygon', coordinates: [ring] }, properties: { role: 'area' } };
}

/** For a terminus or a station, which has no one direction of its own. Negative where the stop is not on the list. */
function bearingAlong(stops: Stop[], stop: Stop): number {
  const index = stops.findIndex(({ id }) => id === stop.id);
  return index < 0 || stops.length < 2 ? -1 : bearingDeg(stops[index - 1] ?? stop, stops[index + 1] ?? stop);
}

/** What a screen adds to the map, but for the things that are markers. */
export function sceneFeatures(scene: MapScene, isDark: boolean): FeatureCollection {
  const { route, journey, circle, markedStops = [], selectedStop, destination } = scene;
  const color = route ? visibleColor(routeColor(route.route), isDark) : paletteFor(isDark).accent;
  const features = circle ? [circleFeature(circle.centre, circle.radiusM)] : [];
  const addLine = (role: string, line: LatLon[], lineColor: string): void => {
    if (line.length > 1) features.push(lineFeature(line.map(positionOf), { role, color: lineColor }));
  };
  const shown = new Set<string>();
  const addStop = (role: string, stop: Stop | undefined): void => {
    if (!stop || shown.has(stop.id)) return;
    const { id, name } = stop;
    const heading = { bearingDeg: stop.bearingDeg ?? bearingAlong(route?.stops ?? [], stop) };
    features.push(pointFeature(positionOf(stop), { role, id, name, color, rank: shown.size, ...heading }));
    shown.add(id);
  };

  addLine('line', route?.line ?? [], mix(color, paletteFor(isDark).land, 0.55));
  addLine('ridden', route?.ridden ?? [], color);
  for (const ride of journey?.rides ?? []) addLine('ridden', ride.line, visibleColor(routeColor(ride.route), isDark));
  for (const walk of journey?.walks ?? []) addLine('walk', walk, paletteFor(isDark).accent);
  for (const end of journey?.ends ?? []) features.push(pointFeature(positionOf(end), { role: 'end' }));
  addStop('pinned', destination);
  addStop('pinned', selectedStop);
  for (const stop of markedStops) addStop('marked', stop);
  // The ends come first, so that theirs are the names that always fit.
  for (const stop of [route?.stops.at(-1), ...(route?.stops ?? [])]) addStop('call', stop);
  return collection(features);
}

/** Equal for two scenes with the same features, without a walk along their lines. */
export function sceneKey(scene: MapScene, isDark: boolean): string {
  const { route, journey, circle, markedStops, selectedStop, destination } = scene;
  const lines = [route?.line, route?.ridden, ...(journey?.rides.map(({ line }) => line) ?? [])].map(
    (line) => line && [line.length, line[0], line.at(-1)],
  );
  const stops = [route?.stops, markedStops, [selectedStop, destination]].map((list) => list?.map((stop) => stop?.id));
  return JSON.stringify([
    isDark,
    route?.route,
    circle,
    lines,
    stops,
    journey?.rides.map((ride) => ride.route.id),
    journey?.walks,
    journey?.ends,
  ]);
}

function inRole(...roles: string[]): Expression {
  return ['in', ['get', 'role'], ['literal', roles]];
}

export function sceneLineLayers(isDark: boolean): LayerSpecification[] {
  const { accent, stopFill } = paletteFor(isDark);
  const line = { type: 'line', source: 'scene', layout: ROUND } as const;
  return [
    {
      id: 'area',
      type: 'fill',
      source: 'scene',
      filter: inRole('area'),
      paint: { 'fill-color': accent, 'fill-opacity': 0.07 },
    },
    { ...line, id: 'area-edge', filter: inRole('area'), paint: { 'line-color': accent, 'line-opacity': 0.6 } },
    {
      ...line,
      id: 'whole-route',
      filter: inRole('line'),
      paint: { 'line-color': ['get', 'color'], 'line-width': byZoom(9, 3, 16, 6) },
    },
    {
      ...line,
      id: 'ridden-edge',
      filter: inRole('ridden'),
      paint: { 'line-color': stopFill, 'line-width': byZoom(9, 7, 16, 12) },
    },
    {
      ...line,
      id: 'ridden',
      filter: inRole('ridden'),
      paint: { 'line-color': ['get', 'color'], 'line-width': byZoom(9, 4, 16, 8) },
    },
    {
      ...line,
      id: 'walks',
      filter: inRole('walk'),
      paint: { 'line-color': accent, 'line-width': 4, 'line-dasharray': [0, 2] },
    },
    {
      id: 'journey-ends',
      type: 'circle',
      source: 'scene',
      filter: inRole('end'),
      paint: { 'circle-color': accent, 'circle-radius': 6, 'circle-stroke-color': stopFill, 'circle-stroke-width': 2 },
    },
  ];
}

export function sceneStopLayers(isDark: boolean): LayerSpecification[] {
  const palette = paletteFor(isDark);
  const symbol = { type: 'symbol', source: 'scene' } as const;
  const pinnedLabel = nameLabel(palette, { font: STRONG_FONT, size: 12.5, gapEm: 1.5 });
  return [
    {
      id: 'scene-stops',
      type: 'circle',
      source: 'scene',
      filter: inRole('call', 'marked'),
      paint: {
        'circle-color': palette.stopFill,
        'circle-radius': byZoom(9, 1.5, 12, 3, 16, 5.5),
        'circle-stroke-color': ['get', 'color'],
        'circle-stroke-width': byZoom(9, 1, 12, 1.8, 16, 3),
      },
    },
    {
      ...symbol,
      ...nameLabel(palette, { font: REGULAR_FONT, size: 11, gapEm: 1 }),
      id: 'scene-names',
      // From that zoom on, the network names a marked stop itself.
      filter: ['any', inRole('call'), ['all', inRole('marked'), ['<', ['zoom'], ALL_STOPS_ZOOM]]],
    },
    {
      ...symbol,
      ...pinnedLabel,
      id: 'pinned-names',
      filter: inRole('pinned'),
      // A marker covers this icon, which is there to keep other names out from under it.
      layout: {
        ...pinnedLabel.layout,
        'icon-image': stopIconName(isDark, 'plain'),
        'text-max-width': 7,
        'icon-size': 1.2,
        'icon-allow-overlap': true,
        'text-optional': true,
      },
    },
  ];
}
