const TILE_PX = 512;

/** From this zoom on every stop shows. */
export const ALL_STOPS_ZOOM = 15;
const FIRST_ZOOM = 5;

export interface MapPoint {
  lon: number;
  lat: number;
  /** How near another shown place may be. */
  gapPx: number;
}

/**
 * For places in order of importance, the zoom from which each has room. A thin rural network so shows its stops from
 * far out, and a city's only from close up, with no threshold for either.
 */
export function firstZooms(places: MapPoint[]): number[] {
  const zooms = places.map(() => ALL_STOPS_ZOOM);
  const cellPx = places.reduce((widest, { gapPx }) => Math.max(widest, gapPx), 1);
  const points = places.map(({ lon, lat }) => [lon / 360, Math.asinh(Math.tan((lat * Math.PI) / 180)) / 2 / Math.PI]);

  for (let zoom = FIRST_ZOOM; zoom < ALL_STOPS_ZOOM; zoom++) {
    const worldPx = TILE_PX * 2 ** zoom;
    const cells = new Map<number, number[]>();
    const cellOf = (index: number, east = 0, north = 0): number => {
      const [x, y] = points[index];
      return (Math.floor((x * worldPx) / cellPx) + east) * 2 ** 26 + Math.floor((y * worldPx) / cellPx) + north;
    };
    const show = (index: number): void => {
      zooms[index] = Math.min(zooms[index], zoom);
      cells.set(cellOf(index), [...(cells.get(cellOf(index)) ?? []), index]);
    };
    const hasRoom = (index: number): boolean => {
      const [x, y] = points[index];
      const isNear = (other: number): boolean =>
        Math.hypot(points[other][0] - x, points[other][1] - y) * worldPx < places[index].gapPx;
      for (let east = -1; east <= 1; east++) {
        for (let north = -1; north <= 1; north++) if (cells.get(cellOf(index, east, north))?.some(isNear)) return false;
      }
      return true;
    };
    // What shows from farther out keeps its place, so that nothing vanishes on zooming in.
    zooms.forEach((first, index) => first < zoom && show(index));
    zooms.forEach((first, index) => first > zoom && hasRoom(index) && show(index));
  }
  return zooms;
}
