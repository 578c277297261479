import type { Timetable } from '../query/types.ts';
import type { Instant } from '../types.ts';
import { soonestFirst, withCall } from './apply.ts';
import type { RunPrediction } from './run-prediction.ts';
import { MAX_DELAY_MS } from './predict.ts';
import type { LiveDeparture } from './types.ts';

/** The calls whose timetabled or expected time is in the window, both ends included, soonest first. */
export function liveDepartures(
  forecast: RunPrediction,
  query: Parameters<Timetable['departures']>[0],
): LiveDeparture[] {
  const { from, until } = query;
  const isInWindow = (time: Instant | null): boolean => time !== null && time >= from && time <= until;
  return soonestFirst(
    forecast.timetable
      .departures({ ...query, from: from - MAX_DELAY_MS, until: until + MAX_DELAY_MS })
      .map((departure) => withCall(departure, forecast.callFor(departure)))
      .filter(({ scheduled, expected }) => isInWindow(scheduled) || isInWindow(expected)),
  );
}
