import type { Feature, FeatureCollection, Position } from 'geojson';
import { degreesEast } from '../../gtfs/geometry.ts';
import type { Network } from '../../gtfs/query/types.ts';
import { routeColor } from '../ui/route-color.ts';
import { firstZooms } from './declutter.ts';
import { mix, paletteFor, visibleColor } from './palette.ts';

const STATION_GAP_PX = 12;
const STOP_GAP_PX = 34;
/** Bus lines are mixed with the land and not made transparent, so that ten on one street look like one. */
const PLAIN_BUS_FADE = 0.56;
const COLOURED_BUS_FADE = 0.3;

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

function rounded(degrees: number): number {
  return Math.round(degrees * 1e6) / 1e6;
}

/** Lines with a colour of their own come last, and so lie on top. */
export function lineFeatures({ lines }: Network): FeatureCollection {
  const features = lines
    .toSorted((a, b) => Number(a.color !== null) - Number(b.color !== null))
    .filter(({ lonLats }) => lonLats.length >= 4)
    .map((line) => {
      const kind = line.mode === 'bus' || line.mode === 'other' ? 'bus' : line.mode === 'ferry' ? 'ferry' : 'rail';
      const fade = kind !== 'bus' ? 0 : line.color ? COLOURED_BUS_FADE : PLAIN_BUS_FADE;
      const [light, dark] = [false, true].map((isDark) =>
        mix(visibleColor(routeColor(line), isDark), paletteFor(isDark).land, fade),
      );
      const positions = Array.from({ length: line.lonLats.length / 2 }, (_, index) => [
        rounded(line.lonLats[2 * index]),
        rounded(line.lonLats[2 * index + 1]),
      ]);
      return lineFeature(positions, { name: line.name, kind, light, dark });
    });
  return collection(features);
}

/** In order of importance: stops on rails or water, then the busiest. */
export function stopFeatures({ stops }: Network): FeatureCollection {
  // Some agencies make a station of every pair of kerbside stops.
  const areStationsRare = stops.isStation.reduce((sum, flag) => sum + flag, 0) < stops.ids.length / 5;
  const places = stops.ids
    .map((_, index) => {
      const isMajor = Boolean(stops.isRail[index] || (areStationsRare && stops.isStation[index]));
      const gapPx = isMajor ? STATION_GAP_PX : STOP_GAP_PX;
      return { index, isMajor, gapPx, lon: stops.lonLats[2 * index], lat: stops.lonLats[2 * index + 1] };
    })
    .sort((a, b) => Number(b.isMajor) - Number(a.isMajor) || stops.weights[b.index] - stops.weights[a.index]);
  const zooms = firstZooms(places);

  return collection(
    places.map(({ index, isMajor, lon, lat }, rank) => {
      const bearingDeg = stops.bearingsDeg[index];
      return pointFeature([rounded(lon), rounded(lat)], {
        id: stops.ids[index],
        name: stops.names[index],
        isMajor,
        rank,
        firstZoom: zooms[rank],
        ...(bearingDeg >= 0 && { bearingDeg: Math.round(bearingDeg) }),
      });
    }),
  );
}
