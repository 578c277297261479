import { HOUR_MS, MINUTE_MS } from '../clock.ts';
import type { StopId } from '../types.ts';
import type { RunPrediction } from './run-prediction.ts';
import { FRESH_MS } from './freshness.ts';
import type { StopUpdate, TripUpdate } from './snapshot.ts';
import type { AddedCall, StopCall } from './types.ts';

const MOST_LATE_MS = 3 * HOUR_MS;
const AHEAD_MS = 6 * HOUR_MS;
/** A call stays in the answer for this long after both of its times have passed. */
const LINGER_MS = 10 * MINUTE_MS;

/** What a snapshot says of the calls at a stop or station, for a phone to lay on its own timetable. */
export function callsAt(forecast: RunPrediction, stopId: StopId): StopCall[] {
  const { snapshot, timetable, runs } = forecast;
  const known = timetable
    .departures({ stopId, from: snapshot.madeAt - MOST_LATE_MS, until: snapshot.madeAt + AHEAD_MS })
    .flatMap((departure) => {
      const call = forecast.callFor(departure);
      if (!call) return [];
      const isOld = call.status === 'live' && !call.isGone && hasOldTimes(forecast, runs.find(departure.trip));
      return [isOld ? { ...call, expected: null, status: 'scheduled' as const } : call];
    });
  const calls = [...known, ...strangersAt(forecast, stopId)];

  // A run's other visits go along with it, or a phone would give one visit the prediction for another.
  const isNews = (call: StopCall): boolean =>
    call.status !== 'scheduled' &&
    Math.max(call.scheduled ?? snapshot.madeAt, call.expected ?? 0) >= snapshot.madeAt - LINGER_MS;
  const runKey = ({ trip }: StopCall): string => `${trip.date} ${trip.startS} ${trip.tripId}`;
  const newsworthy = new Set(calls.filter(isNews).map(runKey));
  return calls.filter((call) => newsworthy.has(runKey(call)));
}

/** The calls at a stop or station that the timetable lacks, over the same hours. */
export function addedAt(forecast: RunPrediction, stopId: StopId): AddedCall[] {
  const { madeAt } = forecast.snapshot;
  return forecast
    .addedCallsAt(stopId)
    .map((call) => {
      const isOld = call.status === 'live' && hasOldTimes(forecast, forecast.outlookFor(call.trip)?.update ?? null);
      return isOld ? { ...call, expected: null, status: 'scheduled' as const } : call;
    })
    .filter(
      ({ scheduled, expected }) => (expected ?? scheduled) >= madeAt - LINGER_MS && scheduled <= madeAt + AHEAD_MS,
    );
}

/** The feed goes on repeating the times of a vehicle that has stopped reporting. */
function hasOldTimes({ snapshot }: RunPrediction, update: TripUpdate | null): boolean {
  return update !== null && snapshot.madeAt - update.madeAt > FRESH_MS;
}

/** The calls at a stop or station of runs that this timetable lacks. A phone's, older or newer, may have them. */
function strangersAt(forecast: RunPrediction, placeId: StopId): StopCall[] {
  const { snapshot, timetable } = forecast;
  const stopIds = [placeId, ...timetable.platformIds(placeId)];
  const updates = snapshot.updatesByStop.flatMap((byStop) => stopIds.flatMap((id) => byStop.get(id) ?? []));
  return [...new Set(updates)].flatMap((update) => {
    const { tripId, date, startS } = update.run;
    if (tripId === null || date === null || timetable.runsOf(tripId, date).length > 0) return [];
    const trip = { tripId, date, ...(startS !== null && { startS }) };
    return update.stops.flatMap((stop) => {
      if (stop.stopId === null || !stopIds.includes(stop.stopId)) return [];
      const state = stateOf(update, stop, hasOldTimes(forecast, update));
      return state ? [{ trip, stopId: stop.stopId, sequence: stop.sequence, ...state }] : [];
    });
  });
}

function stateOf(
  update: TripUpdate,
  stop: StopUpdate,
  isOld: boolean,
): Pick<StopCall, 'scheduled' | 'expected' | 'status' | 'isGone'> | null {
  if (update.relationship === 'deleted') return { scheduled: null, expected: null, status: 'cancelled', isGone: true };
  if (update.isCancelled) return { scheduled: null, expected: null, status: 'cancelled' };
  if (stop.isSkipped || stop.pickup === 'none') return { scheduled: null, expected: null, status: 'skipped' };
  const event = stop.departure ?? stop.arrival;
  if (event?.time == null || isOld) return null;
  const scheduled = event.delayS === null ? null : event.time - event.delayS * 1000;
  return { scheduled, expected: event.time, status: 'live' };
}
