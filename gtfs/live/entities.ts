import type { Access, Instant, LatLon, ServiceDate, TripId } from '../types.ts';
import type {
  AlertEffect,
  AlertSelector,
  FeedAlert,
  FeedStop,
  Modification,
  Period,
  Relationship,
  ReplacementStop,
  RunName,
  StopEvent,
  StopSelector,
  StopUpdate,
  Translation,
  TripModifications,
  TripProperties,
  TripUpdate,
  VehicleProgress,
  VehicleReport,
} from './snapshot.ts';
import { required, type Wire } from './wire.ts';

// One reader for each message of gtfs-realtime.proto, whose numbers these are. Each makes a snapshot's own objects
// directly: a tree of decoded messages in between takes several times the memory.

type Enum<Name> = Partial<Record<number, Name>>;

const RELATIONSHIPS: Enum<Relationship> = {
  1: 'added',
  2: 'unscheduled',
  3: 'cancelled',
  5: 'replacement',
  6: 'duplicated',
  7: 'deleted',
  8: 'new',
};
const ACCESSES: Enum<Access> = { 0: 'regular', 1: 'none', 2: 'phone', 3: 'driver' };
const STATUSES: Enum<VehicleProgress['status']> = { 0: 'incoming', 1: 'stopped' };
const EFFECTS: Enum<AlertEffect> = {
  1: 'noService',
  2: 'reducedService',
  3: 'significantDelays',
  4: 'detour',
  5: 'additionalService',
  6: 'modifiedService',
  7: 'other',
  9: 'stopMoved',
  10: 'none',
  11: 'accessibilityIssue',
};
const [SKIPPED, NO_DATA] = [1, 2];
/** Gives way to the feed's own time, once that is known. */
const UNDATED = Infinity;

export function instant(seconds: number): Instant | null {
  if (!(seconds > 0 && seconds < 1e14)) return null;
  // Some feeds count in milliseconds. As seconds, this would be the year 5138.
  return seconds > 1e11 ? seconds : seconds * 1000;
}

function serviceDate(text: string): ServiceDate | null {
  const date = text.replaceAll('-', '');
  return /^\d{8}$/.test(date) ? date : null;
}

function secondsOfDay(text: string): number | null {
  const time = /^\s*(\d{1,3}):(\d\d):(\d\d)\s*$/.exec(text);
  return time && Number(time[1]) * 3600 + Number(time[2]) * 60 + Number(time[3]);
}

function onEarth(lat: number, lon: number): LatLon | null {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0) ? { lat, lon } : null;
}

function addIfGiven<Item>(list: Item[], item: Item | null): void {
  if (item !== null) list.push(item);
}

// Trips

interface Trip {
  run: RunName;
  relationship: Relationship;
}

function readTrip(wire: Wire): Trip {
  const run: RunName = { tripId: null, routeId: null, directionId: null, date: null, startS: null };
  let relationship: Relationship = 'scheduled';
  let modified: Partial<RunName> = {};
  while (wire.next()) {
    if (wire.field === 1) run.tripId = wire.text() || null;
    else if (wire.field === 2) run.startS = secondsOfDay(wire.text());
    else if (wire.field === 3) run.date = serviceDate(wire.text());
    else if (wire.field === 4) relationship = RELATIONSHIPS[wire.int32()] ?? 'scheduled';
    else if (wire.field === 5) run.routeId = wire.id();
    else if (wire.field === 6) run.directionId = wire.uint32();
    else if (wire.field === 7) modified = wire.message(readModifiedTrip);
  }
  return { run: Object.assign(run, modified), relationship };
}

function readModifiedTrip(wire: Wire): Partial<RunName> {
  const run: Partial<RunName> = {};
  while (wire.next()) {
    if (wire.field === 1) run.modificationsId = wire.text();
    else if (wire.field === 2) run.tripId = wire.id();
    else if (wire.field === 3) run.startS = secondsOfDay(wire.text());
    else if (wire.field === 4) run.date = serviceDate(wire.text());
  }
  return Object.fromEntries(Object.entries(run).filter(([, part]) => part !== null && part !== ''));
}

