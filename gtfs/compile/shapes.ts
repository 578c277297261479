import { encodeShape } from '../format/shapes.ts';
import type { Feed } from '../read/feed.ts';
import { Interner } from '../read/interner.ts';
import { LIMITS, overLimit } from '../read/limits.ts';
import { printable } from '../read/warnings.ts';
import type { LatLon } from '../types.ts';
import { indexIds, UNKNOWN } from './ids.ts';
import { packDistance, RowLog, unpackDistance } from './row-log.ts';
import { simplify } from './simplify.ts';
import { readPlace } from './stops.ts';

export interface Shape {
  /** Shapes that differ only in their ids are one. */
  number: number;
  /** As the file stores it. */
  bytes: Uint8Array;
  /** Each kept point's `shape_dist_traveled`, or null unless all have one. */
  distances: Float32Array | null;
}

const SHAPES = {
  file: 'shapes.txt',
  columns: ['shape_id', 'shape_pt_lat', 'shape_pt_lon', 'shape_pt_sequence', 'shape_dist_traveled'],
  required: ['shape_id', 'shape_pt_lat', 'shape_pt_lon', 'shape_pt_sequence'],
  need: 'extra',
} as const;

const POINT = { sequence: 0, lat: 1, lon: 2, distance: 3, width: 4 } as const;
const UNITS_PER_DEGREE = 1e6;

/** Returns a way to find a shape by its id. */
export async function readShapes(feed: Feed): Promise<(id: string) => Shape | null> {
  const log = new RowLog(POINT.width);
  const groups = new Map<string, number>();
  await feed.read(SHAPES, (columns, row) => {
    const readGroup = row.repeating(columns.shape_id, (id) => {
      if (id && !groups.has(id)) groups.set(id, groups.size);
      return groups.get(id) ?? UNKNOWN;
    });
    return () => {
      const group = readGroup();
      const sequence = row.whole(columns.shape_pt_sequence);
      if (group === UNKNOWN) return row.reject(columns.shape_id, 'is blank');
      if (!(sequence >= 0)) return row.reject(columns.shape_pt_sequence, 'is not plainly a whole number');
      const place = readPlace(row, columns.shape_pt_lat, columns.shape_pt_lon);
      if (!place) return;
      if (log.countOf(group) === LIMITS.pointsInShape) {
        const subject = `shapes.txt line ${row.line}: shape ${printable(row.text(columns.shape_id))}`;
        throw overLimit(subject, LIMITS.pointsInShape, 'points');
      }
      log.row[POINT.sequence] = sequence;
      log.row[POINT.lat] = Math.round((place.lat + 90) * UNITS_PER_DEGREE);
      log.row[POINT.lon] = Math.round((place.lon + 180) * UNITS_PER_DEGREE);
      log.row[POINT.distance] = packDistance(row.decimal(columns.shape_dist_traveled));
      log.append(group);
    };
  });

  const geometries = new Interner();
  const shapes = [...groups.values()].map((group) => packShape(log, group, geometries));
  const findShape = indexIds([...groups.keys()].map((id) => ({ id })));
  return (id) => shapes[findShape(id)] ?? null;
}

function packShape(log: RowLog, group: number, geometries: Interner): Shape | null {
  const count = log.countOf(group);
  if (count < 2) return null;
  const rows = log.rowsOf(group);
  const line: LatLon[] = [];
  for (let at = 0; line.length < count; at += POINT.width) {
    line.push({
      lat: rows[at + POINT.lat] / UNITS_PER_DEGREE - 90,
      lon: rows[at + POINT.lon] / UNITS_PER_DEGREE - 180,
    });
  }
  const kept = simplify(line);
  const bytes = encodeShape(kept.map((index) => line[index]));
  const distances = kept.map((index) => unpackDistance(rows[index * POINT.width + POINT.distance]));
  const isRising = distances.every((distance, at) => distance >= (at === 0 ? 0 : distances[at - 1]));
  return {
    number: geometries.add(bytes, 0, bytes.length),
    bytes,
    distances: isRising ? Float32Array.from(distances) : null,
  };
}
