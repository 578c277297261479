const TILE_PX = 512;

/** From this zoom on every stop shows. */
export const ALL_STOPS_ZOOM = 15;
const FIRST_ZOOM = 5;
const NONE = -1;

/** From 0 to 1 across the Mercator map, eastwards and southwards. */
export const worldX = (lon: number): number => lon / 360 + 0.5;
export const worldY = (lat: number): number => 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / 2 / Math.PI;

export interface MapPoints {
  /** As `worldX` and `worldY` give them. */
  xs: Float64Array;
  ys: Float64Array;
  /** How near another shown place may be. */
  gapsPx: Uint8Array;
}

/**
 * For places in order of importance, the zoom from which each has room. A thin rural network so shows its stops from
 * far out, and a city's only from close up, with no threshold for either.
 */
export function firstZooms({ xs, ys, gapsPx }: MapPoints): Uint8Array {
  const zooms = new Uint8Array(xs.length).fill(ALL_STOPS_ZOOM);
  // With cells two gaps wide, all that is near a place lies in the four cells around their nearest corner.
  const cellPx = 2 * gapsPx.reduce((widest, gapPx) => Math.max(widest, gapPx), 1);
  // Cells are hashed to buckets, each a chain of the places shown. Cells that share one only cost a few comparisons.
  const latestInBucket = new Int32Array(2 ** Math.ceil(Math.log2(2 * xs.length + 1)));
  const earlierInBucket = new Int32Array(xs.length);
  const bucketOf = (column: number, row: number): number =>
    (Math.imul(column, 7919) + row) & (latestInBucket.length - 1);

  function show(index: number, zoom: number, cells: number): void {
    const bucket = bucketOf(Math.floor(xs[index] * cells), Math.floor(ys[index] * cells));
    zooms[index] = Math.min(zooms[index], zoom);
    earlierInBucket[index] = latestInBucket[bucket];
    latestInBucket[bucket] = index;
  }

  function hasRoom(index: number, cells: number): boolean {
    const gap = gapsPx[index] / cellPx / cells;
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.round(xs[index] * cells) - (corner & 1);
      const row = Math.round(ys[index] * cells) - (corner >> 1);
      for (let other = latestInBucket[bucketOf(column, row)]; other !== NONE; other = earlierInBucket[other]) {
        if ((xs[other] - xs[index]) ** 2 + (ys[other] - ys[index]) ** 2 < gap ** 2) return false;
      }
    }
    return true;
  }

  for (let zoom = FIRST_ZOOM; zoom < ALL_STOPS_ZOOM; zoom++) {
    const cells = (TILE_PX * 2 ** zoom) / cellPx;
    latestInBucket.fill(NONE);
    // What shows from farther out keeps its place, so that nothing vanishes on zooming in.
    for (let index = 0; index < xs.length; index++) if (zooms[index] < zoom) show(index, zoom, cells);
    for (let index = 0; index < xs.length; index++)
      if (zooms[index] > zoom && hasRoom(index, cells)) show(index, zoom, cells);
  }
  return zooms;
}
