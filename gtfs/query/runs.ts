import { dateOfDay, DAY_MS, dayNumber, isServiceDate, localDay, serviceDayStart } from '../clock.ts';
import type { RunRecord } from '../format/records.ts';
import type { Instant, TripRef } from '../types.ts';
import type { Catalogue } from './catalogue.ts';

/** A run on one service day. */
export interface DatedRun extends RunRecord {
  day: number;
  /** Its first departure. */
  start: Instant;
}

export interface DayWindow {
  day: number;
  from: Instant;
  until: Instant;
  asPublished?: boolean;
}

export function datedRun({ reader }: Catalogue, run: RunRecord, day: number): DatedRun {
  return { ...run, day, start: serviceDayStart(reader.feed().zone, day) + run.startS * 1000 };
}

/** Null for an unknown trip. It does not ask whether the trip runs that day. */
export function runOf(catalogue: Catalogue, { tripId, date, startS }: TripRef): DatedRun | null {
  const trip = catalogue.reader.findTrip(tripId);
  if (!trip || !isServiceDate(date)) return null;
  const isRepeated = trip.frequencies.length > 0 && startS !== undefined && Number.isFinite(startS);
  return datedRun(catalogue, { trip, startS: isRepeated ? startS : trip.startS, isExact: true }, dayNumber(date));
}

export function arrivalAt(run: DatedRun, callIndex: number): Instant {
  return run.start + run.trip.timing.arrivalsS[callIndex] * 1000;
}

export function departureAt(run: DatedRun, callIndex: number): Instant {
  return run.start + run.trip.timing.departuresS[callIndex] * 1000;
}

export function tripRefOf({ reader }: Catalogue, { trip, day, startS }: DatedRun): TripRef {
  const ref = { tripId: reader.tripId(trip.index), date: dateOfDay(day) };
  return trip.frequencies.length > 0 ? { ...ref, startS } : ref;
}

/** The earliest service day that can still have a vehicle on the road. */
export function firstDayReaching({ reader }: Catalogue, instant: Instant): number {
  const { zone, latestS } = reader.feed();
  const day = localDay(zone, instant - latestS * 1000);
  return serviceDayStart(zone, day) + latestS * 1000 < instant ? day + 1 : day;
}

/** The service days that can have a call between two instants. */
export function daysBetween(catalogue: Catalogue, from: Instant, until: Instant): number[] {
  const { zone } = catalogue.reader.feed();
  const days: number[] = [];
  // When the clocks go forward, a service day starts on the evening before.
  for (let day = firstDayReaching(catalogue, from); day <= localDay(zone, until + DAY_MS); day++) {
    if (serviceDayStart(zone, day) <= until) days.push(day);
  }
  return days;
}

/** A pattern's runs on one service day that leave one of its calls between two instants, both included. */
export function runsLeaving(
  { reader, calendar }: Catalogue,
  { pattern, callIndex }: { pattern: number; callIndex: number },
  { day, from, until, asPublished }: DayWindow,
): DatedRun[] {
  const dayStart = serviceDayStart(reader.feed().zone, day);
  const [fromS, untilS] = [(from - dayStart) / 1000, (until - dayStart) / 1000];
  const { earliestS, latestS } = reader.patterns()[pattern];
  if (latestS < fromS || earliestS > untilS) return [];

  const running = (asPublished ? reader : calendar).servicesOn(day);
  const found: DatedRun[] = [];
  for (const { trip, startS, isExact } of reader.runs(pattern)) {
    if (startS > untilS) break;
    if (!running[trip.service]) continue;
    const leavesS = startS + trip.timing.departuresS[callIndex];
    if (leavesS >= fromS && leavesS <= untilS)
      found.push({ trip, startS, isExact, day, start: dayStart + startS * 1000 });
  }
  return found;
}

export function servicesOf({ reader }: Catalogue, patterns: number[]): number[] {
  return [...new Set(patterns.flatMap((pattern) => reader.trips(pattern).map((trip) => trip.service)))];
}
