import { LngLatBounds, type CameraOptions, type Map as MapLibre } from 'maplibre-gl';
import type { LatLon } from '../../gtfs/types.ts';
import { unwrapped } from './features.ts';
import { positionOf } from './scene-layers.ts';
import type { Camera } from './types.ts';

const FLIGHT_MS = 700;
const CLOSEST_FIT_ZOOM = 16.5;
const FIT_MARGIN_PX = 52;
/** The search field and the back button float over the top of the map. */
const TOP_BAR_PX = 36;

/** Moves the map where a screen asks, until the rider takes it over. */
export class MapCamera {
  readonly #map: MapLibre;
  #camera: Camera | null = null;
  #isHeldByRider = false;

  constructor(map: MapLibre, onMoved: (centre: LatLon) => void) {
    this.#map = map;
    let isRiderMoving = false;
    map.on('move', ({ originalEvent }) => {
      if (originalEvent) this.#isHeldByRider = isRiderMoving = true;
    });
    map.on('moveend', () => {
      if (!isRiderMoving) return;
      isRiderMoving = false;
      const { lat, lng } = map.getCenter().wrap();
      onMoved({ lat, lon: lng });
    });
    // The sheet often changes height just as a screen asks for its view.
    map.on('resize', () => {
      if (this.#camera && !this.#isHeldByRider) this.#go(this.#camera, map.isMoving());
    });
  }

  show(camera: Camera | undefined): void {
    if (!camera || camera.key === this.#camera?.key) return;
    const isFirst = this.#camera === null;
    this.#camera = camera;
    this.#isHeldByRider = false;
    this.#go(camera, !isFirst);
  }

  get hasView(): boolean {
    return this.#camera !== null;
  }

  #go(camera: Camera, isAnimated: boolean): void {
    const view = 'fit' in camera ? this.#fitting(camera.fit) : centredOn(camera.centre, camera.zoom);
    if (!view) return;
    // With reduced motion, MapLibre jumps in place of flying.
    if (isAnimated) this.#map.flyTo({ ...view, duration: FLIGHT_MS, curve: 1.1 });
    else this.#map.jumpTo(view);
  }

  #fitting(points: LatLon[]): CameraOptions | undefined {
    const { clientWidth, clientHeight } = this.#map.getContainer();
    if (points.length === 0 || clientWidth === 0 || clientHeight === 0) return undefined;
    const bounds = new LngLatBounds();
    for (const [lon, lat] of unwrapped(points.map(positionOf))) bounds.extend([lon, lat]);
    const side = Math.min(FIT_MARGIN_PX, clientWidth / 6);
    const bottom = Math.min(FIT_MARGIN_PX, clientHeight / 7);
    const top = Math.min(FIT_MARGIN_PX + TOP_BAR_PX, clientHeight / 3);
    const padding = { top, bottom, left: side, right: side };
    return this.#map.cameraForBounds(bounds, { padding, maxZoom: CLOSEST_FIT_ZOOM });
  }
}

export function centredOn({ lat, lon }: LatLon, zoom: number): CameraOptions {
  return { center: [lon, lat], zoom };
}
