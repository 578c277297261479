import { FeedError } from '../errors.ts';
import type { StationPart, StopRecord } from '../format/records.ts';
import { compareIds } from '../format/trip-ids.ts';
import { hasColumns, type Feed } from '../read/feed.ts';
import { LIMITS, overLimit } from '../read/limits.ts';
import { ABSENT, BLANK, type Row } from '../read/row.ts';
import type { Columns } from '../read/rows.ts';
import { printable } from '../read/warnings.ts';
import { indexIds, UNKNOWN } from './ids.ts';
import { packDistance, RowLog } from './row-log.ts';
import { LATEST_S, NOT_A_TIME, NOT_A_TRIP } from './trips.ts';

/** A logged call. `departure` is its seconds plus one, or 0 for none; `flags` is headsign, drop-off and pickup. */
export const CALL = { sequence: 0, departure: 1, wait: 2, stop: 3, flags: 4, distance: 5, line: 6, width: 7 } as const;

export interface StopTimes {
  /** By trip. */
  log: RowLog;
  /** Stop headsigns by their number in a call's flags. The first is null. */
  headsigns: (string | null)[];
  /** Trips with a row that is booked on demand. */
  onDemandTrips: Set<number>;
}

const ON_DEMAND_COLUMNS = ['start_pickup_drop_off_window', 'location_id', 'location_group_id'] as const;
const STOP_TIMES = {
  file: 'stop_times.txt',
  columns: [
    ...['trip_id', 'stop_id', 'stop_sequence', 'arrival_time', 'departure_time'],
    ...['stop_headsign', 'pickup_type', 'drop_off_type', 'shape_dist_traveled'],
    ...ON_DEMAND_COLUMNS,
  ],
  required: ['trip_id', 'stop_id', 'stop_sequence', ['arrival_time', 'departure_time']],
  need: 'required',
} as const;
type StopTimeColumns = Columns<(typeof STOP_TIMES.columns)[number]>;

function isOnDemand(row: Row, columns: StopTimeColumns): boolean {
  if (!row.isBlank(columns.start_pickup_drop_off_window)) return true;
  return row.isBlank(columns.stop_id) && !(row.isBlank(columns.location_id) && row.isBlank(columns.location_group_id));
}

/** Comes first, since a feed of on-demand trips may rightly lack stops, and columns that others must have. */
export async function checkStopTimes(feed: Feed): Promise<void> {
  let [onDemandCount, otherCount] = [0, 0];
  let checkColumns = (): boolean => true;
  await feed.preview({ ...STOP_TIMES, required: [] }, (columns, row) => {
    checkColumns = () => hasColumns(STOP_TIMES, columns, row);
    if (ON_DEMAND_COLUMNS.every((name) => columns[name] === ABSENT)) return null;
    return () => void (isOnDemand(row, columns) ? onDemandCount++ : otherCount++);
  });
  if (onDemandCount > 0 && otherCount === 0) throw onlyOnDemand();
  checkColumns();
}

export function onlyOnDemand(): FeedError {
  return new FeedError(
    'This feed has only on-demand trips, which are booked ahead. With no fixed stops and times in stop_times.txt, there is nothing to set an alarm on.',
  );
}

export async function readStopTimes(
  feed: Feed,
  findTrip: (id: string) => number,
  stops: readonly StopRecord[],
  stationParts: readonly StationPart[],
): Promise<StopTimes> {
  const log = new RowLog(CALL.width);
  const headsigns: (string | null)[] = [];
  const headsignNumbers = new Map<string, number>();
  const onDemandTrips = new Set<number>();
  const numberHeadsign = (text: string): number => {
    if (!headsignNumbers.has(text)) headsignNumbers.set(text, headsigns.push(text || null) - 1);
    return headsignNumbers.get(text) ?? 0;
  };

  await feed.read(STOP_TIMES, (columns, row) => {
    const readTrip = row.repeating(columns.trip_id, findTrip);
    const [findStop, parentIds] = [indexIds(stops), new Map(stationParts)];
    const readStop = row.repeating(columns.stop_id, (id) => {
      const parentId = parentIds.get(id);
      if (parentId !== undefined) row.warn('stop_id is an entrance or a part of a stop, so its parent stands in', id);
      return findStop(parentId ?? id);
    });
    const readHeadsign = row.repeating(columns.stop_headsign, numberHeadsign);
    return () => {
      const trip = readTrip();
      if (trip === UNKNOWN) return row.reject(columns.trip_id, NOT_A_TRIP);
      if (isOnDemand(row, columns)) {
        onDemandTrips.add(trip);
        return row.warn('the call is booked on demand, so the row is left out', row.text(columns.trip_id));
      }
      const stop = readStop();
      const sequence = row.whole(columns.stop_sequence);
      let arrivalS = row.seconds(columns.arrival_time);
      let departureS = row.seconds(columns.departure_time);
      if (stop === UNKNOWN) return row.reject(columns.stop_id, 'is not a usable stop in stops.txt');
      if (!(sequence >= 0)) return row.reject(columns.stop_sequence, 'is not plainly a whole number');
      if (!(arrivalS <= LATEST_S)) return row.reject(columns.arrival_time, NOT_A_TIME);
      if (!(departureS <= LATEST_S)) return row.reject(columns.departure_time, NOT_A_TIME);
      if (arrivalS === BLANK) arrivalS = departureS;
      if (departureS === BLANK) departureS = arrivalS;
      if (log.countOf(trip) === LIMITS.callsInTrip) {
        const subject = `stop_times.txt line ${row.line}: trip ${printable(row.text(columns.trip_id))}`;
        throw overLimit(subject, LIMITS.callsInTrip, 'calls');
      }
      const pickup = Math.max(0, row.choice(columns.pickup_type, 3));
      const dropOff = Math.max(0, row.choice(columns.drop_off_type, 3));
      log.row[CALL.sequence] = sequence;
      log.row[CALL.departure] = departureS + 1;
      log.row[CALL.wait] = departureS - arrivalS;
      log.row[CALL.stop] = stop;
      log.row[CALL.flags] = (readHeadsign() << 4) | (dropOff << 2) | pickup;
      log.row[CALL.distance] = row.isBlank(columns.shape_dist_traveled)
        ? 0
        : packDistance(row.decimal(columns.shape_dist_traveled));
      log.row[CALL.line] = row.line;
      log.append(trip);
    };
  });
  return { log, headsigns, onDemandTrips };
}

/** Of two rows with one `stop_sequence`, whether the second is kept: their headsigns' numbers depend on row order. */
export function hasEarlierHeadsign({ headsigns }: StopTimes, flags: number, thanFlags: number): boolean {
  return (compareIds(headsigns[flags >> 4] ?? '', headsigns[thanFlags >> 4] ?? '') || flags - thanFlags) < 0;
}
