/** A feed or timetable that cannot be used. The message names the cause, and is fit to show as it is. */
export class FeedError extends Error {
  override name = 'FeedError';
}
