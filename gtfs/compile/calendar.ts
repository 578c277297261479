import { FeedError } from '../errors.ts';
import { runsOn, runsWeekly, type ServiceDays } from '../format/services.ts';
import { compareIds } from '../format/trip-ids.ts';
import { readDate, type DateReadings } from '../read/dates.ts';
import type { Feed } from '../read/feed.ts';
import { BLANK, type Row } from '../read/row.ts';
import { printable, type Warnings } from '../read/warnings.ts';
import { indexIds, sortById, UNKNOWN, type Identified } from './ids.ts';

export type Service = ServiceDays & { id: string };

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;
const CALENDAR_COLUMNS = ['service_id', ...WEEKDAYS, 'start_date', 'end_date'] as const;
const DATES_COLUMNS = ['service_id', 'date', 'exception_type'] as const;
const CALENDAR = {
  file: 'calendar.txt',
  columns: CALENDAR_COLUMNS,
  required: CALENDAR_COLUMNS,
  need: 'optional',
} as const;
const DATES = {
  file: 'calendar_dates.txt',
  columns: DATES_COLUMNS,
  required: DATES_COLUMNS,
  need: 'optional',
} as const;

const [ADDED, REMOVED] = [1, 2];
const MAX_LISTED_DAYS = 3660;
const NOT_A_DATE = 'is not a date such as 20260318';

/** In the order of their ids. */
export async function readServices(feed: Feed): Promise<Service[]> {
  if (!feed.has('calendar.txt') && !feed.has('calendar_dates.txt')) {
    throw new FeedError('The feed has neither calendar.txt nor calendar_dates.txt, so it does not say when trips run.');
  }
  const order = await findDateOrder(feed);
  const dayIn = (row: Row, column: number): (() => number) => row.repeating(column, (text) => readDate(text)[order]);

  const unsorted: (Identified & Service)[] = [];
  await feed.read(CALENDAR, (columns, row) => {
    const [startDay, endDay] = [dayIn(row, columns.start_date), dayIn(row, columns.end_date)];
    return () => {
      const [id, firstDay, lastDay] = [row.text(columns.service_id), startDay(), endDay()];
      const unreadable = WEEKDAYS.find((name) => !(row.whole(columns[name]) <= 1));
      if (!id) return row.reject(columns.service_id, 'is blank');
      if (Number.isNaN(firstDay)) return row.reject(columns.start_date, NOT_A_DATE);
      if (Number.isNaN(lastDay)) return row.reject(columns.end_date, NOT_A_DATE);
      if (lastDay < firstDay) return row.reject(columns.end_date, 'is before start_date');
      if (unreadable) return row.reject(columns[unreadable], 'is not 0 or 1');
      const blank = WEEKDAYS.find((name) => row.whole(columns[name]) === BLANK);
      if (blank) row.warn('a weekday is blank, so the service is taken not to run on it', blank);
      const weekdays = WEEKDAYS.reduce((bits, name, bit) => bits | (Number(row.whole(columns[name]) === 1) << bit), 0);
      unsorted.push({ id, line: row.line, firstDay, lastDay, weekdays, addedDays: [], removedDays: [] });
    };
  });
  const weekly = sortById(joinRanges(unsorted, feed.warnings), 'calendar.txt', feed.warnings);

  const findWeekly = indexIds(weekly);
  const byDatesAlone = new Map<string, Service>();
  const serviceFor = (id: string): Service => {
    const index = findWeekly(id);
    if (index !== UNKNOWN) return weekly[index];
    const service = byDatesAlone.get(id) ?? {
      id,
      firstDay: 0,
      lastDay: 0,
      weekdays: 0,
      addedDays: [],
      removedDays: [],
    };
    byDatesAlone.set(id, service);
    return service;
  };
  await feed.read(DATES, (columns, row) => {
    const [readId, readDay] = [row.repeating(columns.service_id, (id) => id), dayIn(row, columns.date)];
    return () => {
      const [id, day, type] = [readId(), readDay(), row.whole(columns.exception_type)];
      if (!id) return row.reject(columns.service_id, 'is blank');
      if (Number.isNaN(day)) return row.reject(columns.date, NOT_A_DATE);
      if (type !== ADDED && type !== REMOVED) return row.reject(columns.exception_type, 'is not 1 or 2');
      serviceFor(id)[type === ADDED ? 'addedDays' : 'removedDays'].push(day);
    };
  });
  const services = [...weekly, ...byDatesAlone.values()];
  if (services.length === 0) throw feed.nothingUsable(feed.has('calendar.txt') ? 'calendar.txt' : 'calendar_dates.txt');
  return services.map(keepingRealExceptions).sort((a, b) => compareIds(a.id, b.id));
}

