import moment from 'moment-timezone';
import { DAY_MS } from '../clock.ts';
import type { FeedRecord, StopZoneRecord } from '../format/records.ts';
import { addTo } from '../lists.ts';
import type { StopId, Zone } from '../types.ts';

const YEAR_MS = 366 * DAY_MS;
/** An expired timetable keeps working, so its offsets run on: by this much, and within these years. */
const YEARS_AFTER = 25;
const [UNTIL_AT_LEAST, UNTIL_AT_MOST] = [Date.UTC(2060, 0), Date.UTC(2125, 0)];

/** The name as the tz database spells it, or null. */
export function zoneNamed(name: string): string | null {
  const spelled = name.normalize('NFKC').replaceAll(' ', '_');
  // The library looks names up in a plain object.
  return spelled.toLowerCase() in Object.prototype ? null : (moment.tz.zone(spelled)?.name ?? null);
}

/** Leaves out a zone that is the agency's under another name. */
export function stopZonesOf(
  zoneNames: ReadonlyMap<StopId, string>,
  { zone: agencyZone, firstDay, lastDay }: FeedRecord,
): StopZoneRecord[] | undefined {
  const byName = new Map<string, StopId[]>();
  for (const [id, name] of zoneNames) addTo(byName, name, id);
  const rulesOf = ({ offsetsMin, changes }: Zone): string => JSON.stringify([offsetsMin, changes]);
  const records = [...byName]
    .map(([name, stopIds]) => ({ zone: zoneFor(name, firstDay, lastDay), stopIds }))
    .filter(({ zone }) => rulesOf(zone) !== rulesOf(agencyZone));
  return records.length > 0 ? records : undefined;
}

export function zoneFor(name: string, firstDay: number, lastDay: number): Zone {
  const rules = moment.tz.zone(name);
  if (!rules) throw new Error(`No rules for the time zone ${name}.`);
  const from = firstDay * DAY_MS - 2 * YEAR_MS;
  const until = Math.min(UNTIL_AT_MOST, Math.max(UNTIL_AT_LEAST, lastDay * DAY_MS + YEARS_AFTER * YEAR_MS));
  const zone: Zone = { name, offsetsMin: [], changes: [] };
  rules.untils.forEach((end, period) => {
    const start = rules.untils[period - 1] ?? -Infinity;
    const offsetMin = 0 - rules.offsets[period];
    if (end <= from || start > Math.max(from, until) || offsetMin === zone.offsetsMin.at(-1)) return;
    if (zone.offsetsMin.length > 0) zone.changes.push(start);
    zone.offsetsMin.push(offsetMin);
  });
  return zone;
}
