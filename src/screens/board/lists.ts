import { liveBoard, soonestFirst } from '../../../gtfs/live/apply.ts';
import type { LiveDeparture, StopLive } from '../../../gtfs/live/types.ts';
import type { BoardMarks } from '../../../gtfs/query/board.ts';
import type { Hub } from '../../../gtfs/query/hubs.ts';
import { lineOf } from '../../../gtfs/query/lines-near.ts';
import { byName } from '../../../gtfs/query/names.ts';
import type { Departure, Stop, StopId } from '../../../gtfs/types.ts';
import { isRunning } from '../../state/departures.ts';

export type Listed = LiveDeparture & BoardMarks;

/** A stop whose departures are on a board, with its label where the board has several. */
export interface BoardStop {
  id: StopId;
  bay?: string | null;
}

export const boardStopsOf = (hub: Hub): BoardStop[] => hub.members.filter(({ canBoard }) => canBoard);

/** A station's address is its hub's. A bay's is its own, unless it says otherwise. */
export function showsHub(stop: Stop, query: URLSearchParams): boolean {
  return stop.isStation || query.get('show') === 'hub';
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
  for (const one of departures.filter(isRunning)) {
    const key = lineOf(one) + one.headsign;
    lines.set(key, [...(lines.get(key) ?? []), one]);
  }
  const isBus = ({ route }: Departure): number => Number(route.mode === 'bus');
  return [...lines.values()].sort(
    ([a], [b]) =>
      isBus(a) - isBus(b) ||
      byName(a.route, b.route) ||
      (a.directionId ?? 0) - (b.directionId ?? 0) ||
      byName({ name: a.headsign }, { name: b.headsign }),
  );
}