/** Some feeds give a service a row for each season. The last stays a rule, and the days of the others are listed. */
function joinRanges(rows: (Identified & Service)[], warnings: Warnings): (Identified & Service)[] {
  const latest = new Map<string, { service: Service; firstDay: number }>();
  return rows
    .toSorted((a, b) => b.lastDay - a.lastDay || a.firstDay - b.firstDay || a.weekdays - b.weekdays)
    .filter((row) => {
      const later = latest.get(row.id);
      if (!later) latest.set(row.id, { service: row, firstDay: row.firstDay });
      if (!later || row.lastDay >= later.firstDay) return true;
      warnings.add('calendar.txt', row.line, 'the service has another range of dates, so it runs in both', row.id);
      for (let day = Math.max(row.firstDay, row.lastDay - MAX_LISTED_DAYS); day <= row.lastDay; day++) {
        if (runsWeekly(row, day)) later.service.addedDays.push(day);
      }
      later.firstDay = row.firstDay;
      return false;
    });
}

/** A day that is both added and removed does not run: better no bus shown than one that never comes. */
function keepingRealExceptions(service: Service): Service {
  const removed = new Set(service.removedDays);
  const inOrder = (days: Iterable<number>): number[] => [...days].sort((a, b) => a - b);
  return {
    ...service,
    addedDays: inOrder(new Set(service.addedDays)).filter((day) => !runsWeekly(service, day) && !removed.has(day)),
    removedDays: inOrder(removed).filter((day) => runsWeekly(service, day)),
  };
}

/** Whether 01/02/2026 is in February or January. A date such as 25/12/2026 in either file settles it. */
async function findDateOrder(feed: Feed): Promise<keyof DateReadings> {
  const proven = new Set<keyof DateReadings>();
  let doubt = '';
  const watch = (row: Row, columns: number[]): (() => void) => {
    const readers = columns.map((column) =>
      row.repeating(column, (text) => {
        const { dayFirst, monthFirst } = readDate(text);
        if (Number.isNaN(dayFirst) !== Number.isNaN(monthFirst)) proven.add(dayFirst ? 'dayFirst' : 'monthFirst');
        else if (!Object.is(dayFirst, monthFirst)) {
          doubt ||= `${row.file} line ${row.line}: ${row.names[column]} "${printable(text)}"`;
        }
      }),
    );
    return () => readers.forEach((read) => read());
  };
  await feed.preview(CALENDAR, (columns, row) => watch(row, [columns.start_date, columns.end_date]));
  await feed.preview(DATES, (columns, row) => watch(row, [columns.date]));
  if (doubt && proven.size !== 1) {
    throw new FeedError(
      `${doubt} is ambiguous: either the day or the month could come first. Write dates as YYYYMMDD.`,
    );
  }
  return proven.has('monthFirst') ? 'monthFirst' : 'dayFirst';
}

/** The first and last days on which it runs. Empty if it never does. */
export function endDays(service: ServiceDays): number[] {
  const { firstDay, lastDay, weekdays, addedDays } = service;
  const days = addedDays.length ? [addedDays[0], addedDays[addedDays.length - 1]] : [];
  if (weekdays === 0) return days;
  let [first, last] = [firstDay, lastDay];
  while (first <= last && !runsOn(service, first)) first++;
  while (last > first && !runsOn(service, last)) last--;
  return first <= last ? [...days, first, last] : days;
}
