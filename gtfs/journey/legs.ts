import { distanceM } from '../geometry.ts';
import type { Catalogue } from '../query/catalogue.ts';
import { departureAt, tripRefOf } from '../query/runs.ts';
import type { Instant, LatLon, Stop } from '../types.ts';
import type { Stage } from './choose.ts';
import { arrivalS, departureS, type LineRun } from './lines.ts';
import type { Lines } from './span.ts';
import type { Journey, JourneyLeg, RideLeg, WalkLeg } from './types.ts';
import { walkS } from './walking.ts';

export type Spot = Stop | LatLon;

const isSameStop = (a: Spot, b: Spot): boolean => 'id' in a && 'id' in b && a.id === b.id;

export function nearestOf(spots: Spot[], to: Spot): Spot {
  return (
    spots.find((spot) => isSameStop(spot, to)) ?? spots.reduce((a, b) => (distanceM(b, to) < distanceM(a, to) ? b : a))
  );
}

export function walkLeg(from: Spot, to: Spot, time: { departure: Instant } | { arrival: Instant }): WalkLeg {
  const metres = distanceM(from, to);
  const takesMs = walkS(metres) * 1000;
  const departure = 'departure' in time ? time.departure : time.arrival - takesMs;
  return { kind: 'walk', from, to, departure, arrival: departure + takesMs, distanceM: metres };
}

export function journeyOf(legs: JourneyLeg[]): Journey {
  const vehicles = legs.filter((leg) => leg.kind === 'ride' && !leg.stayOn).length;
  return { departure: legs[0].departure, arrival: legs[legs.length - 1].arrival, vehicles, legs };
}

function rideLeg(catalogue: Catalogue, { lines, zero }: Lines, run: LineRun, stage: Stage): RideLeg {
  const line = lines[run.line];
  const calls = catalogue.reader.calls(line.pattern);
  const fromIndex = run === stage.first ? stage.fromCall : 0;
  const toIndex = run === stage.last ? stage.toCall : calls.length - 1;
  const departure = zero + departureS(line, run.order, fromIndex) * 1000;
  const predicted = run.news?.calls.at(fromIndex);
  return {
    kind: 'ride',
    trip: tripRefOf(catalogue, run.dated),
    route: catalogue.routeOf(line.pattern),
    headsign: catalogue.headsignAt(line.pattern, calls[fromIndex]),
    from: catalogue.stop(calls[fromIndex].stop),
    to: catalogue.stop(calls[toIndex].stop),
    fromIndex,
    toIndex,
    departure,
    arrival: zero + arrivalS(line, run.order, toIndex) * 1000,
    delayS:
      (predicted?.departure ?? predicted?.arrival) == null
        ? null
        : (departure - departureAt(run.dated, fromIndex)) / 1000,
    isExact: run.dated.isExact,
    stayOn: run !== stage.first,
  };
}

/** Spells a way out, with a walk wherever one leg does not begin where the last ended. */
export function journeyAlong(
  catalogue: Catalogue,
  network: Lines,
  first: Stage,
  ends: { from: Spot[]; to: Spot[] },
): Journey {
  const rides: RideLeg[] = [];
  for (let stage: Stage | null = first; stage; stage = stage.next) {
    for (let run: LineRun | null = stage.first; run; run = run === stage.last ? null : run.next) {
      rides.push(rideLeg(catalogue, network, run, stage));
    }
  }
  const legs = rides.flatMap((ride, index): JourneyLeg[] => {
    const before = rides[index - 1] as RideLeg | undefined;
    const from = before?.to ?? nearestOf(ends.from, ride.from);
    if (ride.stayOn || isSameStop(from, ride.from)) return [ride];
    return [walkLeg(from, ride.from, before ? { departure: before.arrival } : { arrival: ride.departure }), ride];
  });
  const last = rides[rides.length - 1];
  const to = nearestOf(ends.to, last.to);
  return journeyOf(isSameStop(to, last.to) ? legs : [...legs, walkLeg(last.to, to, { departure: last.arrival })]);
}
