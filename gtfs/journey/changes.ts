import type { StopRecord, TimetableReader, TransferRecord } from '../format/records.ts';
import { distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import { addTo } from '../lists.ts';
import type { LatLon, TripId } from '../types.ts';
import { BerthLists } from './berth-lists.ts';
import type { Steps } from './types.ts';
import { CHANGE_MARGIN_S, walkS } from './walking.ts';

/**
 * Where a rider gets on or off. Each stop is one, under its own index. Where `transfers.txt` treats a route or a trip
 * apart, that has a berth of its own at the stop, so that the time of a change depends on the two berths alone.
 */
export interface Berth {
  stop: number;
  route?: number;
  trip?: TripId;
}

/** The reference ranks rows by trips named, then by routes. Among equals, a platform's outranks its station's. */
function rankOf(row: TransferRecord, from: Berth, to: Berth): number {
  const side = (trip?: TripId, route?: number): number => (trip !== undefined ? 3 : route !== undefined ? 1 : 0);
  const named = side(row.fromTrip, row.fromRoute) + side(row.toTrip, row.toRoute);
  return 3 * named + Number(row.from === from.stop) + Number(row.to === to.stop);
}

function fits(berth: Berth, trip: TripId | undefined, route: number | undefined): boolean {
  return trip !== undefined ? trip === berth.trip : route === undefined || route === berth.route;
}

/** A longer one is as good as forbidden, and would not fit the lists. */
const LONGEST_CHANGE_S = 2 ** 28;

const BERTHS_A_STEP = 128;

type Way = 'onward' | 'inward';

/** Reads in steps what making `Changes` would otherwise read all at once. */
export function* readAhead(reader: TimetableReader): Steps<void> {
  reader.patterns();
  yield;
  reader.stops();
  yield;
  reader.platformsOf(0);
  yield;
  for (const { fromTrip, toTrip } of reader.extra('transfers') ?? []) {
    if (fromTrip !== undefined) reader.findTrip(fromTrip);
    if (toTrip !== undefined) reader.findTrip(toTrip);
    if ((fromTrip ?? toTrip) !== undefined) yield;
  }
  yield;
}

/** The one set of rules for changing vehicles. */
export class Changes {
  readonly berths: Berth[];
  readonly stops: StopRecord[];
  private readonly rowsFrom = new Map<number, TransferRecord[]>();
  /** The berths that a stop has besides its own, those of trips first. */
  private readonly extraBerths = new Map<number, number[]>();
  private readonly namedTrips = new Set<number>();
  private readonly servedSouthToNorth: StopRecord[];
  /** Their places, packed for scanning. */
  private readonly lats: Float64Array;
  private readonly lons: Float64Array;
  /** By stop: 1 where a row names it, or its station. */
  private readonly isRuled: Uint8Array;
  private kept = { walkM: NaN, onward: new BerthLists(0), inward: new BerthLists(0) };

  constructor(private readonly reader: TimetableReader) {
    this.stops = reader.stops();
    this.berths = this.stops.map(({ index }) => ({ stop: index }));
    this.servedSouthToNorth = this.stops
      .filter((stop) => stop.callCount > 0 && (!stop.isStation || reader.patternsAt(stop.index).length > 0))
      .sort((a, b) => a.lat - b.lat);
    this.lats = new Float64Array(this.servedSouthToNorth.map(({ lat }) => lat));
    this.lons = new Float64Array(this.servedSouthToNorth.map(({ lon }) => lon));
    this.isRuled = new Uint8Array(this.stops.length);
    for (const row of reader.extra('transfers') ?? []) {
      this.isRuled[row.from] = this.isRuled[row.to] = 1;
      addTo(this.rowsFrom, row.from, row);
      this.addBerths(row.from, row.fromTrip, row.fromRoute);
      this.addBerths(row.to, row.toTrip, row.toRoute);
    }
    for (const { index, station } of this.stops) if (station !== null) this.isRuled[index] |= this.isRuled[station];
    for (const list of this.extraBerths.values()) {
      list.sort((a, b) => Number(this.berths[a].trip === undefined) - Number(this.berths[b].trip === undefined));
    }
  }

  private addBerths(place: number, trip: TripId | undefined, namedRoute: number | undefined): void {
    const { reader, berths } = this;
    const record = trip === undefined ? null : reader.findTrip(trip);
    const route = trip === undefined ? namedRoute : reader.patterns()[record?.pattern ?? -1]?.route;
    if (record) this.namedTrips.add(record.index);
    if (route === undefined) return;
    for (const stop of [place, ...reader.platformsOf(place)]) {
      const isKnown = this.extraBerths
        .get(stop)
        ?.some((one) => berths[one].route === route && berths[one].trip === trip);
      if (!isKnown) addTo(this.extraBerths, stop, berths.push({ stop, route, trip }) - 1);
    }
  }

  berthOf(stop: number, route: number, trip?: TripId): number {
    if (!this.isRuled[stop]) return stop;
    const { berths } = this;
    return (
      this.extraBerths.get(stop)?.find((one) => fits({ stop, route, trip }, berths[one].trip, berths[one].route)) ??
      stop
    );
  }

  berthsAt(stop: number): number[] {
    return [stop, ...(this.extraBerths.get(stop) ?? [])];
  }

  /** The walk and a margin, or the feed's minimum if that is longer. Infinity where the feed forbids it. */
  neededS(from: Berth, to: Berth): number {
    const onFootS = walkS(distanceM(this.stops[from.stop], this.stops[to.stop]));
    const isRuled = this.isRuled[from.stop] && this.isRuled[to.stop];
    return Math.max(onFootS + CHANGE_MARGIN_S, isRuled ? this.leastS(from, to) : 0);
  }

  private leastS(from: Berth, to: Berth): number {
    const fromStation = this.stops[from.stop].station;
    const toStation = this.stops[to.stop].station;
    let bestRank = -1;
    let leastS = 0;
    for (const place of [from.stop, fromStation ?? -1]) {
      for (const row of this.rowsFrom.get(place) ?? []) {
        if (row.to !== to.stop && row.to !== toStation) continue;
        if (!fits(from, row.fromTrip, row.fromRoute) || !fits(to, row.toTrip, row.toRoute)) continue;
        const rank = rankOf(row, from, to);
        const rowS = row.leastS ?? Infinity;
        if (rank < bestRank || (rank === bestRank && rowS <= leastS)) continue;
        bestRank = rank;
        leastS = rowS;
      }
    }
    return leastS;
  }

  stopsNear(point: LatLon, walkM: number): StopRecord[] {
    const { servedSouthToNorth: stops, lats, lons } = this;
    const { lat, lon } = point;
    const reachDeg = (walkM + 1) / METRES_PER_DEGREE;
    let low = 0;
    let high = stops.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lats[middle] < lat - reachDeg) low = middle + 1;
      else high = middle;
    }
    const near: StopRecord[] = [];
    const reachEastDeg = (1.01 * reachDeg) / Math.cos((lat * Math.PI) / 180);
    for (let at = low; at < lats.length && lats[at] <= lat + reachDeg; at++) {
      const eastDeg = Math.abs(lons[at] - lon);
      if ((eastDeg <= reachEastDeg || 360 - eastDeg <= reachEastDeg) && distanceM(point, stops[at]) <= walkM)
        near.push(stops[at]);
    }
    return near;
  }

  /** The changes from, or into, at least these berths. Kept for the last `walkM` only. */
  listsFor(berths: readonly number[], walkM: number, way: Way): BerthLists {
    if (this.kept.walkM !== walkM) {
      this.kept = { walkM, onward: new BerthLists(this.berths.length), inward: new BerthLists(this.berths.length) };
    }
    const lists = this.kept[way];
    for (const berth of berths) if (!lists.has(berth)) this.listChanges(lists, berth, walkM, way);
    return lists;
  }

  /** Makes in steps those of `listsFor` that are not made yet. */
  *listAhead(berths: readonly number[], walkM: number, way: Way): Steps<void> {
    const lists = this.listsFor([], walkM, way);
    const missing = berths.filter((berth) => !lists.has(berth));
    for (let at = 0; at < missing.length; at += BERTHS_A_STEP) {
      if (at > 0) yield;
      this.listsFor(missing.slice(at, at + BERTHS_A_STEP), walkM, way);
    }
  }

  private listChanges(lists: BerthLists, berth: number, walkM: number, way: Way): void {
    const here = this.berths[berth];
    const others: number[] = [];
    for (const { index } of this.stopsNear(this.stops[here.stop], walkM)) {
      if (this.extraBerths.has(index)) others.push(...this.berthsAt(index));
      else others.push(index);
    }
    lists.reserve(berth, others.length);
    for (const other of others) {
      const there = this.berths[other];
      const neededS = way === 'onward' ? this.neededS(here, there) : this.neededS(there, here);
      if (neededS < LONGEST_CHANGE_S) lists.add(berth, other, neededS);
    }
  }

  /** Whether a trip has a berth of its own anywhere. */
  isNamed(tripIndex: number): boolean {
    return this.namedTrips.has(tripIndex);
  }
}
