import type { transit_realtime as Rt } from 'gtfs-realtime-bindings';
import { FeedError } from '../errors.ts';
import type { Instant } from '../types.ts';
import type {
  FeedAlert,
  RunName,
  Snapshot,
  StopEvent,
  StopUpdate,
  Translation,
  TripUpdate,
  VehicleReport,
} from './snapshot.ts';

// A bundler hoists a static import out of a module that is loaded late, and this library is slow to load.
const { default: bindings } = await import('gtfs-realtime-bindings');
const { FeedMessage, FeedHeader, TripDescriptor } = bindings.transit_realtime;
const TRIP = TripDescriptor.ScheduleRelationship;
const STOP = bindings.transit_realtime.TripUpdate.StopTimeUpdate.ScheduleRelationship;
/** These two are newer than the bindings. */
const DELETED = 7;
const NEW = 8;
/** An extra run may borrow a timetabled trip's id, and says nothing of that trip. */
const EXTRA_RUNS = new Set<number>([TRIP.ADDED, TRIP.DUPLICATED, NEW]);
const CANCELLED_RUNS = new Set<number>([TRIP.CANCELED, DELETED]);

/** `receivedAt` stands in for the timestamp of a feed that gives none. */
export function decodeSnapshot(bytes: Uint8Array, receivedAt: Instant): Snapshot {
  const { header, entity } = decodeMessage(bytes);
  if (header.incrementality === FeedHeader.Incrementality.DIFFERENTIAL) {
    throw new FeedError('it is a differential feed, which the GTFS-Realtime reference leaves undefined');
  }
  const madeAt = instant(header.timestamp) ?? receivedAt;
  const snapshot: Snapshot = { madeAt, updates: [], vehicles: [], alerts: [] };
  for (const { id, isDeleted, tripUpdate, vehicle, alert } of entity) {
    if (isDeleted) continue;
    if (tripUpdate && !isExtra(tripUpdate.trip)) snapshot.updates.push(readUpdate(tripUpdate, madeAt));
    if (vehicle) snapshot.vehicles.push(...readVehicle(vehicle, madeAt));
    if (alert) snapshot.alerts.push(readAlert(id, alert));
  }
  return snapshot;
}

function decodeMessage(bytes: Uint8Array): Rt.FeedMessage {
  if (bytes.length === 0) throw new FeedError('it is empty');
  try {
    return FeedMessage.decode(bytes);
  } catch {
    throw new FeedError('it is not a GTFS-Realtime message (protobuf), or it is cut short');
  }
}

/** A decoded message inherits a zero for each field that was left out, and no delay is not a delay of zero. */
function given<Message extends object>(message: Message, field: keyof Message): number | null {
  return Object.hasOwn(message, field) ? Number(message[field]) : null;
}

function instant(seconds: unknown): Instant | null {
  const value = Number(seconds);
  if (!(value > 0 && value < 1e14)) return null;
  // Some feeds count in milliseconds. As seconds, this would be the year 5138.
  return value > 1e11 ? value : value * 1000;
}

function isExtra(trip: Rt.ITripDescriptor): boolean {
  return EXTRA_RUNS.has(trip.scheduleRelationship ?? TRIP.SCHEDULED);
}

function readRun(trip: Rt.ITripDescriptor): RunName {
  const date = trip.startDate?.replaceAll('-', '') ?? '';
  const time = /^\s*(\d{1,3}):(\d\d):(\d\d)\s*$/.exec(trip.startTime ?? '');
  return {
    tripId: trip.tripId || null,
    routeId: trip.routeId || null,
    directionId: given(trip, 'directionId'),
    date: /^\d{8}$/.test(date) ? date : null,
    startS: time && Number(time[1]) * 3600 + Number(time[2]) * 60 + Number(time[3]),
  };
}

function readUpdate(update: Rt.ITripUpdate, feedMadeAt: Instant): TripUpdate {
  return {
    run: readRun(update.trip),
    madeAt: Math.min(instant(update.timestamp) ?? feedMadeAt, feedMadeAt),
    isCancelled: CANCELLED_RUNS.has(update.trip.scheduleRelationship ?? TRIP.SCHEDULED),
    delayS: given(update, 'delay'),
    stops: (update.stopTimeUpdate ?? []).map(readStop),
  };
}

function readStop(stop: Rt.TripUpdate.IStopTimeUpdate): StopUpdate {
  const isSkipped = stop.scheduleRelationship === STOP.SKIPPED;
  const hasTimes = !isSkipped && stop.scheduleRelationship !== STOP.NO_DATA;
  return {
    stopId: stop.stopTimeProperties?.assignedStopId || stop.stopId || null,
    sequence: given(stop, 'stopSequence'),
    isSkipped,
    arrival: hasTimes ? readEvent(stop.arrival) : null,
    departure: hasTimes ? readEvent(stop.departure) : null,
  };
}

function readEvent(event: Rt.TripUpdate.IStopTimeEvent | null | undefined): StopEvent | null {
  if (!event) return null;
  const time = instant(event.time);
  const delayS = given(event, 'delay');
  return time === null && delayS === null ? null : { time, delayS };
}

function readVehicle({ trip, position, timestamp }: Rt.IVehiclePosition, feedMadeAt: Instant): VehicleReport[] {
  if (!trip || !position || isExtra(trip)) return [];
  const { latitude: lat, longitude: lon } = position;
  const isOnEarth = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
  const madeAt = Math.min(instant(timestamp) ?? feedMadeAt, feedMadeAt);
  return isOnEarth ? [{ run: readRun(trip), lat, lon, madeAt }] : [];
}

function readAlert(id: string, alert: Rt.IAlert): FeedAlert {
  return {
    id,
    periods: (alert.activePeriod ?? []).map(({ start, end }) => ({
      from: instant(start) ?? -Infinity,
      before: instant(end) ?? Infinity,
    })),
    selectors: (alert.informedEntity ?? [])
      .map((entity) => ({
        hasAgency: Boolean(entity.agencyId),
        selector: {
          routeId: entity.routeId || null,
          routeType: given(entity, 'routeType'),
          directionId: given(entity, 'directionId'),
          stopId: entity.stopId || null,
          run: entity.trip ? readRun(entity.trip) : null,
        },
      }))
      // One that names nothing at all would otherwise concern everybody.
      .filter(({ hasAgency, selector }) => hasAgency || Object.values(selector).some((part) => part !== null))
      .map(({ selector }) => selector),
    header: readTranslations(alert.headerText),
    description: readTranslations(alert.descriptionText),
  };
}

function readTranslations(text: Rt.ITranslatedString | null | undefined): Translation[] {
  return (text?.translation ?? [])
    .map((entry) => ({ language: entry.language?.toLowerCase() ?? '', text: entry.text.trim() }))
    .filter((entry) => entry.text !== '');
}
