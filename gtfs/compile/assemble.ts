import { FeedError } from '../errors.ts';
import type { AgencyRecord, RouteRecord, ServiceRecord, StationPart, StopRecord } from '../format/records.ts';
import { runCountOf } from '../format/trips.ts';
import type { StoredPattern, TimetableContents } from '../format/writer.ts';
import { Interner } from '../read/interner.ts';
import type { Warnings } from '../read/warnings.ts';
import type { Publication } from './agencies.ts';
import { endDays, type Service } from './calendar.ts';
import { boundsOf, busiestPlace } from './extent.ts';
import type { FoundPatterns, Pattern, Trip } from './patterns.ts';
import { describeStopUse } from './stop-use.ts';
import { zoneFor } from './zone.ts';

export interface Parts {
  publication: Publication;
  agencies: AgencyRecord[];
  zoneName: string;
  isSample: boolean;
  stops: StopRecord[];
  stationParts: StationPart[];
  routes: RouteRecord[];
  services: Service[];
  found: FoundPatterns;
}

/** Numbers everything in an order that depends only on ids and contents, never on the order of rows. */
export function assemble(parts: Parts, warnings: Warnings): TimetableContents {
  const { publication, agencies, zoneName, isSample, stops, routes, found } = parts;
  const services = keepUsedServices(parts.services, found.trips);
  const days = services.flatMap(endDays).sort((a, b) => a - b);
  if (days.length === 0) {
    const causes = warnings.causesIn('calendar.txt', 'calendar_dates.txt');
    throw new FeedError(`By calendar.txt and calendar_dates.txt, no trip runs on any day.${causes}`);
  }
  const [firstDay, lastDay] = [days[0], days[days.length - 1]];

  const inOrder = found.patterns.toSorted(
    (a, b) => a.model.route - b.model.route || (a.model.direction ?? 2) - (b.model.direction ?? 2),
  );
  const shapes = new Interner();
  const patterns = inOrder.map((pattern, index) => storePattern(pattern, index, shapes, found.timings));
  for (const { route, index } of patterns) routes[route].patterns.push(index);
  const runCounts = patterns.map((pattern) => pattern.runCount);
  describeStopUse(stops, inOrder, runCounts);

  const called = new Set(patterns.flatMap(({ calls }) => calls.map((call) => call.stop)));
  const open = stops.filter((stop) => called.has(stop.index) && stop.callCount > 0);
  const served = open.length > 0 ? open : stops.filter((stop) => called.has(stop.index));
  const placed = served.filter((stop) => !found.misplacedStops.has(stop.index));
  const mapped = placed.length > 0 ? placed : served;
  return {
    feed: {
      ...publication,
      agencies,
      zone: zoneFor(zoneName, firstDay, lastDay),
      firstDay,
      lastDay,
      latestS: patterns.reduce((latestS, pattern) => Math.max(latestS, pattern.latestS), 0),
      bounds: boundsOf(mapped),
      centre: busiestPlace(mapped),
      isSample,
      counts: {
        stops: served.length,
        routes: routes.filter((route) => route.patterns.length > 0).length,
        trips: found.trips.length,
      },
      ...(parts.stationParts.length > 0 && { stationParts: parts.stationParts }),
    },
    stops,
    routes,
    services,
    patterns,
    tripIds: found.trips.map((trip) => trip.row.id),
    shapes: Array.from({ length: shapes.size }, (_, shape) => shapes.bytesOf(shape)),
  };
}

function runsOf({ frequencies }: Trip): number {
  return frequencies.length === 0 ? 1 : frequencies.reduce((sum, period) => sum + runCountOf(period), 0);
}

/** Also renumbers each trip's service. */
function keepUsedServices(services: readonly Service[], trips: readonly Trip[]): ServiceRecord[] {
  const runCounts = services.map(() => 0);
  for (const trip of trips) runCounts[trip.service] += runsOf(trip);
  const used: ServiceRecord[] = [];
  const indexes = services.map((service, at) =>
    runCounts[at] > 0 ? used.push({ ...service, index: used.length, runCount: runCounts[at] }) - 1 : -1,
  );
  for (const trip of trips) trip.service = indexes[trip.service];
  return used;
}

/** Also renumbers each trip's timing, in the order of first use within the pattern. */
function storePattern(pattern: Pattern, index: number, shapes: Interner, timings: Interner): StoredPattern {
  const { model, calls, bounds, shapeBytes } = pattern;
  const trips = pattern.trips.sort((a, b) => a.service - b.service || a.startS - b.startS);
  const ownTimings = new Map<number, number>();
  let [runCount, earliestS, latestS] = [0, Infinity, 0];
  for (const trip of trips) {
    const timing = ownTimings.get(trip.timing) ?? ownTimings.size;
    ownTimings.set(trip.timing, timing);
    trip.timing = timing;
    runCount += runsOf(trip);
    earliestS = Math.min(earliestS, trip.startS);
    latestS = Math.max(latestS, trip.startS + trip.endsAfterS);
    for (const period of trip.frequencies) {
      latestS = Math.max(latestS, period.startS + (runCountOf(period) - 1) * period.headwayS + trip.endsAfterS);
    }
  }
  return {
    ...{ index, route: model.route, direction: model.direction, headsign: model.headsign },
    ...{ runCount, earliestS, latestS, bounds, calls, trips },
    shape: shapeBytes && shapes.add(shapeBytes, 0, shapeBytes.length),
    timings: [...ownTimings.keys()].map((timing) => timings.bytesOf(timing)),
  };
}
