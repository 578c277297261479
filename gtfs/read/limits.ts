import { FeedError } from '../errors.ts';

/** Set well above what a large city brings. A feed past any of them is refused. */
export const LIMITS = {
  /** Of all the tables that are read. */
  unpackedBytes: 2_000_000_000,
  /** For a table larger than `packingCheckedFromBytes`. Real tables pack 5 to 50 times. */
  packingRatio: 300,
  packingCheckedFromBytes: 50_000_000,
  /** A zip inside the zip is held in memory. */
  innerZipBytes: 500_000_000,
  filesInZip: 100_000,
  /** Lines of stop_times.txt, shapes.txt or calendar_dates.txt. */
  linesInLongTable: 40_000_000,
  linesInTable: 3_000_000,
  rowBytes: 1_000_000,
  columns: 1_000,
  /** Of a field that is read. */
  fieldBytes: 10_000,
  callsInTrip: 5_000,
  pointsInShape: 1_000_000,
  tripsFromFrequencies: 2_000_000,
} as const;

export function overLimit(subject: string, limit: number, unit: string): FeedError {
  return new FeedError(`${subject} is over the limit of ${limit.toLocaleString('en')} ${unit}.`);
}
