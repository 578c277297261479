import type { StopRecord, TimetableReader, TransferRecord } from '../format/records.ts';
import { distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import type { LatLon, TripId } from '../types.ts';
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

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The one set of rules for changing vehicles. */
export class Changes {
  readonly berths: Berth[];
  readonly stops: StopRecord[];
  private readonly rowsFrom = new Map<number, TransferRecord[]>();
  /** The berths that a stop has besides its own, those of trips first. */
  private readonly extraBerths = new Map<number, number[]>();
  private readonly servedSouthToNorth: StopRecord[];
  private onward = { walkM: NaN, lists: [] as (Int32Array | undefined)[] };

  constructor(private readonly reader: TimetableReader) {
    this.stops = reader.stops();
    this.berths = this.stops.map(({ index }) => ({ stop: index }));
    this.servedSouthToNorth = this.stops
      .filter((stop) => stop.callCount > 0 && !stop.isStation)
      .sort((a, b) => a.lat - b.lat);
    for (const row of reader.extra('transfers') ?? []) {
      addTo(this.rowsFrom, row.from, row);
      this.addBerths(row.from, row.fromTrip, row.fromRoute);
      this.addBerths(row.to, row.toTrip, row.toRoute);
    }
    for (const list of this.extraBerths.values()) {
      list.sort((a, b) => Number(this.berths[a].trip === undefined) - Number(this.berths[b].trip === undefined));
    }
  }

  private addBerths(place: number, trip: TripId | undefined, namedRoute: number | undefined): void {
    const { reader, berths } = this;
    const route = trip === undefined ? namedRoute : reader.patterns()[reader.findTrip(trip)?.pattern ?? -1]?.route;
    if (route === undefined) return;
    for (const stop of [place, ...reader.platformsOf(place)]) {
      const isKnown = this.extraBerths
        .get(stop)
        ?.some((one) => berths[one].route === route && berths[one].trip === trip);
      if (!isKnown) addTo(this.extraBerths, stop, berths.push({ stop, route, trip }) - 1);
    }
  }

  berthOf(stop: number, route: number, trip?: TripId): number {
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
    const [fromStop, toStop] = [this.stops[from.stop], this.stops[to.stop]];
    let [bestRank, leastS] = [-1, 0];
    for (const place of [from.stop, fromStop.station ?? -1]) {
      for (const row of this.rowsFrom.get(place) ?? []) {
        if (row.to !== to.stop && row.to !== toStop.station) continue;
        if (!fits(from, row.fromTrip, row.fromRoute) || !fits(to, row.toTrip, row.toRoute)) continue;
        const [rank, rowS] = [rankOf(row, from, to), row.leastS ?? Infinity];
        if (rank > bestRank || (rank === bestRank && rowS > leastS)) [bestRank, leastS] = [rank, rowS];
      }
    }
    return Math.max(walkS(distanceM(fromStop, toStop)) + CHANGE_MARGIN_S, leastS);
  }

  stopsNear(point: LatLon, walkM: number): StopRecord[] {
    const stops = this.servedSouthToNorth;
    const reachDeg = (walkM + 1) / METRES_PER_DEGREE;
    let [low, high] = [0, stops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (stops[middle].lat < point.lat - reachDeg) low = middle + 1;
      else high = middle;
    }
    const near: StopRecord[] = [];
    const reachEastDeg = (1.01 * reachDeg) / Math.cos((point.lat * Math.PI) / 180);
    for (let at = low; at < stops.length && stops[at].lat <= point.lat + reachDeg; at++) {
      const eastDeg = Math.abs(stops[at].lon - point.lon);
      if (Math.min(eastDeg, 360 - eastDeg) <= reachEastDeg && distanceM(point, stops[at]) <= walkM)
        near.push(stops[at]);
    }
    return near;
  }

  /** Each berth that a rider can change to, and the seconds needed, by turns. Kept for the last `walkM` only. */
  onwardFrom(berth: number, walkM: number): Int32Array {
    if (this.onward.walkM !== walkM)
      this.onward = { walkM, lists: Array<Int32Array | undefined>(this.berths.length).fill(undefined) };
    return (this.onward.lists[berth] ??= this.listOnward(this.berths[berth], walkM));
  }

  private listOnward(from: Berth, walkM: number): Int32Array {
    const pairs: number[] = [];
    for (const { index } of this.stopsNear(this.stops[from.stop], walkM)) {
      for (const to of this.berthsAt(index)) {
        const neededS = this.neededS(from, this.berths[to]);
        if (neededS < 2 ** 30) pairs.push(to, neededS);
      }
    }
    return Int32Array.from(pairs);
  }
}
