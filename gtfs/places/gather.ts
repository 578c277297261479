import { distanceM, METRES_PER_DEGREE, metresPerDegreeEast } from '../geometry.ts';
import type { LatLon } from '../types.ts';
import type { MapPlace } from './file.ts';

/** One point of a named thing, as one tile has it. */
export type Mention = Omit<MapPlace, 'district'>;

/** Mentions of a name in the same or touching squares are one place. A street may break at a park or a square. */
export const SQUARE_M = { street: 400, district: 500, landmark: 100 };
const DISTRICT_REACH_M = 2500;
/** A district is often a point of interest too. */
const SAME_AS_DISTRICT_M = 1000;
const STEPS = [-1, 0, 1];

interface Square {
  row: number;
  column: number;
  mention: Mention;
}

/** Empties `squares` into groups that touch. */
function touchingGroups(squares: Map<string, Square>): Mention[][] {
  const groups: Mention[][] = [];
  for (const [key, first] of squares) {
    squares.delete(key);
    const group = [first];
    for (const { row, column } of group) {
      for (const nearKey of STEPS.flatMap((north) => STEPS.map((east) => `${row + north} ${column + east}`))) {
        const near = squares.get(nearKey);
        if (near) group.push(near);
        squares.delete(nearKey);
      }
    }
    groups.push(group.map(({ mention }) => mention));
  }
  return groups;
}

function nearest<Point extends LatLon>(points: Point[], to: LatLon): Point {
  return points.reduce((best, point) => (distanceM(point, to) < distanceM(best, to) ? point : best));
}

/** At the mention nearest the middle, as the middle of a curved street is not on it. */
function joined(group: Mention[]): Mention {
  const mean = (axis: keyof LatLon): number => group.reduce((sum, one) => sum + one[axis], 0) / group.length;
  const { name, category, lat, lon } = nearest(group, { lat: mean('lat'), lon: mean('lon') });
  return {
    name,
    category,
    lat: Number(lat.toFixed(5)),
    lon: Number(lon.toFixed(5)),
    minZoom: group.reduce((least, { minZoom }) => Math.min(least, minZoom), Infinity),
    otherNames: [...new Set(group.flatMap(({ otherNames }) => otherNames))],
  };
}

/** Turns the many mentions in a map's tiles into one entry for each place. */
export class PlaceGatherer {
  readonly #byName = new Map<string, { eastScale: number; squares: Map<string, Square> }>();

  add(mention: Mention): void {
    const { name, category, lat, lon } = mention;
    const nameKey = `${name}\n${category}`;
    const named = this.#byName.get(nameKey) ?? {
      eastScale: metresPerDegreeEast(lat),
      squares: new Map<string, Square>(),
    };
    this.#byName.set(nameKey, named);
    const row = Math.floor((lat * METRES_PER_DEGREE) / SQUARE_M[category]);
    const column = Math.floor((lon * named.eastScale) / SQUARE_M[category]);
    const known = named.squares.get(`${row} ${column}`);
    if (!known || mention.minZoom < known.mention.minZoom)
      named.squares.set(`${row} ${column}`, { row, column, mention });
  }

  /** In order of name, which packs best. */
  places(): MapPlace[] {
    const all = [...this.#byName]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([, { squares }]) => touchingGroups(new Map(squares)).map(joined));
    const districts = all.filter(({ category }) => category === 'district');
    return all.flatMap((place) => {
      if (place.category === 'district') return { ...place, district: '' };
      const near = districts.filter(
        (one) =>
          Math.abs(one.lat - place.lat) * METRES_PER_DEGREE < DISTRICT_REACH_M &&
          distanceM(one, place) < DISTRICT_REACH_M,
      );
      const isDistrict = near.some((one) => one.name === place.name && distanceM(one, place) < SAME_AS_DISTRICT_M);
      if (place.category === 'landmark' && isDistrict) return [];
      return { ...place, district: near.length > 0 ? nearest(near, place).name : '' };
    });
  }
}
