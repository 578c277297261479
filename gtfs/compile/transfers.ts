import type { RouteRecord, StopRecord, TransferRecord } from '../format/records.ts';
import { compareIds } from '../format/trip-ids.ts';
import type { Feed } from '../read/feed.ts';
import { indexIds, UNKNOWN } from './ids.ts';
import { NOT_A_TRIP, type TripRow } from './trips.ts';

/** A transfer of type 4, where riders may stay in their seats, or of type 5, where they may not. */
export interface TripLink {
  /** Places in the list of trip rows. */
  from: number;
  to: number;
  isInSeat: boolean;
  line: number;
}

const TRANSFERS = {
  file: 'transfers.txt',
  columns: [
    'from_stop_id',
    'to_stop_id',
    'from_route_id',
    'to_route_id',
    'from_trip_id',
    'to_trip_id',
    'transfer_type',
    'min_transfer_time',
  ],
  required: [],
  need: 'extra',
} as const;

const [FORBIDDEN, IN_SEAT, MUST_GET_OFF] = [3, 4, 5];

interface Named {
  stops: readonly StopRecord[];
  routes: readonly RouteRecord[];
  rows: readonly TripRow[];
}

export async function readTransfers(
  feed: Feed,
  { stops, routes, rows }: Named,
  findTrip: (id: string) => number,
): Promise<{ links: TripLink[]; transfers: TransferRecord[] }> {
  const [findStop, findRoute] = [indexIds(stops), indexIds(routes)];
  const links: TripLink[] = [];
  const transfers: TransferRecord[] = [];
  await feed.read(TRANSFERS, (columns, row) => () => {
    let isSound = true;
    function named(
      column: number,
      find: (id: string) => number,
      problem: string,
      isNeeded: boolean,
    ): number | undefined {
      const id = row.text(column);
      const index = id ? find(id) : isNeeded ? UNKNOWN : undefined;
      if (index === UNKNOWN && isSound) row.reject(column, problem);
      isSound &&= index !== UNKNOWN;
      return index;
    }
    const type = row.choice(columns.transfer_type, MUST_GET_OFF);
    const isLink = type >= IN_SEAT;
    const [fromTrip, toTrip] = [columns.from_trip_id, columns.to_trip_id].map((column) =>
      named(column, findTrip, NOT_A_TRIP, isLink),
    );
    if (isLink) {
      if (isSound) links.push({ from: fromTrip ?? 0, to: toTrip ?? 0, isInSeat: type === IN_SEAT, line: row.line });
      return;
    }
    const leastS = type === FORBIDDEN ? null : row.whole(columns.min_transfer_time) || 0;
    const [from = 0, to = 0] = [columns.from_stop_id, columns.to_stop_id].map((column) =>
      named(column, findStop, 'is not a stop in stops.txt', true),
    );
    const [fromRoute, toRoute] = [columns.from_route_id, columns.to_route_id].map((column) =>
      named(column, findRoute, 'is not a route in routes.txt', false),
    );
    if (!isSound) return;
    transfers.push({
      from,
      to,
      leastS,
      fromRoute,
      toRoute,
      fromTrip: rows[fromTrip ?? UNKNOWN]?.id,
      toTrip: rows[toTrip ?? UNKNOWN]?.id,
    });
  });
  return { links, transfers: thoseThatMatter(transfers, stops) };
}

/** A row that asks for nothing matters only as an exception to one that does. */
function thoseThatMatter(transfers: TransferRecord[], stops: readonly StopRecord[]): TransferRecord[] {
  const placesOf = ({ from, to }: TransferRecord): string =>
    `${stops[from].station ?? from} ${stops[to].station ?? to}`;
  const restricted = new Set(transfers.filter(({ leastS }) => leastS !== 0).map(placesOf));
  return transfers
    .filter((transfer) => restricted.has(placesOf(transfer)))
    .sort((a, b) => a.from - b.from || a.to - b.to || compareIds(JSON.stringify(a), JSON.stringify(b)));
}
