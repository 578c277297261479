// Times on a timetable whose stops keep different clocks.
import type { Instant, Stop, Zone } from '../../gtfs/types.ts';
import { clockTime, stopZone } from './format.ts';
import { words } from './index.ts';

/** "Vancouver time". Not "PST", since the phone's own rules may be old. */
export function zoneText(zone: Zone | null | undefined): string | null {
  if (!zone) return null;
  return words.value.stop.zone(zone.name.slice(zone.name.lastIndexOf('/') + 1).replaceAll('_', ' '));
}

/** A time that stands alone, so it names a zone that is not the city's. */
export function timeIn(at: Instant, zone: Zone | undefined, cityZone?: Zone): string {
  return zone ? `${clockTime(at, zone)} (${zoneText(zone)})` : clockTime(at, cityZone);
}

export const timeAt = (at: Instant, stop: Pick<Stop, 'zoneName'> | undefined): string => timeIn(at, stopZone(stop));
