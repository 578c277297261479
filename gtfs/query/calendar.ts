import type { ServiceRecord, TimetableReader } from '../format/records.ts';
import { runsOn, weekdayOf } from '../format/services.ts';
import { lazy, memo } from '../memo.ts';
import { ordinaryWeek } from './ordinary-week.ts';
import { lastDayBeforeRemnant } from './service-levels.ts';

function nextRunningDay(service: ServiceRecord, fromDay: number): number {
  const added = service.addedDays.find((day) => day >= fromDay) ?? Infinity;
  const lastDay = service.weekdays === 0 ? -Infinity : Math.min(service.lastDay, added);
  for (let day = Math.max(fromDay, service.firstDay); day <= lastDay; day++) {
    if (runsOn(service, day)) return day;
  }
  return added;
}

/** Which services run on a day, also once the feed has run out. Days are day numbers. */
export class ServiceCalendar {
  private readonly reader: TimetableReader;

  constructor(reader: TimetableReader) {
    this.reader = reader;
  }

  /** The last day that the feed speaks for. It may say that nothing runs on it, as on a holiday. */
  private readonly lastPublishedDay = lazy((): number =>
    this.reader
      .services()
      .filter((service) => service.runCount > 0 && service.weekdays !== 0)
      .reduce((last, service) => Math.max(last, service.lastDay), this.reader.feed().lastDay),
  );

  /** After this the timetable is out of date. */
  readonly lastDay = lazy((): number => {
    const { firstDay, lastDay } = this.reader.feed();
    return lastDayBeforeRemnant(this.reader.services(), firstDay, lastDay) ?? this.lastPublishedDay();
  });

  private readonly standIns = lazy(() => {
    const { firstDay, lastDay } = this.reader.feed();
    return ordinaryWeek(this.reader.services(), firstDay, lastDay);
  });

  /** The day whose timetable holds: the day itself, unless it is past the last. */
  runsAs(day: number): number {
    return day <= this.lastDay() ? day : (this.standIns()[weekdayOf(day)] ?? day);
  }

  /** By service index, 1 where it runs. What the feed still has for an out-of-date day runs beside the stand-in. */
  readonly servicesOn = memo((day: number): Uint8Array => {
    const published = this.reader.servicesOn(day);
    return this.reader.servicesOn(this.runsAs(day)).map((runs, index) => runs | published[index]);
  });

  /** The first day from `fromDay` on when any of these services runs, or null if none does again. */
  nextDay(services: readonly number[], fromDay: number): number | null {
    const records = this.reader.services();
    const published = services.reduce((day, index) => Math.min(day, nextRunningDay(records[index], fromDay)), Infinity);
    const firstExpired = Math.max(fromDay, this.lastDay() + 1);
    for (let day = firstExpired; day < Math.min(published, firstExpired + 7); day++) {
      const running = this.servicesOn(day);
      if (services.some((index) => running[index])) return day;
    }
    return published === Infinity ? null : published;
  }
}
