// What `departures` and `plan` make of the time that they are asked about.
import { InvalidArgumentError } from 'commander';
import { HOUR_MS, localDate } from '../../../gtfs/clock.ts';
import type { Snapshot } from '../../../gtfs/live/snapshot.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Instant, TimetableInfo } from '../../../gtfs/types.ts';
import { isoDate } from '../feed/describe.ts';
import { printWarning } from '../output/index.ts';
import { parseIsoTime, type WrittenTime } from './instant.ts';
import type { Window } from './list.ts';
import { localTime } from './print.ts';

export function parseAt(text: string): WrittenTime {
  const time = parseIsoTime(text);
  if (time) return time;
  throw new InvalidArgumentError('Give a date and time in ISO 8601, such as 2026-03-18T08:07:00-07:00.');
}

export function warnOfDates({ zone, firstDate, lastDate }: TimetableInfo, { from, until, asPublished }: Window): void {
  if (localDate(zone, until) > lastDate) {
    const later = asPublished
      ? 'Add --ordinary-week to fill later days from its last ordinary week, as the app does.'
      : 'Later days run as in its last ordinary week.';
    printWarning(`The timetable is out of date after ${isoDate(lastDate)}. ${later}`);
  } else if (localDate(zone, from) < firstDate) {
    printWarning(`The timetable does not start until ${isoDate(firstDate)}.`);
  }
}

export function warnOfSnapshot(file: string, snapshot: Snapshot, timetable: Timetable, from: Instant): void {
  const { zone } = timetable.info();
  const { madeAt, updates, extraUpdates, modifications, alerts } = snapshot;
  const hasNews =
    [updates, extraUpdates, modifications].some((list) => list.length > 0) ||
    alerts.some(({ effect }) => effect === 'noService');
  if (!hasNews) printWarning(`${file} has no trip updates.`);
  else if (Math.abs(from - madeAt) > 3 * HOUR_MS) {
    printWarning(
      `${file} was made at ${localTime(zone, madeAt)}, far from the time asked about. Choose that with --at.`,
    );
  }
}
