import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  distanceM,
  distancesAlongM,
  METRES_PER_DEGREE,
  metresPerDegreeEast,
  pointAlong,
} from '../../../gtfs/geometry.ts';
import { feedWith, readerFrom, table } from '../../support/feeds.ts';

/** Metres east and north. */
type Point = [number, number];
const ORIGIN = { lat: 49.26, lon: -123.1 };
const latLon = ([east, north]: Point, origin = ORIGIN) => ({
  lat: origin.lat + north / METRES_PER_DEGREE,
  lon: ((origin.lon + east / metresPerDegreeEast(origin.lat) + 540) % 360) - 180,
});
/** "0,0 1000,0" is a line one kilometre east. */
const points = (text: string) => text.split(' ').map((pair) => pair.split(',').map(Number) as Point);

interface Extras {
  minutes?: number[];
  callDistances?: number[];
  shapeDistances?: number[];
  origin?: typeof ORIGIN;
}

async function place(shape: Point[], stops: Point[], { minutes, callDistances, shapeDistances, origin }: Extras = {}) {
  const text = (point: Point) => Object.values(latLon(point, origin)).map((degrees) => degrees.toFixed(6));
  const timeAt = (call: number) =>
    minutes ? `8:${minutes[call]}:00` : call === 0 ? '8:00' : call === stops.length - 1 ? '9:00' : '';
  const { reader, warnings } = await readerFrom(
    feedWith({
      'stops.txt': table(
        'stop_id,stop_name,stop_lat,stop_lon',
        ...stops.map((stop, at) => `s${at},Stop,${text(stop)}`),
      ),
      'trips.txt': table('route_id,service_id,trip_id,shape_id', 'r,s,t1,h'),
      'stop_times.txt': table(
        'trip_id,departure_time,stop_id,stop_sequence,shape_dist_traveled',
        ...stops.map((_, at) => `t1,${timeAt(at)},s${at},${at},${callDistances?.[at] ?? ''}`),
      ),
      'shapes.txt': table(
        'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled',
        ...shape.map((point, at) => `h,${text(point)},${at},${shapeDistances?.[at] ?? ''}`),
      ),
    }),
  );
  const [line, calls] = [reader.line(0), reader.calls(0)];
  const lineAlongM = distancesAlongM(line);
  expect(calls.at(-1)!.alongM).toBeLessThanOrEqual(lineAlongM.at(-1)!);
  return {
    reader,
    warnings,
    hasShape: reader.patterns()[0].shape !== null,
    alongM: calls.map((call) => Math.round(call.alongM / 10) * 10),
    offM: calls.map((call) => distanceM(pointAlong(line, lineAlongM, call.alongM), reader.stops()[call.stop])),
  };
}

const SQUARE = '0,0 1000,0 1000,1000 0,1000 0,0';
const SPUR = '0,0 1000,0 1000,800 1000,0 2000,0';

test.each([
  ['a shape that ends where it starts', SQUARE, '0,0 1000,500 0,0', [0, 1500, 4000]],
  ['a loop with no stop between', SQUARE, '-5,5 -5,5', [0, 3995]],
  ['a loop whose first stop is nearer to its end', SQUARE, '-8,30 1000,500 -8,30', [0, 1500, 3970]],
  ['two laps', `${SQUARE} 1000,0 1000,1000`, '0,0 500,0 0,500 500,0 1000,1000', [0, 500, 3500, 4500, 6000]],
  ['a spur with a stop served twice', SPUR, '0,0 1000,400 1000,800 1000,400 2000,0', [0, 1400, 1800, 2200, 3600]],
  ['a spur served on the way out', SPUR, '0,-8 500,-8 1008,400 1500,-8 2000,-8', [0, 500, 1400, 3100, 3600]],
  ['a spur served on the way back', SPUR, '0,-8 500,-8 992,400 1500,-8 2000,-8', [0, 500, 2200, 3100, 3600]],
  ['the same where buses keep left', SPUR, '0,8 500,8 1008,400 1500,8 2000,8', [0, 500, 2200, 3100, 3600]],
  ['a turn back along one line', '0,0 1000,0 600,0 2000,0', '0,0 1000,0 600,0 2000,0', [0, 1000, 1400, 2800]],
  ['a stop nearer to the way back', '0,0 1000,0 1000,20 0,20', '0,0 500,14 1000,10 0,20', [0, 500, 1010, 2020]],
  [
    'a figure of eight',
    '0,0 2000,0 2000,500 1000,500 1000,-500',
    '0,0 2000,200 1000,0 1000,-500',
    [0, 2200, 4000, 4500],
  ],
  ['a shape longer than the trip', '0,0 5000,0', '1000,0 3000,0', [1000, 3000]],
  ['two stops mapped in the wrong order', '0,0 2000,0', '0,0 1020,0 1000,0 2000,0', [0, 1020, 1020, 2000]],
  ['one stop mapped far away', '0,0 3000,0', '0,0 1000,0 1500,4000 2000,0 3000,0', [0, 1000, 1500, 2000, 3000]],
  ['one stop mapped far ahead', '0,0 3000,0', '0,0 2900,0 1000,0 2000,0 3000,0', [0, 1000, 1000, 2000, 3000]],
])('calls are placed on %s', async (_, shape, stops, expected) => {
  const { alongM, warnings } = await place(points(shape), points(stops));
  alongM.forEach((metres, call) => expect(Math.abs(metres - expected[call]), `${alongM}`).toBeLessThanOrEqual(10));
  expect(warnings).toEqual([]);
});

