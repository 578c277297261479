import type { ServiceDate } from '../../../gtfs/types.ts';
import { formatBytes, printWarning } from '../output/index.ts';
import type { LoadedFeed } from './load.ts';

export const isoDate = (date: ServiceDate): string => date.replace(/(\d{4})(\d\d)(\d\d)/, '$1-$2-$3');
const count = (total: number, noun: string): string => `${total.toLocaleString('en')} ${noun}${total === 1 ? '' : 's'}`;

export function describeFeed({ timetable, bytes }: LoadedFeed): string {
  const { name, counts, firstDate, lastDate, isSample } = timetable.info();
  const dates = isSample ? 'a sample, not for travel' : `${isoDate(firstDate)} to ${isoDate(lastDate)}`;
  const contents = [count(counts.routes, 'route'), count(counts.stops, 'stop'), count(counts.trips, 'trip')];
  return `${name}: ${contents.join(', ')}; ${dates}; ${formatBytes(bytes.length)}`;
}

/** A sentence, if the timetable's last day has passed. */
export function expiryOf({ timetable }: LoadedFeed, now = Date.now()): string | null {
  const lastDay = isoDate(timetable.info().lastDate);
  // Two days after its start in UTC, the last day is over in every time zone.
  return now > Date.parse(lastDay) + 2 * 86_400_000 ? `This timetable ended on ${lastDay}.` : null;
}

export function warnIfExpired(feed: LoadedFeed): void {
  const expiry = expiryOf(feed);
  if (expiry) printWarning(`${expiry} Riders will be told that it is out of date.`);
}
