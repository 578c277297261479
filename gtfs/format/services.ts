import type { ServiceRecord } from './records.ts';
import { lastAtMost } from './trip-ids.ts';

export type ServiceDays = Omit<ServiceRecord, 'index' | 'runCount'>;

/** 0 is Monday. Day 0 was a Thursday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function runsWeekly(service: ServiceDays, day: number): boolean {
  return day >= service.firstDay && day <= service.lastDay && ((service.weekdays >> weekdayOf(day)) & 1) === 1;
}

export function runsOn(service: ServiceDays, day: number): boolean {
  return runsWeekly(service, day) ? !holds(service.removedDays, day) : holds(service.addedDays, day);
}

function holds(days: readonly number[], day: number): boolean {
  return days[lastAtMost(days.length, (index) => days[index], day)] === day;
}