function readVehicleId(wire: Wire): string | null {
  let id = null;
  while (wire.next()) if (wire.field === 1) id = wire.id();
  return id;
}

export function readUpdate(wire: Wire): TripUpdate {
  const stops: StopUpdate[] = [];
  let trip = null;
  let vehicleId = null;
  let delayS = null;
  let properties = null;
  let madeAt = UNDATED;
  while (wire.next()) {
    if (wire.field === 1) trip = wire.message(readTrip);
    else if (wire.field === 2) stops.push(wire.message(readStopUpdate));
    else if (wire.field === 3) vehicleId = wire.message(readVehicleId);
    else if (wire.field === 4) madeAt = instant(wire.int64()) ?? UNDATED;
    else if (wire.field === 5) delayS = wire.int32();
    else if (wire.field === 6) properties = wire.message(readTripProperties);
  }
  const { run, relationship } = required(trip);
  const isCancelled = relationship === 'cancelled' || relationship === 'deleted';
  return { run, relationship, madeAt, isCancelled, delayS, stops, properties, vehicleId };
}

function readTripProperties(wire: Wire): TripProperties {
  const properties: TripProperties = { tripId: null, date: null, startS: null, headsign: null, shortName: null };
  while (wire.next()) {
    if (wire.field === 1) properties.tripId = wire.id();
    else if (wire.field === 2) properties.date = serviceDate(wire.text());
    else if (wire.field === 3) properties.startS = secondsOfDay(wire.text());
    else if (wire.field === 5) properties.headsign = wire.text().trim() || null;
    else if (wire.field === 6) properties.shortName = wire.text().trim() || null;
  }
  return properties;
}

function readStopUpdate(wire: Wire): StopUpdate {
  const stop: StopUpdate = { stopId: null, sequence: null, isSkipped: false, arrival: null, departure: null };
  let relationship = 0;
  while (wire.next()) {
    if (wire.field === 1) stop.sequence = wire.uint32();
    else if (wire.field === 2) stop.arrival = wire.message(readEvent);
    else if (wire.field === 3) stop.departure = wire.message(readEvent);
    else if (wire.field === 4) stop.stopId = wire.id();
    else if (wire.field === 5) relationship = wire.int32();
    else if (wire.field === 6) Object.assign(stop, wire.message(readStopProperties));
  }
  stop.isSkipped = relationship === SKIPPED;
  if (stop.isSkipped || relationship === NO_DATA) {
    stop.arrival = withoutPrediction(stop.arrival);
    stop.departure = withoutPrediction(stop.departure);
  }
  // Most stops have the same event twice, and events are most of a feed's memory.
  if (isSameEvent(stop.arrival, stop.departure)) stop.departure = stop.arrival;
  if (stop.assignedStopId && stop.assignedStopId !== stop.stopId) {
    if (stop.stopId) stop.plannedStopId = stop.stopId;
    stop.stopId = stop.assignedStopId;
  }
  return stop;
}

function readStopProperties(wire: Wire): Partial<StopUpdate> {
  const properties: Partial<StopUpdate> = {};
  while (wire.next()) {
    if (wire.field === 1) properties.assignedStopId = wire.id() ?? undefined;
    else if (wire.field === 2) properties.headsign = wire.text().trim() || undefined;
    else if (wire.field === 3) properties.pickup = ACCESSES[wire.int32()];
    else if (wire.field === 4) properties.dropOff = ACCESSES[wire.int32()];
  }
  return properties;
}

function readEvent(wire: Wire): StopEvent | null {
  let time = null;
  let delayS = null;
  let scheduledTime = null;
  while (wire.next()) {
    if (wire.field === 1) delayS = wire.int32();
    else if (wire.field === 2) time = instant(wire.int64());
    else if (wire.field === 4) scheduledTime = instant(wire.int64());
  }
  if (scheduledTime !== null) return { time, delayS, scheduledTime };
  return time === null && delayS === null ? null : { time, delayS };
}

