import { HOUR_MS, localDay, serviceDayStart } from '../clock.ts';
import { distanceM } from '../geometry.ts';
import { lazy } from '../memo.ts';
import type { Catalogue } from '../query/catalogue.ts';
import type { Instant } from '../types.ts';
import { Changes, readAhead, type Berth } from './changes.ts';
import { chooseWay } from './choose.ts';
import { findEarliest, NEVER, type Search } from './earliest.ts';
import { findLatest } from './latest.ts';
import { journeyAlong, journeyOf, nearestOf, walkLeg, type Spot } from './legs.ts';
import { linesOf, readSpan, type Lines, type SpanRuns } from './span.ts';
import type { ChangeSide, Journey, JourneyEnd, JourneyQueries, JourneyQuery, Steps } from './types.ts';
import { WALK_M, walkS } from './walking.ts';

const HORIZON_MS = 6 * HOUR_MS;
const MAX_VEHICLES = 5;
/** A journey on fewer vehicles is listed if it is no more than this worse. */
const SLACK_S = 30 * 60;
/** Runs are read for this much longer than one question needs: before, for a late one, and after, for the next question. */
const SPARE_MS = 2 * HOUR_MS;
const NIGHT_ENDS_MS = 4 * HOUR_MS;

/** A question with its ends worked out. */
interface Asked extends Search {
  from: Spot[];
  to: Spot[];
  /** The two ends of the walk all the way, if that is short enough. */
  onFoot: [Spot, Spot] | null;
}

