import type { ServiceRecord, TimetableReader } from '../format/records.ts';
import { runsOn, weekdayOf } from '../format/services.ts';
import { lazy } from '../memo.ts';
import { ordinaryWeek } from './ordinary-week.ts';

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
  readonly lastDay = lazy((): number =>
    this.reader
      .services()
      .filter((service) => service.runCount > 0 && service.weekdays !== 0)
      .reduce((last, service) => Math.max(last, service.lastDay), this.reader.feed().lastDay),
  );

  private readonly standIns = lazy(() => {
    const { firstDay, lastDay } = this.reader.feed();
    return ordinaryWeek(this.reader.services(), firstDay, lastDay);
  });

  /** The day whose timetable holds: the day itself, unless it is past the last. */
  runsAs(day: number): number {
    return day <= this.lastDay() ? day : (this.standIns()[weekdayOf(day)] ?? day);
  }

  servicesOn(day: number): Uint8Array {
    return this.reader.servicesOn(this.runsAs(day));
  }

  /** The first day from `fromDay` on when any of these services runs, or null if none does again. */
  nextDay(services: readonly number[], fromDay: number): number | null {
    const records = this.reader.services();
    const published = services.reduce((day, index) => Math.min(day, nextRunningDay(records[index], fromDay)), Infinity);
    if (published !== Infinity) return published;
    const firstExpired = Math.max(fromDay, this.lastDay() + 1);
    for (let day = firstExpired; day < firstExpired + 7; day++) {
      const running = this.servicesOn(day);
      if (services.some((index) => running[index])) return day;
    }
    return null;
  }
}
