import { Marker, type Map as MapLibre } from 'maplibre-gl';
import { metresPerDegreeEast } from '../../gtfs/geometry.ts';
import type { LatLon } from '../../gtfs/types.ts';
import { routeColor, textColorOn } from './route-color.ts';
import type { MapScene } from './types.ts';

type Role = 'rider' | 'stop' | 'destination' | 'vehicle';
export type Rider = LatLon & { accuracyM: number };

/** A fix this vague says nothing at street zoom, and its ring would be a layer too large to draw. */
const MAX_RING_PX = 600;
const TILE_PX = 512;
const LONGEST_BADGE = 4;

/** The things that move. As elements they cost no redraw of the map, which matters once a second for two hours. */
export class Markers {
  readonly #map: MapLibre;
  readonly #markers = new Map<Role, Marker>();
  #rider: Rider | null = null;

  constructor(map: MapLibre) {
    this.#map = map;
    map.on('zoom', () => this.showRider(this.#rider));
  }

  showScene({ selectedStop, destination, vehicle, route }: MapScene): void {
    this.#place('destination', destination);

    const stop = this.#place('stop', selectedStop);
    stop?.classList.toggle('has-arrow', selectedStop?.bearingDeg != null);
    stop?.style.setProperty('--bearing', `${selectedStop?.bearingDeg ?? 0}deg`);

    const badge = this.#place('vehicle', vehicle);
    if (!badge) return;
    const color = routeColor(route?.route ?? { color: null, mode: 'other' });
    const name = route && route.route.name.length <= LONGEST_BADGE ? route.route.name : '';
    if (badge.dataset.name !== name) badge.dataset.name = name;
    badge.classList.toggle('is-estimated', vehicle?.isEstimated);
    badge.style.setProperty('--route', color);
    badge.style.setProperty('--on-route', textColorOn(color));
  }

  showRider(rider: Rider | null): void {
    this.#rider = rider;
    const dot = this.#place('rider', rider);
    if (!dot || !rider) return;
    const metresPerPx = (360 * metresPerDegreeEast(rider.lat)) / TILE_PX / 2 ** this.#map.getZoom();
    dot.style.setProperty('--accuracy', `${Math.round(Math.min(MAX_RING_PX, (2 * rider.accuracyM) / metresPerPx))}px`);
  }

  #place(role: Role, point: LatLon | null | undefined): HTMLElement | undefined {
    let marker = this.#markers.get(role);
    if (!point) {
      marker?.remove();
      this.#markers.delete(role);
      return undefined;
    }
    if (marker) return marker.setLngLat([point.lon, point.lat]).getElement();

    const element = document.createElement('div');
    element.className = `map-${role}`;
    // Whatever the map shows is also in a list.
    element.ariaHidden = 'true';
    marker = new Marker({ element, subpixelPositioning: true }).setLngLat([point.lon, point.lat]).addTo(this.#map);
    this.#markers.set(role, marker);
    return element;
  }
}