export function journeyQueries(catalogue: Catalogue): JourneyQueries {
  const { reader } = catalogue;
  const changes = lazy(() => new Changes(reader));
  let kept: { read: SpanRuns; plain: Lines } | null = null;

  function* linesFor(query: JourneyQuery, from: Instant): Steps<Lines> {
    const { isStepFree = false, asPublished = false, live = [] } = query;
    const span = kept?.read.span;
    const isKept =
      span?.isStepFree === isStepFree &&
      span.asPublished === asPublished &&
      span.zero <= from - SPARE_MS &&
      span.until >= from + HORIZON_MS;
    let current = isKept ? kept : null;
    if (!current) {
      const hour = Math.floor(from / HOUR_MS) * HOUR_MS;
      const wanted = {
        zero: hour - SPARE_MS - HOUR_MS,
        until: hour + HORIZON_MS + SPARE_MS + HOUR_MS,
        isStepFree,
        asPublished,
      };
      kept = null;
      yield* readAhead(reader);
      changes();
      yield;
      const read = yield* readSpan(catalogue, changes(), wanted);
      kept = current = { read, plain: yield* linesOf(catalogue, changes(), read, []) };
    }
    return live.length > 0 ? yield* linesOf(catalogue, changes(), current.read, live) : current.plain;
  }

  function spotsOf(end: JourneyEnd): Spot[] {
    if (!('stopIds' in end)) return [{ lat: end.lat, lon: end.lon }];
    return end.stopIds.flatMap((id) => {
      const stop = reader.findStop(id);
      const platforms = stop ? reader.platformsOf(stop.index) : [];
      return (
        !stop
          ? []
          : platforms.length > 0 && reader.patternsAt(stop.index).length === 0
            ? platforms
            : catalogue.withPlatforms(stop.index)
      ).map(catalogue.stop);
    });
  }

  function berthOf({ stopId, routeId, tripId }: ChangeSide): Berth | null {
    const stop = reader.findStop(stopId);
    const trip = tripId === undefined ? null : reader.findTrip(tripId);
    const route = trip ? reader.patterns()[trip.pattern].route : reader.findRoute(routeId ?? '')?.index;
    return stop && { stop: stop.index, route, trip: tripId };
  }

  /** By berth, the seconds on foot from the nearest of some spots; or for a rider who gets off, those of a change. */
  function reach(spots: Spot[], walkM: number, gotOff: Berth | null): Map<number, number> {
    const seconds = new Map<number, number>();
    for (const spot of spots) {
      for (const stop of changes().stopsNear(spot, walkM)) {
        for (const berth of changes().berthsAt(stop.index)) {
          const neededS = gotOff ? changes().neededS(gotOff, changes().berths[berth]) : walkS(distanceM(spot, stop));
          if (neededS < (seconds.get(berth) ?? NEVER)) seconds.set(berth, neededS);
        }
      }
    }
    return seconds;
  }

  function* ask(query: JourneyQuery, earliest: Instant): Steps<Asked | null> {
    const { walkM = WALK_M, after } = query;
    const [from, to] = [spotsOf(query.from), spotsOf(query.to)];
    if (from.length === 0 || to.length === 0) return null;
    const [nearest] = from
      .map((spot): [Spot, Spot] => [spot, nearestOf(to, spot)])
      .sort((a, b) => distanceM(...a) - distanceM(...b));
    if (from.some((spot) => to.includes(spot))) return null;
    const gotOff = after && 'id' in from[0] ? berthOf({ stopId: from[0].id, tripId: after.tripId }) : null;
    return {
      network: yield* linesFor(query, earliest),
      changes: changes(),
      walkM,
      startsS: reach(from, walkM, gotOff),
      endsS: reach(to, walkM, null),
      from,
      to,
      onFoot: distanceM(...nearest) <= walkM ? nearest : null,
    };
  }

  /** The earliest arrival, and the best on each smaller number of vehicles that is not much later. Most vehicles first. */
  function* leaving(asked: Asked, at: Instant, latest: Instant, vehicles = MAX_VEHICLES): Steps<Journey[]> {
    const { network, onFoot } = asked;
    const leavesS = Math.ceil((at - network.zero) / 1000);
    const latestS = Math.floor((latest - network.zero) / 1000);
    const earliest = yield* findEarliest(asked, {
      leavesS,
      latestS,
      vehicles,
      walkS: onFoot ? walkS(distanceM(...onFoot)) : NEVER,
    });
    const { arrivalsS } = earliest;
    const journeys: Journey[] = [];
    for (let count = arrivalsS.length - 1; count >= 0; count--) {
      if (arrivalsS[count] >= (arrivalsS[count - 1] ?? NEVER) || arrivalsS[count] > Math.min(...arrivalsS) + SLACK_S)
        continue;
      if (count > 0) journeys.push(journeyAlong(catalogue, network, chooseWay(asked, earliest, count, leavesS), asked));
      else if (onFoot) journeys.push(journeyOf([walkLeg(...onFoot, { departure: at })]));
      yield;
    }
    return journeys;
  }

  /** The latest departure that is in time, and the best on each smaller number of vehicles that is not much earlier. */
  function* arriving(asked: Asked, by: Instant): Steps<Journey[]> {
    const { network, onFoot } = asked;
    const arrivesS = Math.floor((by - network.zero) / 1000);
    const walk = onFoot && journeyOf([walkLeg(...onFoot, { arrival: by })]);
    const earliestS = walk ? Math.floor((walk.departure - network.zero) / 1000) + 1 : arrivesS - HORIZON_MS / 1000;
    const departuresS = yield* findLatest(asked, { earliestS, arrivesS, vehicles: MAX_VEHICLES });
    const journeys: Journey[] = [];
    for (let count = departuresS.length - 1; count > 0; count--) {
      const leavesS = departuresS[count];
      if (leavesS <= departuresS[count - 1] || leavesS < Math.max(...departuresS) - SLACK_S) continue;
      const [journey] = yield* leaving({ ...asked, onFoot: null }, network.zero + leavesS * 1000, by, count);
      journeys.push(journey);
    }
    const isWalkListed = walk && walk.departure >= (journeys[0]?.departure ?? 0) - SLACK_S * 1000;
    return isWalkListed ? [...journeys, walk] : journeys;
  }

  function* planOnce(query: JourneyQuery, at: Instant): Steps<Journey[]> {
    const isLeaving = (query.when ?? 'leave') === 'leave';
    const asked = yield* ask(query, isLeaving ? at : at - HORIZON_MS);
    return !asked ? [] : isLeaving ? yield* leaving(asked, at, at + HORIZON_MS) : yield* arriving(asked, at);
  }

  function* lastTonight(query: JourneyQuery): Steps<Journey[]> {
    const { zone } = reader.feed();
    const nightEnds = serviceDayStart(zone, localDay(zone, query.at - NIGHT_ENDS_MS) + 1) + NIGHT_ENDS_MS;
    // Half a horizon at a time, so that a journey which straddles two is still found.
    for (let by = nightEnds; by > query.at; by -= HORIZON_MS / 2) {
      const found = (yield* planOnce(query, by)).filter(
        ({ departure, vehicles }) => vehicles > 0 && departure >= query.at,
      );
      if (found.length > 0) return found;
    }
    return yield* planOnce({ ...query, when: 'leave' }, query.at);
  }

  function* planInSteps(query: JourneyQuery): Steps<Journey[]> {
    const { when = 'leave', atLeast = 0 } = query;
    const journeys = when === 'last' ? yield* lastTonight(query) : yield* planOnce(query, query.at);
    for (let batch = journeys; when !== 'last' && journeys.length < atLeast && batch[0]?.vehicles > 0;) {
      batch = yield* planOnce(query, when === 'leave' ? batch[0].departure + 1000 : batch[0].arrival - 1000);
      const isNew = (one: Journey): boolean =>
        one.vehicles > 0 && !journeys.some((known) => isAsGood(known, one) || isSameWait(known, one, when));
      const added = batch.filter(isNew);
      if (added.length === 0 && Math.abs((batch[0]?.departure ?? Infinity) - query.at) > HORIZON_MS) break;
      journeys.push(...added);
    }
    return journeys.sort((a, b) => a.departure - b.departure || a.arrival - b.arrival);
  }

  return {
    planInSteps,
    plan(query) {
      const steps = planInSteps(query);
      for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
    },
    changeS(fromSide, toSide) {
      const [from, to] = [berthOf(fromSide), berthOf(toSide)];
      const neededS = from && to ? changes().neededS(from, to) : Infinity;
      return neededS < Infinity ? neededS : null;
    },
  };
}

function isAsGood(a: Journey, b: Journey): boolean {
  return a.departure >= b.departure && a.arrival <= b.arrival && a.vehicles <= b.vehicles;
}

/** Another way to catch the same vehicle is no new choice. */
function isSameWait(a: Journey, b: Journey, when: 'leave' | 'arrive'): boolean {
  return a.vehicles <= b.vehicles && (when === 'leave' ? a.arrival === b.arrival : a.departure === b.departure);
}