function withoutPrediction(event: StopEvent | null): StopEvent | null {
  return event?.scheduledTime === undefined ? null : { time: null, delayS: null, scheduledTime: event.scheduledTime };
}

function isSameEvent(one: StopEvent | null, other: StopEvent | null): boolean {
  return one?.time === other?.time && one?.delayS === other?.delayS && one?.scheduledTime === other?.scheduledTime;
}

// Vehicles

/** Null for a vehicle that is on no trip. */
export function readVehicle(wire: Wire): { report: VehicleReport | null; progress: VehicleProgress | null } | null {
  let trip, position, status;
  let sequence = null;
  let stopId = null;
  let vehicleId = null;
  let madeAt = UNDATED;
  while (wire.next()) {
    if (wire.field === 1) trip = wire.message(readTrip);
    else if (wire.field === 2) position = wire.message(readPosition);
    else if (wire.field === 3) sequence = wire.uint32();
    else if (wire.field === 4) status = STATUSES[wire.int32()];
    else if (wire.field === 5) madeAt = instant(wire.int64()) ?? UNDATED;
    else if (wire.field === 7) stopId = wire.id();
    else if (wire.field === 8) vehicleId = wire.message(readVehicleId);
  }
  if (!trip) return null;
  const vehicle = { ...trip, vehicleId, madeAt };
  if (sequence === null || !status) status = 'inTransit' as const;
  return {
    report: position ? { ...vehicle, ...position } : null,
    progress: sequence === null && stopId === null ? null : { ...vehicle, sequence, stopId, status },
  };
}

function readPosition(wire: Wire): LatLon | null {
  let lat = null;
  let lon = null;
  while (wire.next()) {
    if (wire.field === 1) lat = wire.float();
    else if (wire.field === 2) lon = wire.float();
  }
  return onEarth(required(lat), required(lon));
}

// Alerts

export function readAlert(wire: Wire): Omit<FeedAlert, 'id'> {
  const [active, communication, impact]: Period[][] = [[], [], []];
  const selectors: AlertSelector[] = [];
  let [header, description]: Translation[][] = [[], []];
  let effect: AlertEffect = 'unknown';
  while (wire.next()) {
    if (wire.field === 1) active.push(wire.message(readPeriod));
    else if (wire.field === 2) communication.push(wire.message(readPeriod));
    else if (wire.field === 3) impact.push(wire.message(readPeriod));
    else if (wire.field === 5) addIfGiven(selectors, wire.message(readAlertSelector));
    else if (wire.field === 7) effect = EFFECTS[wire.int32()] ?? 'unknown';
    else if (wire.field === 10) header = wire.message(readTranslations);
    else if (wire.field === 11) description = wire.message(readTranslations);
  }
  const firstGiven = (...lists: Period[][]): Period[] => lists.find((list) => list.length > 0) ?? [];
  const periods = firstGiven(communication, active);
  return { periods, impactPeriods: firstGiven(impact, active, communication), effect, selectors, header, description };
}

function readPeriod(wire: Wire): Period {
  const period = { from: -Infinity, before: Infinity };
  while (wire.next()) {
    if (wire.field === 1) period.from = instant(wire.int64()) ?? -Infinity;
    else if (wire.field === 2) period.before = instant(wire.int64()) ?? Infinity;
  }
  return period;
}

function readAlertSelector(wire: Wire): AlertSelector | null {
  const selector: AlertSelector = {
    agencyId: null,
    routeId: null,
    routeType: null,
    directionId: null,
    stopId: null,
    run: null,
  };
  while (wire.next()) {
    if (wire.field === 1) selector.agencyId = wire.id();
    else if (wire.field === 2) selector.routeId = wire.id();
    else if (wire.field === 3) selector.routeType = wire.int32();
    else if (wire.field === 4) selector.run = wire.message(readTrip).run;
    else if (wire.field === 5) selector.stopId = wire.id();
    else if (wire.field === 6) selector.directionId = wire.uint32();
  }
  // One that names nothing at all would otherwise concern everybody.
  return Object.values(selector).some((part) => part !== null) ? selector : null;
}

