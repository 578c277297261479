import { beforeAll, expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { sampleCoast } from '../../../gtfs/sample/coast.ts';
import { DEMO_RIDE } from '../../../gtfs/sample/demo.ts';
import { sampleFeed } from '../../../gtfs/sample/feed.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { timetableFrom } from '../../support/feeds.ts';
import { at } from '../query/town.ts';

let sample: Timetable;
beforeAll(async () => {
  sample = await timetableFrom(sampleFeed());
});

function isAtSea({ lat, lon }: LatLon) {
  const crossings = sampleCoast.coordinates.flat().flatMap((ring) =>
    ring.slice(1).filter(([toLon, toLat], index) => {
      const [fromLon, fromLat] = ring[index];
      return fromLat > lat !== toLat > lat && lon < fromLon + ((toLon - fromLon) * (lat - fromLat)) / (toLat - fromLat);
    }),
  );
  return crossings.length % 2 === 1;
}

test('the 99 leaves stop 50913 at 08:09 and reaches Broadway-City Hall Station at 08:24', () => {
  const [stop] = sample.stopsWithCode('50913');
  expect(stop).toMatchObject({ name: 'Commercial-Broadway Station, Bay 5', direction: 'west' });
  const [bus] = sample.nextDepartures({ stopId: stop.id, from: at('2026-03-18 08:07-07:00'), limit: 1 });
  expect(bus).toMatchObject({
    route: { name: '99' },
    headsign: 'UBC Exchange',
    scheduled: at('2026-03-18 08:09-07:00'),
  });
  const calls = sample.course(bus.trip)!.calls.filter((call) => call.stop.name.includes('Broadway-City Hall Station'));
  expect(calls.map(({ arrival }) => arrival)).toEqual([at('2026-03-18 08:24-07:00')]);
});

test("it carries no real agency's name or notice", () => {
  expect(sample.info()).toMatchObject({ name: 'Sample Vancouver', presetId: null, notice: null });
  expect(Object.values(sampleFeed()).join()).not.toMatch(/translink/i);
});

test('a bus is due within half an hour at every hour, in any year', () => {
  expect(sample.info().lastDate).toBe('20991231');
  for (let hour = 0; hour < 24; hour++) {
    const from = at(`20${20 + hour}-06-01 00:00`) + hour * HOUR_MS;
    const due = sample.departures({
      stopId: 'w-broadway-granville-st-west',
      from,
      until: from + 30 * MINUTE_MS,
    });
    expect(due.length).toBeGreaterThan(0);
  }
});

test('the demonstration ride takes eight to ten minutes', () => {
  const [{ departure, arrival }] = sample.connections({ ...DEMO_RIDE, from: at('2026-03-18 10:00'), limit: 1 });
  expect(Math.abs((arrival - departure.scheduled) / MINUTE_MS - 9)).toBeLessThan(1);
});

test('every route follows a shape at a believable pace, and only the ferry stops at sea', () => {
  for (const route of sample.routes()) {
    for (const { stops } of sample.routeDirections(route.id).flatMap(({ variants }) => variants)) {
      const [{ trip }] = sample.departuresOn({ stopId: stops[0].stop.id, date: '20260318', routeId: route.id });
      const { calls, hasShape } = sample.course(trip)!;
      const last = calls[calls.length - 1];
      const speedKmH = (last.alongM / (last.arrival - calls[0].departure)) * 3600;
      expect(hasShape).toBe(true);
      expect(speedKmH).toBeGreaterThan(8);
      expect(speedKmH).toBeLessThan(45);
      expect(stops.filter(({ stop }) => isAtSea(stop) && route.mode !== 'ferry')).toEqual([]);
    }
  }
  expect(sample.routeDirections('seabus')[0].variants[0].line.filter(isAtSea).length).toBeGreaterThan(1);
});

test('the 5 carries on as the 6, and back', () => {
  const routes = (tripId: string) => sample.course({ tripId, date: '20260318' })?.parts.map(({ route }) => route.name);
  expect([routes('5-00-0800'), routes('6-01-0800')]).toEqual([
    ['5', '6'],
    ['6', '5'],
  ]);
});
