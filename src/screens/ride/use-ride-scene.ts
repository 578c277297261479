import { useMemo } from 'preact/hooks';
import { sliceLine } from '../../../gtfs/geometry.ts';
import type { MapScene } from '../../map/types.ts';
import type { RideView } from '../../ride/types.ts';
import { STREET_ZOOM } from '../../state/scene.ts';
import { partAt } from '../../state/saved/journey-of-legs.ts';
import { useScene } from '../../ui/use-scene.ts';

function routeOf({ course, fromIndex, toIndex }: NonNullable<RideView['run']>): MapScene['route'] {
  const calls = course.calls.slice(fromIndex, toIndex + 1);
  const ridden = sliceLine(course.line, course.calls[fromIndex].alongM, course.calls[toIndex].alongM);
  return { route: partAt(course, fromIndex).route, line: course.line, ridden, stops: calls.map(({ stop }) => stop) };
}

export function useRideScene({ run, destination, position, evidence, legIndex }: RideView): void {
  const runKey = `${legIndex} ${run?.course.parts[0].trip.tripId} ${run?.fromIndex} ${run?.toIndex}`;
  const route = useMemo(() => (run ? routeOf(run) : undefined), [runKey]);
  useScene(() => {
    const key = `ride ${runKey} ${destination.id} ${route || !position ? '' : 'located'}`;
    const fit = route?.ridden ?? (position && [position, destination]);
    return {
      camera: fit ? { key, fit } : { key, centre: destination, zoom: STREET_ZOOM },
      route,
      destination,
      vehicle: position ? { lat: position.lat, lon: position.lon, isEstimated: evidence !== 'gps' } : undefined,
      onStopTap: () => {},
    };
  }, [route, destination.id, position?.lat, position?.lon, evidence]);
}
