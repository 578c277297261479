import type { Map as MapLibre, Point } from 'maplibre-gl';
import type { StopId } from '../../gtfs/types.ts';
import { TAPPABLE_LAYERS } from './style.ts';
import type { MapOptions } from './types.ts';

/** Makes each stop a target 48 px across, whatever its size on the map. */
const REACH_PX = 24;
const NAME_LAYERS = ['stop-names', 'station-names', 'scene-names'];

function stopAt(map: MapLibre, point: Point): StopId | null {
  const present = (layers: string[]): { layers: string[] } => ({ layers: layers.filter((id) => map.getLayer(id)) });
  const { x, y } = point;
  const box: [[number, number], [number, number]] = [
    [x - REACH_PX, y - REACH_PX],
    [x + REACH_PX, y + REACH_PX],
  ];
  let nearest: { id: StopId; distancePx: number } | null = null;
  for (const { geometry, properties } of map.queryRenderedFeatures(box, present(TAPPABLE_LAYERS))) {
    if (geometry.type !== 'Point') continue;
    const distancePx = map.project(geometry.coordinates as [number, number]).dist(point);
    if (distancePx < (nearest?.distancePx ?? Infinity)) nearest = { id: properties.id as StopId, distancePx };
  }
  return (
    nearest?.id ??
    (map.queryRenderedFeatures(point, present(NAME_LAYERS))[0]?.properties.id as StopId | undefined) ??
    null
  );
}

export function listenForTaps(map: MapLibre, onTap: MapOptions['onTap']): void {
  map.on('click', ({ point, lngLat }) => onTap({ lat: lngLat.lat, lon: lngLat.wrap().lng }, stopAt(map, point)));
  map.on('mousemove', ({ point }) => {
    if (!map.isMoving()) map.getCanvas().style.cursor = stopAt(map, point) === null ? '' : 'pointer';
  });
}
