// The planner against a reading of its rules that tries everything, on seeded random feeds.
import { expect, test } from 'vitest';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { Journey } from '../../../gtfs/journey/types.ts';
import { dice, type Dice } from '../../ride/traffic.ts';
import { at, stopAt, town } from '../query/town.ts';

const MIDNIGHT = at('2026-03-18 00:00');
const WALK_M = 400;
const STOPS = [...'ABCDEFGHIJKL'];
const clock = (minute: number) => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, '0')}`;

interface Call {
  stop: string;
  minute: number;
  boards: boolean;
  alights: boolean;
}
interface Trip {
  id: string;
  route: string;
  calls: Call[];
  next?: Trip;
}
type Rule = Record<string, string | number>;

function randomFeed(random: Dice) {
  const whole = (low: number, high: number) => Math.floor(random.between(low, high + 1));
  const pick = <Item>(items: Item[]) => items[whole(0, items.length - 1)];
  const trips: Trip[] = [];
  const links: Rule[] = [];
  function addTrip(route: string, stops: string[], startMin: number) {
    let minute = startMin;
    const calls = stops.map((stop, index) => ({
      stop,
      minute: (minute += index && whole(2, 9)),
      boards: random.chance(0.93),
      alights: random.chance(0.93),
    }));
    return trips[trips.push({ id: `t${trips.length}`, route, calls }) - 1];
  }
  const path = (first: string) => {
    const stops = [first];
    for (const length = whole(2, 5); stops.length < length;)
      stops.push(pick(STOPS.filter((one) => one !== stops.at(-1))));
    return stops;
  };
  for (let route = 0; route < 7; route++) {
    const stops = path(pick(STOPS));
    const onward = path(stops.at(-1)!);
    for (let count = whole(2, 5); count > 0; count--) {
      // Either side of midnight, and written as this day's or as the day before's.
      const trip = addTrip(`r${route}`, stops, random.chance(0.5) ? whole(23 * 60, 25 * 60) : whole(0, 70));
      if (!random.chance(0.25)) continue;
      trip.next = addTrip(`r${(route + 1) % 7}`, onward, trip.calls.at(-1)!.minute + whole(0, 1));
      links.push({ from_trip_id: trip.id, to_trip_id: trip.next.id, transfer_type: 4 });
    }
  }
  const rules = Array.from({ length: 25 }, (): Rule => {
    const from = pick(STOPS);
    const side = (name: string) =>
      random.chance(0.15)
        ? { [`${name}_trip_id`]: pick(trips).id }
        : random.chance(0.3)
          ? { [`${name}_route_id`]: `r${whole(0, 6)}` }
          : {};
    const type = pick([0, 1, 2, 2, 3]);
    const stops = { from_stop_id: from, to_stop_id: random.chance(0.6) ? from : pick(STOPS) };
    return {
      ...stops,
      transfer_type: type,
      min_transfer_time: type === 2 ? whole(0, 15) * 60 : '',
      ...side('from'),
      ...side('to'),
    };
  });
  const written = (trip: Trip) => ({
    route_id: trip.route,
    calls: trip.calls
      .map((call) => `${call.stop} ${clock(call.minute)} pickup_type=${+!call.boards} drop_off_type=${+!call.alights}`)
      .join(', '),
  });
  const opening = town({
    stops: Object.fromEntries(STOPS.map((id) => [id, stopAt(id, whole(0, 1500), whole(0, 1200))])),
    trips: Object.fromEntries(trips.map((trip) => [trip.id, written(trip)])),
    tables: { transfers: [...links, ...rules] },
  });
  return { trips, rules, opening };
}

interface Way {
  departure: number;
  arrival: number;
  vehicles: number;
  walkS: number;
}

function everyWay(
  { trips, rules }: ReturnType<typeof randomFeed>,
  metres: (a: string, b: string) => number,
  from: string,
  to: string,
): Way[] {
  const ruled = new Set(rules.map((rule) => `${rule.from_stop_id}${rule.to_stop_id}`));
  const walk = (a: string, b: string) => (metres(a, b) <= WALK_M ? Math.ceil((metres(a, b) * 1.3) / 1.25) : Infinity);
  function changeS(a: string, fromTrip: Trip, b: string, toTrip: Trip) {
    if (!ruled.has(a + b)) return walk(a, b) + 60;
    const fit = (rule: Rule, name: string, trip: Trip) =>
      [trip.id, undefined].includes(rule[`${name}_trip_id`] as string) &&
      [trip.route, undefined].includes(rule[`${name}_route_id`] as string);
    const rank = (rule: Rule) =>
      Object.keys(rule).reduce((sum, key) => sum + (key.includes('trip') ? 10 : +key.includes('route')), 0);
    const fitting = rules.filter(
      (rule) =>
        rule.from_stop_id === a && rule.to_stop_id === b && fit(rule, 'from', fromTrip) && fit(rule, 'to', toTrip),
    );
    const deciding = fitting.filter((rule) => rank(rule) === Math.max(...fitting.map(rank)));
    return Math.max(
      walk(a, b) + 60,
      ...deciding.map((rule) => (rule.transfer_type === 3 ? Infinity : +rule.min_transfer_time)),
    );
  }
  const ways: Way[] = [];
  const tried = new Map<string, Omit<Way, 'arrival'>[]>();
  function board(stop: string, before: Trip | null, timeS: number, way: Omit<Way, 'arrival'>) {
    // Whatever follows is the same for all who get off here, so one who is worse in every way is dropped.
    const others = tried.get(`${stop} ${before?.id} ${timeS}`) ?? [];
    const isBeaten = others.some(
      (one) => one.vehicles <= way.vehicles && one.walkS <= way.walkS && one.departure >= way.departure,
    );
    if (way.vehicles === 5 || isBeaten) return;
    tried.set(`${stop} ${before?.id} ${timeS}`, [...others, way]);
    for (const trip of trips) {
      const dayS = trip.calls[0].minute > 12 * 60 ? -86_400 : 0;
      trip.calls.slice(0, -1).forEach((call, index) => {
        const [leavesS, walkS] = [dayS + call.minute * 60, walk(stop, call.stop)];
        if (!call.boards || walkS === Infinity || (before && leavesS < timeS + changeS(stop, before, call.stop, trip)))
          return;
        const aboard = {
          departure: before ? way.departure : leavesS - walkS,
          vehicles: way.vehicles + 1,
          walkS: way.walkS + walkS,
        };
        for (let part: Trip | undefined = trip, first = index + 1; part; part = part.next, first = 1) {
          for (const off of part.calls.slice(first).filter(({ alights }) => alights)) {
            const [offS, lastS] = [dayS + off.minute * 60, walk(off.stop, to)];
            if (lastS < Infinity) ways.push({ ...aboard, arrival: offS + lastS, walkS: aboard.walkS + lastS });
            board(off.stop, part, offS, aboard);
          }
        }
      });
    }
  }
  board(from, null, 0, { departure: 0, vehicles: 0, walkS: 0 });
  return ways;
}

function asWay({ departure, arrival, vehicles, legs }: Journey): Way {
  const walkMs = legs.reduce((sum, leg) => sum + (leg.kind === 'walk' ? leg.arrival - leg.departure : 0), 0);
  return {
    departure: (departure - MIDNIGHT) / 1000,
    arrival: (arrival - MIDNIGHT) / 1000,
    vehicles,
    walkS: walkMs / 1000,
  };
}

/** The best, then the best on fewer vehicles than that, and so on, within half an hour of the first. */
function listed(ways: Way[], worseness: (way: Way) => number, then: (a: Way, b: Way) => number): Way[] {
  const list: Way[] = [];
  for (const way of ways.toSorted((a, b) => worseness(a) - worseness(b) || a.vehicles - b.vehicles || then(a, b))) {
    if (way.vehicles < (list.at(-1)?.vehicles ?? 6) && worseness(way) <= worseness(list[0] ?? way) + 1800)
      list.push(way);
  }
  return list;
}

test('on 40 random feeds, leaving at a time and arriving by one', { timeout: 120_000 }, async () => {
  const seen = { changes: 0, stayOns: 0, lists: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const random = dice(seed);
    const feed = randomFeed(random);
    const timetable = await feed.opening;
    const apart = Object.fromEntries(
      STOPS.map((a) => [
        a,
        Object.fromEntries(STOPS.map((b) => [b, distanceM(timetable.stop(a)!, timetable.stop(b)!)])),
      ]),
    );
    const metres = (a: string, b: string) => apart[a][b];
    for (let question = 0; question < 4; question++) {
      const [from, to] = [STOPS[question], STOPS[question + 5]];
      const ways = everyWay(feed, metres, from, to);
      const walkS = metres(from, to) <= WALK_M ? Math.ceil((metres(from, to) * 1.3) / 1.25) : null;
      const onFoot = (departure: number) =>
        walkS === null ? [] : [{ departure, arrival: departure + walkS, vehicles: 0, walkS }];
      function plan(timeS: number, when: 'leave' | 'arrive') {
        const journeys = timetable.plan({
          from: { stopIds: [from] },
          to: { stopIds: [to] },
          at: MIDNIGHT + timeS * 1000,
          when,
          walkM: WALK_M,
        });
        seen.changes += +journeys.some(({ vehicles }) => vehicles > 1);
        seen.stayOns += +journeys.some(({ legs }) => legs.some((leg) => leg.kind === 'ride' && leg.stayOn));
        seen.lists += +(journeys.length > 1);
        return journeys.map(asWay).sort((a, b) => b.vehicles - a.vehicles);
      }
      for (const timeS of [-3000, -600, 900, 3000]) {
        const later = [...ways.filter(({ departure }) => departure >= timeS), ...onFoot(timeS)];
        const first = listed(
          later,
          (way) => way.arrival,
          (a, b) => a.walkS - b.walkS || b.departure - a.departure,
        );
        expect(plan(timeS, 'leave'), `seed ${seed}, ${from} to ${to} at ${timeS}`).toEqual(first);

        const byS = timeS + 3000;
        const sooner = [...ways.filter(({ arrival }) => arrival <= byS), ...onFoot(byS - (walkS ?? 0))];
        const last = listed(
          sooner,
          (way) => -way.departure,
          (a, b) => a.arrival - b.arrival || a.walkS - b.walkS,
        );
        expect(plan(byS, 'arrive'), `seed ${seed}, ${from} to ${to} by ${byS}`).toEqual(last);
      }
    }
  }
  // The feeds must be rich enough to matter.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});
