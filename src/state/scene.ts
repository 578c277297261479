import { signal } from '@preact/signals';
import type { LatLon, StopId } from '../../gtfs/types.ts';
import type { MapScene } from '../map/types.ts';

export const STREET_ZOOM = 15.5;

/** A tap on a stop opens it, unless the screen has another use for it. `onPointTap` takes every tap. */
export type Scene = MapScene & { onStopTap?(id: StopId): void; onPointTap?(point: LatLon): void };

/** What the screen in front wants the map to show. */
export const scene = signal<Scene>({});

/** On a phone, some screens cover the map. */
export const isMapCovered = signal(false);

/** Where the rider has dragged the home map to. Null while it follows their position. */
export const browsedPoint = signal<LatLon | null>(null);

/** Counts requests to go back to the rider's position, so that each one moves the map. */
export const recentreCount = signal(0);

export function recentre(): void {
  browsedPoint.value = null;
  recentreCount.value++;
}
