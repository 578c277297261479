import type { PatternRecord, RouteRecord } from '../format/records.ts';
import { distancesAlongM, pointAlong } from '../geometry.ts';
import type { LatLon } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import type { Network } from './types.ts';

/** The stretches of a pattern, in metres along it, whose hops from stop to stop have not been drawn yet. */
function newStretches(catalogue: Catalogue, pattern: PatternRecord, drawn: Set<number>): [number, number][] {
  const { reader } = catalogue;
  const calls = reader.calls(pattern.index);
  const alongM = pattern.shape === null ? catalogue.path(pattern.index).alongM : calls.map((call) => call.alongM);
  const stretches: [number, number][] = [];
  for (let index = 1; index < calls.length; index++) {
    const [fromM, toM] = [alongM[index - 1], alongM[index]];
    const hop = calls[index - 1].stop * reader.stops().length + calls[index].stop;
    if (drawn.has(hop) || fromM === toM) continue;
    drawn.add(hop);
    const last = stretches.at(-1);
    if (last?.[1] === fromM) last[1] = toM;
    else stretches.push([fromM, toM]);
  }
  return stretches;
}

/** Not through `reader.line`, which would keep every shape of the city in memory. */
function lineOf(catalogue: Catalogue, { index, shape }: PatternRecord): LatLon[] {
  if (shape === null) return catalogue.path(index).line;
  const lonLats = catalogue.reader.shapeLonLats(shape);
  const line: LatLon[] = [];
  for (let at = 0; at < lonLats.length; at += 2) line.push({ lon: lonLats[at], lat: lonLats[at + 1] });
  return line;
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
      const line = lineOf(catalogue, pattern);
      const alongM = distancesAlongM(line);
      return stretches.map(([fromM, toM]) => {
        const inner = line.filter((_, index) => alongM[index] > fromM && alongM[index] < toM);
        const points = [pointAlong(line, alongM, fromM), ...inner, pointAlong(line, alongM, toM)];
        return {
          name,
          color,
          mode,
          hasShape: pattern.shape !== null,
          lonLats: flatten(points, new Float32Array(points.length * 2)),
        };
      });
    });
}

function railPlaces(catalogue: Catalogue): Set<number> {
  const { reader } = catalogue;
  const patterns = reader.patterns().filter(({ index }) => !['bus', 'other'].includes(catalogue.routeOf(index).mode));
  return new Set(patterns.flatMap(({ index }) => reader.calls(index).map(({ stop }) => catalogue.placeOf(stop))));
}

export function networkOf(catalogue: Catalogue): Network {
  const places = catalogue.places();
  const rail = railPlaces(catalogue);
  return {
    lines: catalogue.reader.routes().flatMap((route) => linesOf(catalogue, route)),
    stops: {
      ids: places.map(({ id }) => id),
      names: places.map(({ index }) => catalogue.stop(index).name),
      lonLats: flatten(places, new Float64Array(places.length * 2)),
      bearingsDeg: Float32Array.from(places, ({ bearingDeg }) => bearingDeg ?? NaN),
      isStation: Uint8Array.from(places, ({ isStation }) => Number(isStation)),
      isRail: Uint8Array.from(places, ({ index }) => Number(rail.has(index))),
      weights: Uint32Array.from(places, ({ callCount }) => callCount),
    },
  };
}
