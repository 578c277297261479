import type { TripRef } from '../types.ts';
import { packStop, type RunAnswer, type TripAnswer } from './answers.ts';
import type { RunPrediction } from './run-prediction.ts';
import type { RunFinder } from './runs.ts';
import type { VehicleReport } from './snapshot.ts';

/** About a metre. */
const round = (degrees: number): number => Math.round(degrees * 1e5) / 1e5;

export function runAnswer(forecast: RunPrediction, trip: TripRef): RunAnswer | null {
  const update = forecast.updateFor(trip);
  if (!update) return null;
  const { madeAt, delayS } = update;
  if (update.isCancelled) return { madeAt, isCancelled: true, stops: [] };
  return { madeAt, ...(delayS !== null && { delayS }), stops: update.stops.map((stop) => packStop(stop, madeAt)) };
}

/** The newest report on any of the runs, which one vehicle makes in turn. */
export function vehicleAnswer(vehicles: RunFinder<VehicleReport>, runs: readonly TripRef[]): TripAnswer['vehicle'] {
  const newest = runs.flatMap((trip) => vehicles.find(trip) ?? []).sort((a, b) => b.madeAt - a.madeAt)[0];
  return newest && { lat: round(newest.lat), lon: round(newest.lon), at: newest.madeAt };
}
