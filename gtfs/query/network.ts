import type { PatternRecord, RouteRecord } from '../format/records.ts';
import { distanceM, pointAlong, segmentAt } from '../geometry.ts';
import type { LatLon } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import type { HubOutline } from './hubs.ts';
import type { Network } from './types.ts';

/** The stretches of a pattern, in metres along it, whose hops from stop to stop have not been drawn yet. */
function newStretches(catalogue: Catalogue, pattern: PatternRecord, drawn: Set<number>): [number, number][] {
  const { reader } = catalogue;
  const calls = reader.callsOnce(pattern.index);
  const alongM = pattern.shape === null ? catalogue.path(pattern.index).alongM : calls.map((call) => call.alongM);
  const stretches: [number, number][] = [];
  const stopCount = reader.stopCount();
  for (let index = 1; index < calls.length; index++) {
    const fromM = alongM[index - 1];
    const toM = alongM[index];
    const hop = calls[index - 1].stop * stopCount + calls[index].stop;
    if (drawn.has(hop) || fromM === toM) continue;
    drawn.add(hop);
    const last = stretches.at(-1);
    if (last?.[1] === fromM) last[1] = toM;
    else stretches.push([fromM, toM]);
  }
  return stretches;
}

/** Not through `reader.line`, which would keep every shape of the city in memory. */
function lonLatsOf(catalogue: Catalogue, { index, shape }: PatternRecord): Float64Array {
  if (shape !== null) return catalogue.reader.shapeLonLats(shape);
  const { line } = catalogue.path(index);
  return flatten(line, new Float64Array(line.length * 2));
}

/** As `distancesAlongM`, but with no object for each of a city's points, and no further than is needed. */
function measureAsFarAs(lonLats: Float64Array, endM: number): Float64Array {
  const alongM = new Float64Array(lonLats.length / 2);
  const from = { lat: lonLats[1], lon: lonLats[0] };
  const to = { lat: lonLats[1], lon: lonLats[0] };
  let count = 1;
  for (; count < alongM.length && alongM[count - 1] <= endM; count++) {
    to.lon = lonLats[2 * count];
    to.lat = lonLats[2 * count + 1];
    alongM[count] = alongM[count - 1] + distanceM(from, to);
    from.lon = to.lon;
    from.lat = to.lat;
  }
  return alongM.subarray(0, count);
}

function pointIn(lonLats: Float64Array, alongM: Float64Array, segment: number, atM: number): LatLon {
  const ends = [segment, Math.min(segment + 1, alongM.length - 1)];
  const line = ends.map((at) => ({ lat: lonLats[2 * at + 1], lon: lonLats[2 * at] }));
  return pointAlong(line, [alongM[ends[0]], alongM[ends[1]]], atM);
}

function stretchOf(lonLats: Float64Array, alongM: Float64Array, [fromM, toM]: [number, number]): Float32Array {
  const first = segmentAt(alongM, fromM);
  let last = segmentAt(alongM, toM);
  while (last > first && alongM[last] >= toM) last--;
  const [start, end] = [pointIn(lonLats, alongM, first, fromM), pointIn(lonLats, alongM, last, toM)];
  // The points that lie between, with one more at each end to be moved.
  const stretch = new Float32Array(lonLats.subarray(2 * first, 2 * last + 4));
  stretch.set([start.lon, start.lat]);
  stretch.set([end.lon, end.lat], stretch.length - 2);
  return stretch;
}

function flatten<Flat extends Float32Array | Float64Array>(points: LatLon[], lonLats: Flat): Flat {
  points.forEach(({ lon, lat }, index) => {
    lonLats[index * 2] = lon;
    lonLats[index * 2 + 1] = lat;
  });
  return lonLats;
}

function linesOf(catalogue: Catalogue, route: RouteRecord): Network['lines'] {
  const { name, color, mode } = catalogue.route(route.index);
  const patterns = route.patterns.map((index) => catalogue.reader.patterns()[index]);
  const drawn = new Set<number>();
  return patterns
    .sort((a, b) => Number(a.shape === null) - Number(b.shape === null) || b.runCount - a.runCount)
    .flatMap((pattern) => {
      const stretches = newStretches(catalogue, pattern, drawn);
      if (stretches.length === 0) return [];
      const line = lonLatsOf(catalogue, pattern);
      const alongM = measureAsFarAs(line, stretches[stretches.length - 1][1]);
      const hasShape = pattern.shape !== null;
      return stretches.map((stretch) => ({ name, color, mode, hasShape, lonLats: stretchOf(line, alongM, stretch) }));
    });
}

function railPlaces(catalogue: Catalogue): Set<number> {
  const { reader } = catalogue;
  const patterns = reader.patterns().filter(({ index }) => !['bus', 'other'].includes(catalogue.routeOf(index).mode));
  return new Set(patterns.flatMap(({ index }) => reader.callsOnce(index).map(({ stop }) => catalogue.placeOf(stop))));
}

/** A hub with no station is drawn as if it had one. Its bays are named by their labels alone. */
function stopsOf(catalogue: Catalogue, hubs: HubOutline[]): Network['stops'] {
  const drawn = [...catalogue.places()];
  const names = drawn.map(({ index }) => catalogue.naming(index).name);
  const rail = railPlaces(catalogue);
  const count = drawn.length + hubs.filter(({ members }) => !members[0].record.isStation).length;
  const [isInHub, isRail, weights] = [new Uint8Array(count), new Uint8Array(count), new Uint32Array(count)];
  const drawnAt = new Int32Array(catalogue.reader.stopCount());
  drawn.forEach(({ index, callCount }, at) => {
    drawnAt[index] = at;
    isRail[at] = Number(rail.has(index));
    weights[at] = callCount;
  });
  for (const { whole, members } of hubs) {
    const first = members[0].record;
    if (!first.isStation) drawn.push({ ...first, ...whole, isStation: true, bearingDeg: null });
    const wholeAt = first.isStation ? drawnAt[first.index] : drawn.length - 1;
    names[wholeAt] = whole.name;
    for (const { record, bay } of members.slice(first.isStation ? 1 : 0)) {
      const at = drawnAt[record.index];
      isInHub[at] = 1;
      names[at] = bay ?? names[at];
      isRail[wholeAt] |= isRail[at];
      weights[wholeAt] += weights[at];
    }
  }
  return {
    ids: drawn.map(({ id }) => id),
    names,
    lonLats: flatten(drawn, new Float64Array(count * 2)),
    bearingsDeg: new Float32Array(count).map((_, at) => drawn[at].bearingDeg ?? NaN),
    isStation: new Uint8Array(count).map((_, at) => Number(drawn[at].isStation)),
    isInHub,
    isRail,
    weights,
  };
}

export function networkOf(catalogue: Catalogue, hubs: HubOutline[]): Network {
  return {
    lines: catalogue.reader.routes().flatMap((route) => linesOf(catalogue, route)),
    stops: stopsOf(catalogue, hubs),
  };
}