const onSpur = async (extras: Extras) => (await place(points(SPUR), points('0,0 1000,400 2000,0'), extras)).alongM[1];

test('with nothing to tell two passes apart, the earlier is taken, so that no alarm is late', async () => {
  expect(await onSpur({})).toBe(1400);
});

test('the timetable tells two passes apart', async () => {
  expect(await onSpur({ minutes: [0, 11, 18] })).toBe(2200);
  expect(await onSpur({ minutes: [0, 7, 18] })).toBe(1400);
});

test('a lap that no bus could make in the time is not assumed', async () => {
  const stops = points('0,-2000 0,-1000 0,-100 -8,20');
  expect((await place(points(`0,-2000 ${SQUARE}`), stops, { minutes: [0, 4, 8, 9] })).alongM[3]).toBe(2000);
});

test.each([
  ['metres', 1, 1],
  ['miles', 1 / 1609, 1 / 1609],
  ['kilometres beside feet', 1 / 1000, 3.28],
  ['kilometres, and none in the shape', 1 / 1000, null],
])('shape_dist_traveled in %s tells two passes apart', async (_, callUnit, shapeUnit) => {
  const callDistances = [0, 2200, 3600].map((metres) => metres * callUnit);
  const shapeDistances = shapeUnit ? [0, 1000, 1800, 2600, 3600].map((metres) => metres * shapeUnit) : undefined;
  expect(await onSpur({ callDistances, shapeDistances })).toBe(2200);
});

test.each([[[0, 0, 0]], [[0, 3000, 3600]], [[3600, 2200, 0]]])(
  'wrong distances, %j, are ignored',
  async (callDistances) => {
    expect(await onSpur({ callDistances, shapeDistances: [0, 1000, 1800, 2600, 3600] })).toBe(1400);
  },
);

test.each([
  ['reversed', '2000,0 0,0', '0,0 1000,0 2000,0'],
  ['reversed, between two close stops', '200,0 0,0', '0,0 200,0'],
  ['a loop run the other way', SQUARE, '0,0 0,500 0,1000 1000,1000 1000,500 500,0 0,0'],
  ['of another route', '0,3000 2000,3000', '0,0 1000,0 2000,0'],
  ['one point', '0,0 0,0', '0,0 1000,0'],
])('a shape that is %s gives way to the line of stops', async (_, shape, stops) => {
  const { hasShape, reader, warnings } = await place(points(shape), points(stops));
  expect(hasShape).toBe(false);
  expect(reader.calls(0).map((call) => call.alongM)).toEqual(distancesAlongM(reader.line(0)));
  expect(warnings).toEqual([expect.stringMatching(/trips.txt line 2: the shape does not follow/)]);
});

test.each([
  ['stops short', '0,0 3000,0', '0,0 1000,0 3000,0 4000,0', [0, 1000, 3000, 4000]],
  ['starts late', '1000,0 4000,0', '0,0 1000,0 3000,0 4000,0', [0, 1000, 3000, 4000]],
  ['misses a detour', '0,0 3000,0', '0,0 500,0 1000,600 2000,600 2500,0 3000,0', [0, 500, 1600, 2600, 3700, 4200]],
])('a shape that %s is led through the stops', async (_, shape, stops, expected) => {
  const { hasShape, alongM, offM, warnings } = await place(points(shape), points(stops));
  expect({ hasShape, alongM }).toEqual({ hasShape: true, alongM: expected });
  expect(Math.max(...offM)).toBeLessThan(2);
  expect(warnings).toEqual([expect.stringMatching(/led through them/)]);
});

test('a route may cross the date line', async () => {
  const origin = { lat: -16.8, lon: 179.99 };
  expect((await place(points('0,0 3000,0'), points('0,0 2000,0 3000,0'), { origin })).alongM).toEqual([0, 2000, 3000]);
});

test('a stop faces the way that its buses leave', async () => {
  const { reader } = await place(points(SQUARE), points('500,0 1000,500 500,1000 0,500'));
  expect(reader.stops().map((stop) => stop.bearingDeg)).toEqual([90, 0, 270, 180]);
});

test('on a random walk round a grid of streets, each kerbside stop is placed on its own block', async () => {
  const steps: Point[] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const walks = fc.array(fc.tuple(fc.constantFrom(...steps), fc.integer({ min: 80, max: 220 })), {
    minLength: 2,
    maxLength: 25,
  });
  const property = fc.asyncProperty(walks, async (walk) => {
    const shape: Point[] = [[0, 0]];
    const stops = walk.map(([[east, north], stopM], block): Point => {
      const [x, y] = shape[block];
      shape.push([x + east * 300, y + north * 300]);
      return [x + east * stopM + north * 7, y + north * stopM - east * 7];
    });
    const { alongM } = await place(shape, stops, { minutes: walk.map((_, block) => block) });
    walk.forEach(([, stopM], block) => expect(Math.abs(alongM[block] - block * 300 - stopM)).toBeLessThan(25));
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.N ?? 40) });
});
