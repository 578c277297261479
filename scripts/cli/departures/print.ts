import { wallClock } from '../../../gtfs/clock.ts';
import { feedTripId } from '../../../gtfs/live/added-runs.ts';
import type { LiveDeparture } from '../../../gtfs/live/types.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Instant, Stop, TimetableInfo, Zone } from '../../../gtfs/types.ts';
import { printJsonLines, printTable } from '../output/index.ts';

/** As "2026-03-18 08:09:00", on the zone's clock. */
export function localTime(zone: Zone, instant: Instant): string {
  return wallClock(zone, instant).toISOString().slice(0, 19).replace('T', ' ');
}

export function zoneAt({ zone, stopZones }: TimetableInfo, place: Pick<Stop, 'zoneName'> | undefined): Zone {
  return stopZones?.find(({ name }) => name === place?.zoneName) ?? zone;
}

export function printDeparturesAsJson(departures: readonly LiveDeparture[]): void {
  printJsonLines(
    departures.map(({ stopId, trip, sequence, route, headsign, scheduled, expected, status }) => ({
      stop: stopId,
      trip: feedTripId(trip.tripId),
      date: trip.date,
      sequence,
      route: route.name,
      headsign,
      scheduled,
      expected,
      status,
      ...(trip.startS !== undefined && { startS: trip.startS }),
    })),
  );
}

function describe({ status, delayS, isExact, isAdded, pickup }: LiveDeparture): string {
  const minutes = Math.round(Math.abs(delayS ?? 0) / 60);
  const punctuality = minutes === 0 ? 'on time' : `${minutes} min ${(delayS ?? 0) > 0 ? 'late' : 'early'}`;
  return [
    status === 'live' && `live, ${punctuality}`,
    (status === 'skipped' || status === 'cancelled') && status,
    status === 'scheduled' && !isExact && 'approximate',
    isAdded && 'not in the timetable',
    pickup === 'phone' && 'book by phone',
    pickup === 'driver' && 'signal the driver',
  ]
    .filter(Boolean)
    .join('; ');
}

/** Columns that would be blank all the way down are left out. */
export function printDeparturesAsTable(departures: readonly LiveDeparture[], timetable: Timetable): void {
  const info = timetable.info();
  const zoneOf = ({ stopId }: LiveDeparture): Zone => zoneAt(info, timetable.stop(stopId) ?? undefined);
  const isElsewhere = departures.some((departure) => zoneOf(departure) !== info.zone);
  const isOneStop = departures.every(({ stopId }) => stopId === departures[0].stopId);
  const columns: [string, (departure: LiveDeparture) => string][] = [
    ['Timetabled', (one) => localTime(zoneOf(one), one.scheduled)],
    ['Expected', (one) => (one.expected === null ? '' : localTime(zoneOf(one), one.expected).slice(11))],
    ['Zone', (one) => (isElsewhere ? zoneOf(one).name : '')],
    ['Route', ({ route }) => route.name],
    ['Train', ({ number }) => number ?? ''],
    ['To', ({ headsign }) => headsign],
    ['Stop', ({ stopId }) => (isOneStop ? '' : (timetable.stop(stopId)?.feedName ?? stopId))],
    ['Platform', ({ platform }) => platform ?? ''],
    ['Trip', ({ trip }) => feedTripId(trip.tripId)],
    ['Note', describe],
  ];
  const shown = columns.filter(([, cell]) => departures.some((departure) => cell(departure) !== ''));
  printTable(
    shown.map(([name]) => name),
    departures.map((departure) => shown.map(([, cell]) => cell(departure))),
  );
}
