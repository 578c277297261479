// How a phone on the first release reads the relay's answers. It is kept as released, so do not mend it.
import { DAY_MS, MINUTE_MS } from '../../../../gtfs/clock.ts';
import type { Departure, TripRef } from '../../../../gtfs/types.ts';
import type { LiveDeparture, StopCall, StopLive } from '../../../../gtfs/live/types.ts';

/** Two versions of a timetable may move a call by this much. A call further off is another visit. */
const MAX_RETIMING_MS = 15 * MINUTE_MS;

/** Every departure with what live data says of it, soonest first. None is removed. */
export function applyLive(departures: readonly Departure[], live: StopLive | null): LiveDeparture[] {
  return soonestFirst(
    departures.map((departure) =>
      withCall(departure, live && callFor(departure, departures, live.calls), live?.clockAheadMs),
    ),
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

function isSameRun(trip: TripRef, named: TripRef): boolean {
  // Live data may give a start time for a trip that is not on frequencies.
  return named.tripId === trip.tripId && named.date === trip.date && (trip.startS ?? named.startS) === named.startS;
}

function offMs(call: StopCall, { scheduled }: Departure): number {
  return Math.abs((call.scheduled ?? call.expected ?? scheduled) - scheduled);
}

/** Lower is better: the very platform first, then the nearer time, then the nearer sequence. */
function misfit(call: StopCall, departure: Departure): number {
  const sequenceGap = Math.abs((call.sequence ?? departure.sequence) - departure.sequence);
  return (call.stopId === departure.stopId ? 0 : DAY_MS) + offMs(call, departure) + Math.min(sequenceGap, 999);
}

/**
 * The relay's timetable may be another version than this one, so neither sequence nor time need be equal.
 * Where a run calls twice, each visit takes only what fits it better than it fits the other.
 */
function callFor(departure: Departure, departures: readonly Departure[], calls: readonly StopCall[]): StopCall | null {
  const fitsBest = (call: StopCall): boolean =>
    isSameRun(departure.trip, call.trip) &&
    (call.sequence === departure.sequence || offMs(call, departure) <= MAX_RETIMING_MS) &&
    !departures.some((other) => isSameRun(other.trip, call.trip) && misfit(call, other) < misfit(call, departure));
  return calls.filter(fitsBest).sort((a, b) => misfit(a, departure) - misfit(b, departure))[0] ?? null;
}
