import { MINUTE_MS } from '../clock.ts';
import type { Departure } from '../types.ts';
import type { LiveDeparture, StopCall, StopLive } from './types.ts';

/** Two versions of a timetable may move a call by this much. A call further off is another visit. */
const MAX_RETIMING_MS = 15 * MINUTE_MS;

/** Every departure with what live data says of it, soonest first. None is removed. */
export function applyLive(departures: readonly Departure[], live: StopLive | null): LiveDeparture[] {
  return soonestFirst(
    departures.map((departure) => withCall(departure, live && callFor(departure, live.calls), live?.clockAheadMs)),
  );
}

export function withCall(departure: Departure, call: StopCall | null, clockAheadMs = 0): LiveDeparture {
  const expected = call?.expected ?? null;
  return {
    ...departure,
    platform: call?.platform ?? departure.platform,
    expected: expected === null ? null : expected + clockAheadMs,
    delayS: expected === null ? null : Math.round((expected - departure.scheduled) / 1000),
    status: call?.status ?? 'scheduled',
  };
}

export function soonestFirst(departures: readonly LiveDeparture[]): LiveDeparture[] {
  return [...departures].sort((a, b) => (a.expected ?? a.scheduled) - (b.expected ?? b.scheduled));
}

/** The relay's timetable may be another version than this one, so neither sequence nor time need be equal. */
function callFor({ trip, stopId, sequence, scheduled }: Departure, calls: readonly StopCall[]): StopCall | null {
  const offMs = (call: StopCall): number => Math.abs((call.scheduled ?? call.expected ?? scheduled) - scheduled);
  const visits = calls.filter(
    (call) =>
      call.trip.tripId === trip.tripId &&
      call.trip.date === trip.date &&
      (trip.startS === undefined || call.trip.startS === trip.startS) &&
      (call.sequence === sequence || offMs(call) <= MAX_RETIMING_MS),
  );
  visits.sort(
    (a, b) =>
      Number(b.stopId === stopId) - Number(a.stopId === stopId) ||
      offMs(a) - offMs(b) ||
      Math.abs((a.sequence ?? 0) - sequence) - Math.abs((b.sequence ?? 0) - sequence),
  );
  return visits[0] ?? null;
}
