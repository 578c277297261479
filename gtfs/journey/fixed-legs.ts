// Journeys whose legs the rider chose, held to the planner's rules for a change.
import { MINUTE_MS } from '../clock.ts';
import { distanceM } from '../geometry.ts';
import type { Connection, NearbyStop, Timetable } from '../query/types.ts';
import type { CourseTo, Departure, Instant, LatLon, RouteId, Stop, StopId, TripRef } from '../types.ts';
import { WALK_M } from './walking.ts';

/** Where the route is not given, or no longer joins the two stops, any route will do. */
export interface FixedLeg {
  fromId: StopId;
  routeId?: RouteId;
  toId: StopId;
}

/** A rider who leaves a vehicle. `run` is null where it is not known which. */
export interface GotOff {
  stop: Stop;
  at: Instant;
  run: CourseTo | null;
}

export type GettingOn = Pick<Departure, 'trip' | 'stopId' | 'callIndex' | 'route'>;

/** Each after a journey's first has the seconds that the change to it needs. */
export type LegConnection = Connection & { changeS?: number };

export interface OnwardStop {
  stop: NearbyStop;
  departures: Departure[];
}

interface RiddenLeg {
  from: LatLon;
  route: { name: string };
  to: LatLon;
}

export interface FixedLegQueries {
  /** As `changeS`, but 0 for staying aboard, and null for boarding again the vehicle just left. */
  changeAfterS(gotOff: GotOff, next: GettingOn): number | null;
  /** All from `from` on, until a dozen of them leave at `readyAt` or later. */
  legConnections(leg: FixedLeg, times: { from: Instant; readyAt: Instant }): Connection[];
  /** `first`, then for each later leg the one that can be reached and arrives first. Null if a leg has none. */
  connectionsAlong(legs: FixedLeg[], first: Connection): LegConnection[] | null;
  /** For each route and sign, the first that the rider can reach, from the nearest stop that has one. */
  onwardDepartures(gotOff: GotOff): OnwardStop[];
  /** The way home starts across the street, so each leg is looked for among the stops around its two ends. */
  legsBack(legs: RiddenLeg[], now: Instant): Required<FixedLeg>[] | null;
}

const TO_COME_COUNT = 12;
/** How many to look through for one that can be reached: a few, and failing that many. */
const LOOK_AHEAD_COUNTS = [8, 128];
const LONGEST_WAIT_MS = 90 * MINUTE_MS;
const AROUND_AN_END = { radiusM: WALK_M, limit: 16 };
/** Another route is offered only where it saves the rider this much walking. */
const OTHER_ROUTE_COST_M = 600;
/** The ways back along one leg that are tried against the legs after it. */
const WAYS_TRIED = 3;

const isSameRun = (a: TripRef, b: TripRef): boolean =>
  a.tripId === b.tripId && a.date === b.date && a.startS === b.startS;

