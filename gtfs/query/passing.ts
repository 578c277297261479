import { MINUTE_MS } from '../clock.ts';
import { bearingDeg, distancesAlongM, moved, nearestOnSegment, turnDeg } from '../geometry.ts';
import type { Instant, LatLon } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { daysBetween, departureAt, runsLeaving } from './runs.ts';
import type { RouteFit, Timetable } from './types.ts';
import { directionsOf, haltsOf, type Variant } from './variants.ts';

/** How far from its shape a vehicle may seem to be with a perfect fix, and how much of a poor fix is believed. */
const SHAPE_REACH_M = 60;
const MAX_ACCURACY_M = 1000;
/** A line that only joins the stops strays from the road by up to this share of the hop. */
const STRAY_SHARE = 0.25;
const MAX_STRAY_M = 3000;
const MAX_TURN_DEG = 100;
/** A route with no vehicle due within this time is not one that the rider is on. */
const MAX_OFF_TIME_MS = 60 * MINUTE_MS;

interface Rider {
  point: LatLon;
  accuracyM: number;
  headingDeg: number | null;
  now: Instant;
}

/** Each `misfit` is a sum of shares of what is allowed, so that 0 is perfect. */
interface Match {
  alongM: number;
  offM: number;
  misfit: number;
}

/** The best place on a pattern's line, short of `endM`: at the end of a loop, the rider is at its start. */
function matchOnLine(
  catalogue: Catalogue,
  pattern: number,
  endM: number,
  { point, accuracyM, headingDeg }: Rider,
): Match | null {
  const { line } = catalogue.path(pattern);
  const hasShape = catalogue.reader.patterns()[pattern].shape !== null;
  const pointsAlongM = distancesAlongM(line);
  let best: Match | null = null;
  for (let index = 1; index < line.length; index++) {
    const [from, to] = [line[index - 1], line[index]];
    const lengthM = pointsAlongM[index] - pointsAlongM[index - 1];

    const reachM = SHAPE_REACH_M + accuracyM + (hasShape ? 0 : Math.min(MAX_STRAY_M, lengthM * STRAY_SHARE));
    const { share, offM } = nearestOnSegment(point, from, to);
    const alongM = pointsAlongM[index - 1] + share * lengthM;
    if (offM > reachM || lengthM === 0 || alongM >= endM) continue;
    const turn = headingDeg === null ? 0 : turnDeg(headingDeg, bearingDeg(from, to));
    const misfit = offM / reachM + turn / MAX_TURN_DEG;
    if (turn > MAX_TURN_DEG || (best && best.misfit <= misfit)) continue;
    best = { alongM, offM, misfit };
  }
  return best;
}

/** How far the timetable is from having one of the variant's vehicles here now. Infinite where none is near. */
function offTimeMs(catalogue: Catalogue, variant: Variant, nextHalt: number, now: Instant): number {
  const [from, until] = [now - MAX_OFF_TIME_MS, now + MAX_OFF_TIME_MS];
  const days = daysBetween(catalogue, from, until);
  let leastMs = Infinity;
  for (const pattern of variant.patterns) {
    const halts = haltsOf(catalogue, pattern);
    const [behind, ahead] = [halts[Math.max(0, nextHalt - 1)].callIndex, halts[nextHalt].callIndex];
    const longestHopMs = catalogue.reader
      .trips(pattern)
      .reduce((most, { timing }) => Math.max(most, (timing.departuresS[ahead] - timing.departuresS[behind]) * 1000), 0);
    for (const day of days) {
      for (const run of runsLeaving(
        catalogue,
        { pattern, callIndex: ahead },
        { day, from, until: until + longestHopMs },
      )) {
        leastMs = Math.min(leastMs, Math.max(0, departureAt(run, behind) - now, now - departureAt(run, ahead)));
      }
    }
  }
  return leastMs;
}

function fitOf(catalogue: Catalogue, variant: Variant, rider: Rider): (Match & { nextStopIndex: number }) | null {
  const [pattern] = variant.patterns;
  const haltsAlongM = variant.halts.map(({ callIndex }) => catalogue.path(pattern).alongM[callIndex]);
  const match = matchOnLine(catalogue, pattern, haltsAlongM[haltsAlongM.length - 1], rider);
  if (!match) return null;
  const nextStopIndex = haltsAlongM.findIndex((alongM) => alongM > match.alongM);
  const offMs = offTimeMs(catalogue, variant, nextStopIndex, rider.now);
  if (offMs > MAX_OFF_TIME_MS) return null;
  return { ...match, nextStopIndex, misfit: match.misfit + (2 * offMs) / MAX_OFF_TIME_MS };
}

function routesNear({ reader }: Catalogue, { point, accuracyM }: Rider): Set<number> {
  const near = reader.patterns().filter(({ bounds, shape }) => {
    const reachM = SHAPE_REACH_M + accuracyM + (shape === null ? MAX_STRAY_M : 0);
    const [north, east, south, west] = [0, 90, 180, 270].map((bearing) => moved(point, bearing, reachM));
    return bounds.south <= north.lat && bounds.north >= south.lat && bounds.west <= east.lon && bounds.east >= west.lon;
  });
  return new Set(near.map(({ route }) => route));
}

export function passingQueries(catalogue: Catalogue): Pick<Timetable, 'routesPassing'> {
  return {
    routesPassing(query) {
      const rider = { ...query, accuracyM: Math.min(query.accuracyM, MAX_ACCURACY_M) };
      const fits: { fit: RouteFit; misfit: number }[] = [];
      for (const routeIndex of routesNear(catalogue, rider)) {
        const route = catalogue.route(routeIndex);
        directionsOf(catalogue, routeIndex).forEach((variants, directionIndex) =>
          variants.forEach((variant, variantIndex) => {
            const match = fitOf(catalogue, variant, rider);
            if (!match) return;
            const { nextStopIndex, offM, misfit } = match;
            const { headsign } = variant;
            fits.push({
              fit: { route, headsign, directionIndex, variantIndex, nextStopIndex, distanceM: offM },
              misfit,
            });
          }),
        );
      }
      // A rider can only tell vehicles apart by their signs.
      const isAlike = (a: RouteFit, b: RouteFit): boolean =>
        a.route === b.route && a.headsign === b.headsign && a.directionIndex === b.directionIndex;
      const ranked = fits.sort((a, b) => a.misfit - b.misfit).map(({ fit }) => fit);
      return ranked.filter((fit) => ranked.find((other) => isAlike(fit, other)) === fit);
    },
  };
}
