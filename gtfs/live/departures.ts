import type { Timetable } from '../query/types.ts';
import type { Instant } from '../types.ts';
import { addedDeparture, soonestFirst, withCall } from './apply.ts';
import type { RunPrediction } from './run-prediction.ts';
import { MAX_DELAY_MS } from './predict.ts';
import type { LiveDeparture } from './types.ts';

/** The calls whose timetabled or expected time is in the window, both ends included, soonest first. None is gone. */
export function liveDepartures(
  forecast: RunPrediction,
  query: Parameters<Timetable['departures']>[0],
): LiveDeparture[] {
  const { from, until } = query;
  const isInWindow = (time: Instant | null): boolean => time !== null && time >= from && time <= until;
  const hasLeft = ({ isGone, expected }: LiveDeparture): boolean =>
    isGone ?? (expected !== null && expected < Math.min(from, forecast.snapshot.madeAt));
  const timetabled = forecast.timetable
    .departures({ ...query, from: from - MAX_DELAY_MS, until: until + MAX_DELAY_MS })
    .map((departure) => withCall(departure, forecast.callFor(departure)));
  const added = forecast.addedCallsAt(query.stopId).filter(({ route }) => (query.routeId ?? route.id) === route.id);
  return soonestFirst(
    [...timetabled, ...added.map((call) => addedDeparture(call))].filter(
      (one) => !hasLeft(one) && (isInWindow(one.scheduled) || isInWindow(one.expected)),
    ),
  );
}
