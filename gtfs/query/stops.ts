import type { StopRecord } from '../format/records.ts';
import { distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import { lazy } from '../memo.ts';
import type { LatLon } from '../types.ts';
import { Best } from './best.ts';
import { isPlace, type Catalogue } from './catalogue.ts';
import type { Timetable } from './types.ts';

export function nearestPlaces(
  stops: readonly StopRecord[],
  point: LatLon,
  { limit, radiusM = Infinity }: { limit: number; radiusM?: number },
): { place: StopRecord; distanceM: number }[] {
  const nearest = new Best<StopRecord>(limit);
  let reachM = radiusM;
  for (const stop of stops) {
    if (!isPlace(stop) || Math.abs(stop.lat - point.lat) * METRES_PER_DEGREE > reachM) continue;
    const awayM = distanceM(point, stop);
    if (!(awayM <= reachM)) continue;
    nearest.offer(stop, -awayM);
    reachM = Math.min(radiusM, -nearest.threshold);
  }
  return nearest.entries.map(({ item, score }) => ({ place: item, distanceM: -score }));
}

export function stopQueries(
  catalogue: Catalogue,
): Pick<Timetable, 'stop' | 'parentOfPart' | 'platformIds' | 'stopsWithCode' | 'nearby' | 'busiestStops'> {
  const { reader, servedStop } = catalogue;
  const parents = lazy(() => new Map(reader.feed().stationParts));
  return {
    parentOfPart: (id) => parents().get(id) ?? null,

    stop(id) {
      const record = reader.findStop(id);
      return record && servedStop(record.index);
    },

    platformIds(stationId) {
      const station = reader.findStop(stationId);
      return station ? reader.platformsOf(station.index).map((platform) => reader.stop(platform).id) : [];
    },

    stopsWithCode(code) {
      const stops = reader.stops();
      // A station already stands for the platforms that repeat its code.
      const distinct = stops.filter(
        (stop) => stop.code === code && (stop.station === null || stops[stop.station].code !== code),
      );
      return distinct.sort((a, b) => b.callCount - a.callCount).map(({ index }) => servedStop(index));
    },

    nearby: (point, reach) =>
      nearestPlaces(reader.stops(), point, reach).map(({ place, distanceM }) => ({
        ...servedStop(place.index),
        distanceM,
      })),

    busiestStops(limit) {
      // Sorting every stop, or asking of each whether it can be boarded, would hold up the first screen.
      for (let width = limit; ; width *= 2) {
        const busiest = new Best<number>(width);
        for (const { index, callCount } of catalogue.places()) busiest.offer(index, callCount);
        const boarded = busiest.items.filter((index) => catalogue.canBoard(index));
        if (boarded.length >= limit || busiest.entries.length < width) return boarded.slice(0, limit).map(servedStop);
      }
    },
  };
}
