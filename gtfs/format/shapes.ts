import type { LatLon } from '../types.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { SHAPE_UNITS_PER_DEGREE } from './schema.ts';

export function encodeShape(line: readonly LatLon[]): Uint8Array {
  const writer = new ByteWriter();
  writer.uint(line.length);
  let [lonBefore, latBefore] = [0, 0];
  for (const point of line) {
    const lon = Math.round(point.lon * SHAPE_UNITS_PER_DEGREE);
    const lat = Math.round(point.lat * SHAPE_UNITS_PER_DEGREE);
    writer.int(lon - lonBefore);
    writer.int(lat - latBefore);
    lonBefore = lon;
    latBefore = lat;
  }
  return writer.copy();
}

export function decodeLonLats(bytes: Uint8Array): Float64Array {
  const reader = new ByteReader(bytes);
  const lonLats = new Float64Array(reader.count() * 2);
  for (let at = 0, lon = 0, lat = 0; at < lonLats.length; at += 2) {
    lonLats[at] = (lon += reader.int()) / SHAPE_UNITS_PER_DEGREE;
    lonLats[at + 1] = (lat += reader.int()) / SHAPE_UNITS_PER_DEGREE;
  }
  return lonLats;
}

export function decodeShape(bytes: Uint8Array): LatLon[] {
  const lonLats = decodeLonLats(bytes);
  const line: LatLon[] = [];
  for (let at = 0; at < lonLats.length; at += 2) line.push({ lat: lonLats[at + 1], lon: lonLats[at] });
  return line;
}
