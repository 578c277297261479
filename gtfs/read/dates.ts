import { DAY_MS } from '../clock.ts';
import { parseWhole, toAscii } from './numbers.ts';

/** The day number that a date means if its day comes first, and if its month does. NaN where it means none. */
export interface DateReadings {
  dayFirst: number;
  monthFirst: number;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const SPREADSHEET_DAY_OF_1970 = 25_569;
const TIME_OF_DAY = /[T ]\d{1,2}:\d\d.*$/;

/** The two readings differ only for a date such as 01/02/2026. */
export function readDate(text: string): DateReadings {
  const date = toAscii(text).replace(TIME_OF_DAY, '');
  const yearLast = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/.exec(date);
  if (!yearLast) {
    const day = readPlainDate(date);
    return { dayFirst: day, monthFirst: day };
  }
  const [first, second, year] = [yearLast[1], yearLast[3], yearLast[4]].map(Number);
  const dayFirst = dayOf(year, second, first);
  // Those who write dates with points put the day first.
  return { dayFirst, monthFirst: yearLast[2] === '.' ? dayFirst : dayOf(year, first, second) };
}

function readPlainDate(date: string): number {
  const yearFirst = /^(\d{4})[-/. 年](\d{1,2})[-/. 月](\d{1,2})日?$/.exec(date);
  if (yearFirst) return dayOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));

  const named =
    /^(?<day>\d{1,2})\.?[- ]?(?<month>[a-z]{3,9})\.?[-, ]*(?<year>\d{4})$/i.exec(date) ??
    /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2}),? (?<year>\d{4})$/i.exec(date);
  if (named?.groups) {
    const { year, month, day } = named.groups;
    return dayOf(Number(year), MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1, Number(day));
  }
  const number = parseWhole(date, true);
  if (number >= 30_000 && number < 80_000) return number - SPREADSHEET_DAY_OF_1970;
  return dayOf(Math.floor(number / 10_000), Math.floor(number / 100) % 100, number % 100);
}

function dayOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1900 && year <= 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS : NaN;
}
