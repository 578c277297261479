import type { Feed } from '../read/feed.ts';
import { ABSENT } from '../read/row.ts';
import { UNKNOWN } from './ids.ts';
import { NOT_A_TRIP } from './trips.ts';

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
  columns: ['from_stop_id', 'to_stop_id', 'from_trip_id', 'to_trip_id', 'transfer_type'],
  required: ['transfer_type'],
  need: 'extra',
} as const;

const [IN_SEAT, MUST_GET_OFF] = [4, 5];

export async function readTripLinks(feed: Feed, findTrip: (id: string) => number): Promise<TripLink[]> {
  const links: TripLink[] = [];
  await feed.read(TRANSFERS, (columns, row) => {
    if (columns.from_trip_id === ABSENT || columns.to_trip_id === ABSENT) return null;
    return () => {
      const type = row.choice(columns.transfer_type, MUST_GET_OFF);
      if (type < IN_SEAT) return;
      const [from, to] = [findTrip(row.text(columns.from_trip_id)), findTrip(row.text(columns.to_trip_id))];
      if (from === UNKNOWN) return row.reject(columns.from_trip_id, NOT_A_TRIP);
      if (to === UNKNOWN) return row.reject(columns.to_trip_id, NOT_A_TRIP);
      links.push({ from, to, isInSeat: type === IN_SEAT, line: row.line });
    };
  });
  return links;
}