function readTranslations(wire: Wire): Translation[] {
  const translations: Translation[] = [];
  while (wire.next()) if (wire.field === 1) translations.push(wire.message(readTranslation));
  return translations.filter(({ text }) => text !== '');
}

function readTranslation(wire: Wire): Translation {
  let text = null;
  let language = '';
  while (wire.next()) {
    if (wire.field === 1) text = wire.text();
    else if (wire.field === 2) language = wire.text().toLowerCase();
  }
  return { language, text: required(text).trim() };
}

// Detours

export function readFeedStop(wire: Wire): FeedStop | null {
  let id = null;
  let stationId = null;
  let [code, name, platform]: Translation[][] = [[], [], []];
  let [lat, lon] = [NaN, NaN];
  while (wire.next()) {
    if (wire.field === 1) id = wire.id();
    else if (wire.field === 2) code = wire.message(readTranslations);
    else if (wire.field === 3) name = wire.message(readTranslations);
    else if (wire.field === 6) lat = wire.float();
    else if (wire.field === 7) lon = wire.float();
    else if (wire.field === 11) stationId = wire.id();
    else if (wire.field === 15) platform = wire.message(readTranslations);
  }
  return id === null ? null : { id, name, code, platform, position: onEarth(lat, lon), stationId };
}

export function readTripModifications(wire: Wire): Omit<TripModifications, 'id'> {
  const selections: TripId[][] = [];
  const [starts, dates]: string[][] = [[], []];
  const modifications: Modification[] = [];
  while (wire.next()) {
    if (wire.field === 1) selections.push(wire.message(readSelectedTrips));
    else if (wire.field === 2) starts.push(wire.text());
    else if (wire.field === 3) dates.push(wire.text());
    else if (wire.field === 4) addIfGiven(modifications, wire.message(readModification));
  }
  const startsS = starts.flatMap((start) => secondsOfDay(start) ?? []);
  // With all of its start times unreadable, it would otherwise concern every run.
  const tripIds = starts.some(Boolean) && startsS.length === 0 ? [] : selections.flat();
  return { tripIds, startsS, dates: dates.flatMap((date) => serviceDate(date) ?? []), modifications };
}

function readSelectedTrips(wire: Wire): TripId[] {
  const tripIds: TripId[] = [];
  while (wire.next()) if (wire.field === 1) addIfGiven(tripIds, wire.id());
  return tripIds;
}

function readModification(wire: Wire): Modification | null {
  const replacements: ReplacementStop[] = [];
  let first = null;
  let last = null;
  let alertId = null;
  let propagatedDelayS = 0;
  while (wire.next()) {
    if (wire.field === 1) first = wire.message(readStopSelector);
    else if (wire.field === 2) last = wire.message(readStopSelector);
    else if (wire.field === 3) propagatedDelayS = wire.int32();
    else if (wire.field === 4) addIfGiven(replacements, wire.message(readReplacementStop));
    else if (wire.field === 5) alertId = wire.id();
  }
  return first && { first, last, propagatedDelayS, replacements, alertId };
}

function readStopSelector(wire: Wire): StopSelector | null {
  let sequence = null;
  let stopId = null;
  while (wire.next()) {
    if (wire.field === 1) sequence = wire.uint32();
    else if (wire.field === 2) stopId = wire.id();
  }
  return sequence === null && stopId === null ? null : { sequence, stopId };
}

function readReplacementStop(wire: Wire): ReplacementStop | null {
  let travelS = null;
  let stopId = null;
  while (wire.next()) {
    if (wire.field === 1) travelS = wire.int32();
    else if (wire.field === 2) stopId = wire.id();
  }
  return stopId === null ? null : { stopId, travelS };
}
