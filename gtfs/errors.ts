import type { LatLon } from './types.ts';

/** A feed or timetable that cannot be used. The message names the cause, and is fit to show as it is. */
export class FeedError extends Error {
  override name = 'FeedError';
}

/** A feed, or the area of it that was asked for, with more stops than the limit. */
export class FeedTooLargeError extends FeedError {
  override name = 'FeedTooLargeError';
  readonly stopCount: number;
  readonly maxStops: number;
  /** Where the stops are thickest: a likely middle for an area. */
  readonly centre: LatLon;

  constructor(size: { stopCount: number; maxStops: number; centre: LatLon; isArea: boolean }) {
    const [count, limit] = [size.stopCount, size.maxStops].map((number) => number.toLocaleString('en'));
    const [subject, remedy] = size.isArea ? ['area', 'Keep a smaller area'] : ['feed', 'Keep only an area of it'];
    super(`This ${subject} has ${count} stops, and the limit for a phone is ${limit}. ${remedy}.`);
    [this.stopCount, this.maxStops, this.centre] = [size.stopCount, size.maxStops, size.centre];
  }
}
