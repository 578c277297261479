import { distanceM, METRES_PER_DEGREE } from '../../gtfs/geometry.ts';
import type { LatLon } from '../../gtfs/types.ts';

/** Platforms of one station, or stops across a street. */
const SAME_PLACE_M = 150;
const SHORTEST_SHORTCUT_M = 700;
const MAX_DETOUR = 1.5;
const MAX_PLACES_SEARCHED = 300;

interface Place extends LatLon {
  neighbours: Set<Place>;
}

/** Gives points that are close together the same place. */
function placeFinder(): (point: LatLon) => Place {
  const rows = new Map<number, Place[]>();
  return (point) => {
    const row = Math.round((point.lat * METRES_PER_DEGREE) / SAME_PLACE_M);
    for (const near of [row, row - 1, row + 1]) {
      const known = rows.get(near)?.find((place) => distanceM(place, point) < SAME_PLACE_M);
      if (known) return known;
    }
    const place = { ...point, neighbours: new Set<Place>() };
    rows.set(row, [...(rows.get(row) ?? []), place]);
    return place;
  };
}

function areLinked(from: Place, to: Place): boolean {
  const limitM = MAX_DETOUR * distanceM(from, to);
  const reachedM = new Map([[from, 0]]);
  const open = [from];
  for (let count = 0, place = open.pop(); place && count < MAX_PLACES_SEARCHED; count++, place = open.pop()) {
    if (place === to) return true;
    // The nearest to the goal goes on last, and so is tried first.
    for (const next of [...place.neighbours].sort((a, b) => distanceM(b, to) - distanceM(a, to))) {
      const alongM = (reachedM.get(place) ?? 0) + distanceM(place, next);
      if (alongM + distanceM(next, to) > limitM || alongM >= (reachedM.get(next) ?? Infinity)) continue;
      reachedM.set(next, alongM);
      open.push(next);
    }
  }
  return false;
}

/**
 * Without shapes, a line runs straight from stop to stop, and every express cuts across the map. This cuts out each
 * long hop that shorter ones already cover, and gives the pieces that are left of each line.
 */
export function withoutShortcuts(lines: LatLon[][]): LatLon[][][] {
  const placeOf = placeFinder();
  const hopsByLine = lines.map((line) =>
    line.slice(1).map((to, index) => ({ from: line[index], to, lengthM: distanceM(line[index], to), isKept: false })),
  );
  for (const hop of hopsByLine.flat().sort((a, b) => a.lengthM - b.lengthM)) {
    const [from, to] = [placeOf(hop.from), placeOf(hop.to)];
    if (hop.lengthM > SHORTEST_SHORTCUT_M && areLinked(from, to)) continue;
    hop.isKept = true;
    from.neighbours.add(to);
    to.neighbours.add(from);
  }
  return hopsByLine.map((hops) => {
    const pieces: LatLon[][] = [];
    hops.forEach(({ from, to, isKept }, index) => {
      if (!isKept) return;
      if (hops[index - 1]?.isKept) pieces[pieces.length - 1].push(to);
      else pieces.push([from, to]);
    });
    return pieces;
  });
}
