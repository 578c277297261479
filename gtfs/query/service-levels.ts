import type { ServiceRecord } from '../format/records.ts';
import { runsWeekly } from '../format/services.ts';

/** Weeks with no more than this share of the busiest week's runs are what is left of a timetable that has ended. */
const REMNANT_SHARE = 0.1;
const MIN_REMNANT_WEEKS = 2;
/** Some calendars run to the year 9999. */
const MAX_DAYS = 200 * 365;

/** Sums a value over the services that run, for each day from `firstDay`, without visiting each service's days. */
export function dailySums(
  services: ServiceRecord[],
  firstDay: number,
  feedLastDay: number,
  valueOf: (service: ServiceRecord) => number,
): Float64Array {
  const lastDay = Math.min(feedLastDay, firstDay + MAX_DAYS);
  const sums = new Float64Array(lastDay - firstDay + 1);
  const add = (day: number, value: number): void => {
    if (day >= firstDay && day <= lastDay) sums[day - firstDay] += value;
  };
  for (const service of services) {
    const from = Math.max(firstDay, service.firstDay);
    for (let day = from; day < from + 7; day++) {
      if (!runsWeekly(service, day)) continue;
      add(day, valueOf(service));
      add(day + 7 * (Math.floor((service.lastDay - day) / 7) + 1), -valueOf(service));
    }
  }
  for (let index = 7; index < sums.length; index++) sums[index] += sums[index - 7];
  for (const service of services) {
    for (const day of service.addedDays) add(day, valueOf(service));
    for (const day of service.removedDays) add(day, -valueOf(service));
  }
  return sums;
}

/** The runs of each week, counting back from the last day. */
export function weeklyTotals(dailyRuns: Float64Array): { totals: Float64Array; busiest: number } {
  const totals = new Float64Array(Math.ceil(dailyRuns.length / 7));
  for (let day = 0; day < dailyRuns.length; day++)
    totals[Math.floor((dailyRuns.length - 1 - day) / 7)] += dailyRuns[day];
  return { totals, busiest: totals.reduce((most, total) => Math.max(most, total), 0) };
}

/** The last day of real service, where only a shuttle or a special outlives it by weeks. Else null. */
export function lastDayBeforeRemnant(services: ServiceRecord[], firstDay: number, lastDay: number): number | null {
  const runs = dailySums(services, firstDay, lastDay, (service) => service.runCount);
  const { totals, busiest } = weeklyTotals(runs);
  const remnantWeeks = totals.findIndex((total) => total > busiest * REMNANT_SHARE);
  if (remnantWeeks < MIN_REMNANT_WEEKS) return null;
  const remnantRuns = runs.subarray(-7 * remnantWeeks).reduce((most, count) => Math.max(most, count), 0);
  const last = runs.findLastIndex((count) => count > remnantRuns);
  return last < 0 ? null : firstDay + last;
}
