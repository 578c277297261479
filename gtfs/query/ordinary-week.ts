import type { ServiceRecord } from '../format/records.ts';
import { weekdayOf } from '../format/services.ts';
import { dailySums, weeklyTotals } from './service-levels.ts';

const WEEKS_COMPARED = 13;
/** A week with no more than this share of the busiest week's runs is a tail, left by one long-lived service. */
const THIN_SHARE = 0.5;
/** A day with less than this share of its weekday's usual runs may be a holiday. */
const FULL_SHARE = 0.9;
/** Christmas and New Year share a weekday, so seeing the same services twice does not make them ordinary. */
const SETTLED_WEEKS = 3;

/** Scattered, so that different sets of services have different sums. */
function fingerprint({ index }: ServiceRecord): number {
  const mixed = Math.imul(index + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
}

/** The last weeks that are not thin, latest first, each as the offsets of its days. */
function lastFullWeeks(runs: Float64Array): number[][] {
  const { totals, busiest } = weeklyTotals(runs);
  const weeksBack = [...totals.keys()].filter((week) => totals[week] > busiest * THIN_SHARE).slice(0, WEEKS_COMPARED);
  return weeksBack.map((week) =>
    [0, 1, 2, 3, 4, 5, 6].map((daysBack) => runs.length - 1 - week * 7 - daysBack).filter((day) => day >= 0),
  );
}

/** For each weekday from Monday, the feed's last ordinary day. Null where the feed is too short to have one. */
export function ordinaryWeek(allServices: ServiceRecord[], firstDay: number, lastDay: number): (number | null)[] {
  const services = allServices.filter((service) => service.runCount > 0);
  const runs = dailySums(services, firstDay, lastDay, (service) => service.runCount);
  const prints = dailySums(services, firstDay, lastDay, fingerprint);
  const exceptions = new Set(services.flatMap((service) => [...service.addedDays, ...service.removedDays]));
  const recentDays = lastFullWeeks(runs).flat();

  return [0, 1, 2, 3, 4, 5, 6].map((weekday) => {
    const days = recentDays.filter((day) => weekdayOf(firstDay + day) === weekday);
    if (days.length === 0) return null;
    const usualRuns = days.map((day) => runs[day]).sort((a, b) => a - b)[days.length >> 1];
    const isFull = (day: number): boolean => runs[day] >= usualRuns * FULL_SHARE;
    const isOrdinary = (day: number): boolean => {
      const weeksAlike = days.filter((other) => prints[other] === prints[day]).length;
      return weeksAlike >= SETTLED_WEEKS || (isFull(day) && (weeksAlike > 1 || !exceptions.has(firstDay + day)));
    };
    return firstDay + (days.find(isOrdinary) ?? days.find(isFull) ?? days[0]);
  });
}