export function fixedLegQueries(timetable: () => Timetable): FixedLegQueries {
  function changeAfterS({ stop, run }: GotOff, next: GettingOn): number | null {
    const parts = run?.course.parts ?? [];
    const toIndex = run?.toIndex ?? 0;
    const left = parts.findLast(({ firstCallIndex }) => firstCallIndex <= toIndex);
    const sameVehicle = parts.find(({ trip }) => isSameRun(trip, next.trip));
    if (sameVehicle) return next.callIndex === 0 && sameVehicle.firstCallIndex === toIndex + 1 ? 0 : null;
    return timetable().changeS(
      { stopId: stop.id, tripId: left?.trip.tripId, routeId: left?.route.id },
      { stopId: next.stopId, tripId: next.trip.tripId, routeId: next.route.id },
    );
  }

  /** Null unless the change is allowed, and there is time for it. */
  function changeInTimeS(gotOff: GotOff, next: Departure): number | null {
    const neededS = changeAfterS(gotOff, next);
    return neededS !== null && gotOff.at + neededS * 1000 <= next.scheduled ? neededS : null;
  }

  function isWithinWalk({ stop }: GotOff, { stopId }: Departure): boolean {
    const platform = timetable().stop(stopId);
    return platform !== null && distanceM(stop, platform) <= WALK_M;
  }

  function gettingOff({ departure, toIndex, arrival }: Connection): GotOff {
    const course = timetable().course(departure.trip);
    if (!course) throw new RangeError(`The timetable has no trip "${departure.trip.tripId}".`);
    return { stop: course.calls[toIndex].stop, at: arrival, run: { course, toIndex } };
  }

  function connectionsOf({ fromId, routeId, toId }: FixedLeg, from: Instant, limit: number): Connection[] {
    const query = { fromStopId: fromId, toStopId: toId, from, limit };
    const onRoute = routeId === undefined ? [] : timetable().connections({ ...query, routeId });
    return onRoute.length > 0 ? onRoute : timetable().connections(query);
  }

  function connectionAfter(gotOff: GotOff, leg: FixedLeg): LegConnection | undefined {
    for (const limit of LOOK_AHEAD_COUNTS) {
      const found = connectionsOf(leg, gotOff.at, limit);
      const reached = found.flatMap((connection) => {
        const changeS = changeInTimeS(gotOff, connection.departure);
        return changeS === null ? [] : { ...connection, changeS };
      });
      if (reached.length > 0 || found.length < limit) return reached.sort((a, b) => a.arrival - b.arrival).at(0);
    }
    return undefined;
  }

  /** Least walking first. Some may not run in that direction. */
  function waysBack({ from, route, to }: RiddenLeg): Required<FixedLeg>[] {
    const targets = timetable().nearby(from, AROUND_AN_END);
    const between = (origin: NearbyStop, target: NearbyStop): { leg: Required<FixedLeg>; costM: number }[] =>
      origin.routes
        .filter(({ id }) => origin.id !== target.id && target.routes.some((other) => other.id === id))
        .map(({ id, name }) => ({
          leg: { fromId: origin.id, routeId: id, toId: target.id },
          costM: origin.distanceM + target.distanceM + (name === route.name ? 0 : OTHER_ROUTE_COST_M),
        }));
    return timetable()
      .nearby(to, AROUND_AN_END)
      .flatMap((origin) => targets.flatMap((target) => between(origin, target)))
      .sort((a, b) => a.costM - b.costM)
      .map(({ leg }) => leg);
  }

  /** One of each leg's ways, such that every change can be made. */
  function joinWays(ways: Required<FixedLeg>[][], from: Instant, gotOff?: GotOff): Required<FixedLeg>[] | null {
    let triedCount = 0;
    for (const leg of ways[0]) {
      const query = { fromStopId: leg.fromId, toStopId: leg.toId, routeId: leg.routeId, from, limit: 1 };
      const next = timetable().connections(query).at(0);
      const taken = next && gotOff ? isWithinWalk(gotOff, next.departure) && connectionAfter(gotOff, leg) : next;
      if (!taken) continue;
      const rest = ways.length > 1 ? joinWays(ways.slice(1), taken.arrival, gettingOff(taken)) : [];
      if (rest) return [leg, ...rest];
      if (++triedCount === WAYS_TRIED) break;
    }
    return null;
  }

  return {
    changeAfterS,

    legConnections(leg, { from, readyAt }) {
      for (let limit = 2 * TO_COME_COUNT; ; limit *= 2) {
        const found = connectionsOf(leg, from, limit);
        if (found.length < limit || found[limit - TO_COME_COUNT].departure.scheduled >= readyAt) return found;
      }
    },

    connectionsAlong(legs, first) {
      const chosen: LegConnection[] = [first];
      for (const leg of legs.slice(1)) {
        const next = connectionAfter(gettingOff(chosen[chosen.length - 1]), leg);
        if (!next) return null;
        chosen.push(next);
      }
      return chosen;
    },

    onwardDepartures(gotOff) {
      const offered = new Set<string>();
      function offer(departure: Departure): boolean {
        const line = `${departure.route.id} ${departure.headsign}`;
        if (offered.has(line) || !isWithinWalk(gotOff, departure)) return false;
        if (changeInTimeS(gotOff, departure) === null) return false;
        offered.add(line);
        return true;
      }
      const times = { from: gotOff.at, until: gotOff.at + LONGEST_WAIT_MS };
      return timetable()
        .nearby(gotOff.stop, { radiusM: WALK_M, limit: Infinity })
        .map((stop) => ({
          stop,
          departures: timetable()
            .board({ stopIds: [stop.id], ...times })[0]
            .filter(offer),
        }))
        .filter(({ departures }) => departures.length > 0);
    },

    legsBack: (legs, now) => (legs.length > 0 ? joinWays(legs.toReversed().map(waysBack), now) : null),
  };
}
