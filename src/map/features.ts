import type { Feature, FeatureCollection, Position } from 'geojson';
import { degreesEast } from '../../gtfs/geometry.ts';
import type { Network } from '../../gtfs/query/types.ts';
import type { LatLon } from '../../gtfs/types.ts';
import { routeColor } from './route-color.ts';
import { firstZooms, type MapPoints, worldX, worldY } from './declutter.ts';
import { mix, paletteFor, visibleColor } from './palette.ts';
import { withoutShortcuts } from './shortcuts.ts';

const STATION_GAP_PX = 12;
const STOP_GAP_PX = 34;
/** Until this zoom a hub is one place. */
const BAYS_ZOOM = 17;
/** Bus lines are mixed with the land and not made transparent, so that ten on one street look like one. */
const FADE = 0.5;
const SLIGHT_FADE = 0.25;
/** A few coloured bus routes are the city's main ones. Where there are more, colour would only be noise. */
const MAX_BRIGHT_BUSES = 20;

export function collection(features: Feature[]): FeatureCollection {
  return { type: 'FeatureCollection', features };
}

export function pointFeature(coordinates: Position, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: { type: 'Point', coordinates }, properties };
}

/** Longitudes run on past 180°, so that a line over the date line does not go round the world. */
export function unwrapped(positions: Position[]): Position[] {
  return positions.map(([lon, lat]) => {
    const isAcross = Math.abs(lon - positions[0][0]) > 180;
    return [isAcross ? positions[0][0] + degreesEast(positions[0][0], lon) : lon, lat];
  });
}

export function lineFeature(positions: Position[], properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: { type: 'LineString', coordinates: unwrapped(positions) }, properties };
}

type Line = Network['lines'][number];

function kindOf({ mode }: Line): 'bus' | 'ferry' | 'rail' {
  return mode === 'bus' || mode === 'other' ? 'bus' : mode === 'ferry' ? 'ferry' : 'rail';
}

function pointsOf({ lonLats }: Line): LatLon[] {
  return Array.from({ length: lonLats.length / 2 }, (_, at) => ({ lon: lonLats[2 * at], lat: lonLats[2 * at + 1] }));
}

/** Only a line that looks the same may stand in for another's hop. */
function piecesOfShapeless(lines: Line[]): Map<Line, LatLon[][]> {
  const shapeless = lines.filter(({ hasShape }) => !hasShape);
  const pieces = new Map<Line, LatLon[][]>();
  for (const look of new Set(shapeless.map(({ mode, color }) => mode + color))) {
    const alike = shapeless.filter(({ mode, color }) => mode + color === look);
    withoutShortcuts(alike.map(pointsOf)).forEach((kept, index) => pieces.set(alike[index], kept));
  }
  return pieces;
}

export interface DrawnLine {
  lonLats: Float32Array;
  properties: { name: string; kind: ReturnType<typeof kindOf>; light: string; dark: string };
}

/** Lines with a colour of their own come last, and so lie on top. */
export function drawnLines({ lines }: Network): DrawnLine[] {
  const colouredBuses = new Set(lines.filter((line) => line.color && kindOf(line) === 'bus').map(({ name }) => name));
  const shapeless = piecesOfShapeless(lines);
  const colorOf = (line: Line, isDark: boolean): string => {
    const { land, faintText } = paletteFor(isDark);
    const color = visibleColor(routeColor(line), isDark);
    if (kindOf(line) !== 'bus') return line.color ? color : mix(color, land, SLIGHT_FADE);
    if (!line.color) return mix(color, land, FADE);
    if (colouredBuses.size <= MAX_BRIGHT_BUSES) return mix(color, land, SLIGHT_FADE);
    return mix(mix(color, faintText, SLIGHT_FADE), land, FADE);
  };
  const colorsByLook = new Map<string, { light: string; dark: string }>();
  return lines
    .toSorted((a, b) => Number(a.color !== null) - Number(b.color !== null))
    .flatMap((line) => {
      const look = line.mode + routeColor(line) + line.color;
      const colors = colorsByLook.get(look) ?? { light: colorOf(line, false), dark: colorOf(line, true) };
      colorsByLook.set(look, colors);
      const properties = { name: line.name, kind: kindOf(line), ...colors };
      const pieces = shapeless
        .get(line)
        ?.map((points) => Float32Array.from(points.flatMap(({ lon, lat }) => [lon, lat])));
      return (pieces ?? [line.lonLats]).map((lonLats) => ({ lonLats, properties }));
    });
}

/** By rank, which is the order of importance: stops on rails or water, then the busiest, and bays last. */
export interface DrawnStops extends MapPoints {
  firstZooms: Uint8Array;
  /** Made only for the stops of a tile that is asked for. */
  propertiesOf(rank: number): NonNullable<Feature['properties']>;
}

export function drawnStops({ stops }: Network): DrawnStops {
  const { ids, names, lonLats, bearingsDeg, isInHub, weights } = stops;
  // Some agencies make a station of every pair of kerbside stops.
  const areStationsRare = stops.isStation.reduce((sum, flag) => sum + flag, 0) < ids.length / 5;
  const isMajor = stops.isRail.map((isRail, index) => isRail | (areStationsRare ? stops.isStation[index] : 0));
  const byRank = ids
    .map((_, index) => index)
    .sort((a, b) => isInHub[a] - isInHub[b] || isMajor[b] - isMajor[a] || weights[b] - weights[a]);
  const points = {
    xs: new Float64Array(ids.length).map((_, rank) => worldX(lonLats[2 * byRank[rank]])),
    ys: new Float64Array(ids.length).map((_, rank) => worldY(lonLats[2 * byRank[rank] + 1])),
    gapsPx: new Uint8Array(ids.length).map((_, rank) => (isMajor[byRank[rank]] ? STATION_GAP_PX : STOP_GAP_PX)),
  };
  const aloneCount = isInHub.length - isInHub.reduce((sum, flag) => sum + flag, 0);
  const zooms = new Uint8Array(ids.length).fill(BAYS_ZOOM);
  zooms.set(firstZooms({ ...points, xs: points.xs.subarray(0, aloneCount) }));
  return {
    ...points,
    firstZooms: zooms,
    propertiesOf(rank) {
      const index = byRank[rank];
      return {
        id: ids[index],
        name: names[index],
        isMajor: Boolean(isMajor[index]),
        rank,
        firstZoom: zooms[rank],
        ...(bearingsDeg[index] >= 0 && { bearingDeg: Math.round(bearingsDeg[index]) }),
      };
    },
  };
}
