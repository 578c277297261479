import type { RouteDirection, RouteVariant } from '../../../gtfs/query/types.ts';

/** A branch with fewer trips than this share of the main variant's stays in the menu. */
const REGULAR_SHARE = 0.1;

/** The main variant, then each regular branch that starts or ends where none of the longer ones goes. */
export function waysOf({ variants }: RouteDirection): RouteVariant[] {
  const [main] = variants;
  const branches = variants
    .filter(({ kind, tripCount }) => kind === 'branch' && tripCount >= main.tripCount * REGULAR_SHARE)
    .sort((a, b) => b.stops.length - a.stops.length);
  const ways = [main];
  const isServed = (name: string): boolean => ways.some(({ stops }) => stops.some(({ stop }) => stop.name === name));
  for (const branch of branches) {
    const ends = [branch.stops[0], branch.stops[branch.stops.length - 1]];
    if (!ends.every(({ stop }) => isServed(stop.name))) ways.push(branch);
  }
  return ways;
}
