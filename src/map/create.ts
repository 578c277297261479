import { Map as MapLibre, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { drawStopIcon, ICON_PIXEL_RATIO } from './icons.ts';
import './map.css';

/** MapLibre draws whenever a tile arrives, seen or not, and has no switch for that. */
export class PausableMap extends MapLibre {
  /** Not a private field: MapLibre's constructor already asks for a repaint. */
  declare private isPaused?: boolean;

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.triggerRepaint();
  }

  override triggerRepaint(): void {
    if (!this.isPaused) super.triggerRepaint();
  }
}

/** A flat map with north up, which a sleepy thumb cannot tilt or turn. Throws without WebGL. */
export function createMap(container: HTMLElement, label: string): PausableMap {
  setWorkerUrl(workerUrl);
  const map = new PausableMap({
    container,
    attributionControl: false,
    locale: { 'Map.Title': label },
    validateStyle: false,
    minZoom: 3,
    maxZoom: 18.5,
    maxPitch: 0,
    dragRotate: false,
    touchPitch: false,
    boxZoom: false,
    fadeDuration: matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 150,
    maxTileCacheSize: 60,
  });
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.setMissingStyleImageResolver((name) => {
    const icon = drawStopIcon(name);
    if (icon && !map.hasImage(name)) map.addImage(name, icon, { pixelRatio: ICON_PIXEL_RATIO });
  });
  return map;
}
