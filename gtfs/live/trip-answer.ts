import type { Call, Instant, TripRef } from '../types.ts';
import { feedTripId } from './added-runs.ts';
import { packStop, type RunAnswer, type StopRow, type TripAnswer } from './answers.ts';
import { type Outlook, outlooksOf } from './outlook.ts';
import { callsOfPart } from './predict.ts';
import type { RunPrediction } from './run-prediction.ts';
import type { RunFinder } from './runs.ts';
import type { Snapshot, VehicleReport } from './snapshot.ts';

/** About a metre. */
const round = (degrees: number): number => Math.round(degrees * 1e5) / 1e5;

/**
 * The update as the agency gave it, where that tells a phone everything. Otherwise plain rows that say the same,
 * with every call that a rider cannot get off at skipped, so that a phone need know nothing of the reasons.
 */
export function runAnswer(forecast: RunPrediction, trip: TripRef): RunAnswer | null {
  const run = forecast.outlookFor(trip);
  const update = run ? run.update : forecast.runs.find(trip);
  const madeAt = update?.madeAt ?? forecast.snapshot.madeAt;
  if (update?.isCancelled) return { madeAt, isCancelled: true, stops: [] };

  const course = run?.course ?? forecast.timetable.course(trip);
  const calls = course ? callsOfPart(course, 0) : [];
  const outlooks = (run?.outlooks ?? outlooksOf(calls, null)).map((outlook, index) => {
    const stopId = outlook.update?.assignedStopId ?? outlook.update?.stopId ?? calls[index].stop.id;
    const isClosed =
      course && forecast.closures.closes(stopId, course.parts[0], outlook.arrival ?? calls[index].arrival);
    return isClosed ? { ...outlook, isSkipped: true, isClosed } : { ...outlook, isClosed: false };
  });
  const isChanged = outlooks.some((one) => one.isClosed || one.isPickupWithdrawn || one.isDropOffWithdrawn);
  if (!run?.journey && !isChanged) {
    if (!update) return null;
    const { delayS, stops } = update;
    return { madeAt, ...(delayS !== null && { delayS }), stops: stops.map((stop) => packStop(stop, madeAt)) };
  }
  const boarding = outlooks.flatMap((outlook, index) =>
    outlook.isSkipped || outlook.isPickupWithdrawn === outlook.isDropOffWithdrawn
      ? []
      : [rowOf(calls[index], outlook, outlook.isPickupWithdrawn, madeAt)],
  );
  return { madeAt, stops: alightingRows(calls, outlooks, madeAt), ...(boarding.length > 0 && { boarding }) };
}

/** A detour's planned delay is no measurement, and could make an alarm late. Time that it saves cannot. */
function hasTimes(call: Call, { arrival, isPredicted }: Outlook): boolean {
  return arrival !== null && (isPredicted || arrival < call.arrival);
}

function rowOf(call: Call, outlook: Outlook, isSkipped: boolean, madeAt: Instant): StopRow {
  const [arrival, departure] = [outlook.arrival, outlook.departure].map((time) =>
    hasTimes(call, outlook) ? { time, delayS: null } : null,
  );
  return packStop({ stopId: call.stop.id, sequence: call.sequence, isSkipped, arrival, departure }, madeAt);
}

/** Leaves out each call to which the phone will carry the right delay anyway. */
function alightingRows(calls: readonly Call[], outlooks: readonly Outlook[], madeAt: Instant): StopRow[] {
  let carriedMs: number | null = null;
  return outlooks.flatMap((outlook, index) => {
    const call = calls[index];
    if (outlook.isSkipped || outlook.isDropOffWithdrawn) return [rowOf(call, outlook, true, madeAt)];
    const delayMs = (event: 'arrival' | 'departure'): number | null =>
      hasTimes(call, outlook) ? (outlook[event] ?? NaN) - call[event] : null;
    if (delayMs('arrival') === carriedMs && delayMs('departure') === carriedMs) return [];
    carriedMs = delayMs('departure');
    return [rowOf(call, outlook, false, madeAt)];
  });
}

/** The newest report on any of the runs, which one vehicle makes in turn. */
export function vehicleAnswer(
  vehicles: RunFinder<VehicleReport>,
  runs: readonly TripRef[],
  forecast?: RunPrediction,
  extraVehicles: Snapshot['extraVehicles'] = [],
): TripAnswer['vehicle'] {
  const reportsOn = (asked: TripRef): VehicleReport[] => {
    const trip = { ...asked, tripId: feedTripId(asked.tripId) };
    const update = forecast?.addedRun(asked)?.update;
    if (update && trip.startS === undefined) {
      const startS = update.properties?.startS ?? update.run.startS;
      return extraVehicles.filter(
        ({ run }) =>
          run.tripId === trip.tripId &&
          (run.date ?? trip.date) === trip.date &&
          (run.startS ?? startS) === (startS ?? run.startS),
      );
    }
    // On a headway, the bus is the one whose predictions the rider has.
    const startS = trip.startS === undefined ? undefined : (forecast?.runs.find(trip)?.run.startS ?? trip.startS);
    return [vehicles.find({ ...trip, startS }) ?? []].flat();
  };
  const newest = runs.flatMap(reportsOn).sort((a, b) => b.madeAt - a.madeAt)[0];
  return newest && { lat: round(newest.lat), lon: round(newest.lon), at: newest.madeAt };
}
