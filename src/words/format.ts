import { computed, signal } from '@preact/signals';
import { DAY_MS, dayNumber, localDay, MINUTE_MS, wallClock } from '../../gtfs/clock.ts';
import type { Instant, ServiceDate, Stop, Zone } from '../../gtfs/types.ts';
import { settings } from '../settings.ts';
import { language, firstWords } from './first.ts';

const METRES_PER_FOOT = 0.3048;
const METRES_PER_MILE = 1609.344;
const MILE_REGIONS = ['US', 'GB', 'LR', 'MM'];

function deviceLocale(): Intl.Locale {
  try {
    return new Intl.Locale(navigator.language).maximize();
  } catch {
    // Some systems report a tag such as "en-US@posix".
    return new Intl.Locale('en-CA');
  }
}

/** The rider's own locale; or, where they chose another language in settings, that language in their region. */
const locale = computed((): string => {
  const { language: deviceLanguage, region } = deviceLocale();
  return `${settings.value.language === 'auto' ? deviceLanguage : language.value}${region ? `-${region}` : ''}`;
});

const usesMiles = computed(() =>
  settings.value.units === 'auto'
    ? MILE_REGIONS.includes(deviceLocale().region ?? '')
    : settings.value.units === 'imperial',
);

/** Formatters are slow to make, and each is made only once something needs it. */
function dateFormat(options: Intl.DateTimeFormatOptions): (date: Date | number) => string {
  const format = computed(() => new Intl.DateTimeFormat(locale.value, { ...options, timeZone: 'UTC' }));
  return (date) => format.value.format(date);
}

function unitFormat(unit: string, maximumFractionDigits: number): (amount: number) => string {
  const format = computed(() => new Intl.NumberFormat(locale.value, { style: 'unit', unit, maximumFractionDigits }));
  return (amount) => format.value.format(amount);
}

const asTime = dateFormat({ timeStyle: 'short' });
const asWeekday = dateFormat({ weekday: 'short', month: 'short', day: 'numeric' });
const asDate = { medium: dateFormat({ dateStyle: 'medium' }), full: dateFormat({ dateStyle: 'full' }) };
const [metres, kilometres] = [unitFormat('meter', 0), unitFormat('kilometer', 1)];
const [feet, miles] = [unitFormat('foot', 0), unitFormat('mile', 1)];
const [kilobytes, megabytes] = [unitFormat('kilobyte', 0), unitFormat('megabyte', 1)];

/** Set by whatever opens a timetable. */
export const cityZone = signal<Zone | null>(null);

/** The city's own zone, whatever the phone is set to. The phone's stands in while no timetable is open. */
function usualZone(): Zone {
  return cityZone.value ?? { name: '', offsetsMin: [-new Date().getTimezoneOffset()], changes: [] };
}

/** Also set by whatever opens a timetable. */
export const cityStopZones = signal<Zone[] | undefined>(undefined);

/** Undefined for a stop on the city's clock. */
export function stopZone(place: Pick<Stop, 'zoneName'> | undefined, zones = cityStopZones.value): Zone | undefined {
  return zones?.find(({ name }) => name === place?.zoneName);
}

export function clockTime(instant: Instant, zone = usualZone()): string {
  // "8:42 a.m." and "08 h 42" must not break across lines.
  return asTime(wallClock(zone, instant)).replaceAll(' ', '\u00a0');
}

/** Null for today. */
export function dayName(instant: Instant, now: Instant, zone = usualZone()): string | null {
  const daysAhead = localDay(zone, instant) - localDay(zone, now);
  if (daysAhead === 0) return null;
  return daysAhead === 1 ? firstWords.value.time.tomorrow : asWeekday(wallClock(zone, instant));
}

export function calendarDate(date: ServiceDate, style: keyof typeof asDate = 'medium'): string {
  return asDate[style](dayNumber(date) * DAY_MS);
}

/** Rounded down, so that a rider is never promised time that they do not have. */
export function minutesUntil(instant: Instant, now: Instant): number {
  return Math.max(0, Math.floor((instant - now) / MINUTE_MS));
}

export function distance(lengthM: number): string {
  const toTens = (amount: number): number => Math.round(amount / 10) * 10;
  if (usesMiles.value)
    return lengthM < 300 ? feet(toTens(lengthM / METRES_PER_FOOT)) : miles(lengthM / METRES_PER_MILE);
  return lengthM < 995 ? metres(toTens(lengthM)) : kilometres(lengthM / 1000);
}

export function fileSize(sizeBytes: number): string {
  return sizeBytes < 1e6 ? kilobytes(Math.max(1, sizeBytes / 1e3)) : megabytes(sizeBytes / 1e6);
}

export function joinDetails(...details: (string | false | null | undefined)[]): string {
  return details.filter(Boolean).join(' · ');
}

/** What tells a stop from others of its name. */
export function stopSide(stop: Pick<Stop, 'direction'> & Partial<Stop>): string | null {
  const { bound, station } = firstWords.value.sides;
  if (stop.isStation) return station;
  return stop.direction && bound[stop.direction];
}

/** The first formatter that a page makes takes far longer than the rest. */
export function prepareFormats(): void {
  distance(0);
}
