import type { Network } from '../../gtfs/query/types.ts';
import type { LatLon, Route, Stop, StopId, TimetableInfo } from '../../gtfs/types.ts';

/** The map moves only when `key` changes, so a redraw never takes it from under the rider's thumb. */
export type Camera = { key: string } & ({ centre: LatLon; zoom: number } | { fit: LatLon[] });

/** What a screen wants drawn over the network. */
export interface MapScene {
  camera?: Camera;
  selectedStop?: Stop;
  /** Shown and named at any zoom. */
  markedStops?: Stop[];
  circle?: { centre: LatLon; radiusM: number };
  /** Dims the rest of the network. `line` is drawn faintly, and `ridden` in full over it. */
  route?: { route: Route; line: LatLon[]; ridden: LatLon[]; stops: Stop[] };
  /** Dims the rest of the network too. Each walk is a straight line. */
  journey?: { rides: { route: Route; line: LatLon[] }[]; walks: LatLon[][]; ends: LatLon[] };
  destination?: Stop;
  vehicle?: LatLon & { isEstimated: boolean };
}

export interface MapLook {
  isDark: boolean;
  language: string;
  /** A PMTiles extract: the saved copy, or an address read by range. */
  basemap: Blob | string | null;
  hostedStyleUrl: string | null;
}

export interface MapController {
  setCity(info: TimetableInfo, network: Network): void;
  setLook(look: MapLook): void;
  setScene(scene: MapScene): void;
  setRider(rider: (LatLon & { accuracyM: number }) | null): void;
  /** While paused nothing is drawn; the latest scene is drawn on resuming. */
  setPaused(isPaused: boolean): void;
}

export interface MapOptions {
  container: HTMLElement;
  look: MapLook;
  /** For the canvas and the credits button. */
  labels: { map: string; credits: string };
  /** `stopId` is a stop within a thumb's reach of the point. */
  onTap(point: LatLon, stopId: StopId | null): void;
  /** The rider has dragged or zoomed the map. */
  onMoved(centre: LatLon): void;
}
