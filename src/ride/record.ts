import type { Instant } from '../../gtfs/types.ts';
import { RECORD_MIGRATIONS } from './stored.ts';
import type { RideEvent, RidePlan } from './types.ts';

export const RECORD_FORMAT_VERSION = RECORD_MIGRATIONS.length + 1;

/** Everything that a ride was given, so that it can be run again with no timetable. */
export interface RideRecord {
  record: number;
  id: string;
  start: Instant;
  plan: RidePlan;
  events: RideEvent[];
}

/** One line for `replay`. `plan` is the one that the ride started with, and `events` are all that it was stepped with. */
export function rideRecord(plan: RidePlan, startedAt: Instant, events: RideEvent[]): string {
  const record: RideRecord = { record: RECORD_FORMAT_VERSION, id: `ride-${startedAt}`, start: startedAt, plan, events };
  return `${JSON.stringify(record)}\n`;
}
