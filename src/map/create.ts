import { Map as MapLibre, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { drawStopIcon, ICON_PIXEL_RATIO } from './icons.ts';
import './map.css';

/** A flat map with north up, which a sleepy thumb cannot tilt or turn. Throws without WebGL. */
export function createMap(container: HTMLElement, label: string): MapLibre {
  setWorkerUrl(workerUrl);
  const map = new MapLibre({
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
