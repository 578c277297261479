// What the app's lists make of departures, once live data has had its say.
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { addTo } from '../../gtfs/lists.ts';
import { liveBoard, soonestFirst } from '../../gtfs/live/apply.ts';
import type { LiveDeparture, StopLive } from '../../gtfs/live/types.ts';
import { lineOf, type BoardMarks } from '../../gtfs/query/board.ts';
import { busesLastByName, byName } from '../../gtfs/query/names.ts';
import type { Departure, Instant, StopId } from '../../gtfs/types.ts';

/** A bus that is due stays listed while the rider gets on. */
const BOARDING_MS = MINUTE_MS;

export type Listed = LiveDeparture & BoardMarks;

/** A stop whose departures are on a board, with its label where the board has several. */
export interface BoardStop {
  id: StopId;
  bay?: string | null;
}

export function leavesAt(departure: LiveDeparture): Instant {
  return departure.expected ?? departure.scheduled;
}

export function isRunning({ status }: LiveDeparture): boolean {
  return status === 'scheduled' || status === 'live';
}

export function isToCome(departure: LiveDeparture, now: Instant): boolean {
  return leavesAt(departure) > now - BOARDING_MS;
}

const NEWS_RANK: Record<LiveDeparture['status'], number> = { live: 2, cancelled: 1, skipped: 1, scheduled: 0 };

/** Of a trip's copies, the one that live data knows is kept. */
function withoutCopies(departures: Listed[]): Listed[] {
  const kept = new Map<string | Listed, Listed>();
  for (const one of departures) {
    const rival = kept.get(one.copyKey ?? one);
    if (!rival || NEWS_RANK[one.status] > NEWS_RANK[rival.status]) kept.set(one.copyKey ?? one, one);
  }
  return [...kept.values()];
}

/** Several stops' departures as one list, each with its own stop's live data and bay. */
export function mergedBoard(
  parts: { stop: BoardStop; departures: Departure[]; live: StopLive | null }[],
  isWanted?: (added: Departure) => boolean,
): Listed[] {
  const all = parts.flatMap(({ stop, departures, live }) =>
    liveBoard(departures, live, isWanted).map((one) => ({ ...one, platform: one.platform ?? stop.bay ?? null })),
  );
  return soonestFirst(withoutCopies(all));
}

/** Those that run, in an order that holds still as time passes. Each branch of a line is apart. */
export function byLine(departures: Listed[]): Listed[][] {
  const lines = new Map<string, Listed[]>();
  for (const one of departures.filter(isRunning)) addTo(lines, lineOf(one) + one.headsign, one);
  return [...lines.values()].sort(
    ([a], [b]) =>
      busesLastByName(a.route, b.route) ||
      (a.directionId ?? 0) - (b.directionId ?? 0) ||
      byName({ name: a.headsign }, { name: b.headsign }),
  );
}
