import * as v from 'valibot';
import { NewerFormatError, upgrade } from '../../../gtfs/migrations.ts';
import type { RideRecord } from '../../../src/ride/record.ts';
import { RECORD_MIGRATIONS } from '../../../src/ride/stored.ts';
import { Refusal } from '../output/index.ts';
import { count, instant, latitude, longitude, number, parse, truthEntries } from './schema.ts';
import type { Truth } from './score.ts';

const point = v.looseObject({ lat: latitude, lon: longitude });
const course = v.looseObject({
  parts: v.pipe(v.array(v.looseObject({ trip: v.looseObject({}), route: v.looseObject({}) })), v.nonEmpty('is empty')),
  calls: v.array(v.looseObject({ stop: point, arrival: instant, departure: instant, alongM: number })),
  line: v.array(point),
});
const otherRun = v.object({ departure: instant, arrival: instant });
const branch = v.looseObject({
  route: v.looseObject({}),
  partsAtM: number,
  onward: v.nullable(course),
  terminus: v.nullable(point),
});
const leg = v.variant('kind', [
  v.looseObject({
    kind: v.literal('trip'),
    course,
    fromIndex: count,
    toIndex: count,
    changeS: v.optional(number),
    otherRuns: v.optional(v.array(otherRun)),
    branches: v.optional(v.array(branch)),
  }),
  v.object({
    kind: v.literal('onboard'),
    destination: point,
    candidates: v.array(v.object({ course, toIndex: count })),
  }),
  v.object({ kind: v.literal('stop'), destination: point }),
]);
const lead = v.looseObject({ kind: v.picklist(['time', 'stops', 'distance']) });
const live = v.looseObject({ calls: v.array(v.looseObject({})) });
// A fix is not checked further: a record must also show what the ride made of a phone's nonsense.
const event = v.variant('kind', [
  v.looseObject({ kind: v.literal('fix'), fix: v.looseObject({}), receivedAt: v.optional(number) }),
  v.object({ kind: v.picklist(['tick', 'confirm-bus', 'still-waiting', 'awake']), now: number }),
  v.object({
    kind: v.literal('stop-alarm'),
    now: number,
    waitsToGetOff: v.optional(v.boolean('must be true or false')),
  }),
  v.object({ kind: v.literal('clock-jump'), now: number, jumpMs: number, isSure: v.boolean('must be true or false') }),
  v.object({ kind: v.literal('on-board'), now: number, stopId: v.optional(v.string('must be text')) }),
  v.object({ kind: v.literal('live'), now: number, tripId: v.string(), live: v.nullable(live) }),
  v.object({ kind: v.literal('set-lead'), now: number, lead }),
  v.object({ kind: v.literal('set-destination'), now: number, toIndex: number }),
  v.object({ kind: v.literal('add-leg'), now: number, leg }),
  v.object({ kind: v.literal('replace-legs'), now: number, legIndex: count, legs: v.array(leg) }),
]);
const recordSchema = v.object({
  id: v.string('must be text'),
  start: instant,
  plan: v.object({ legs: v.array(leg), lead }),
  events: v.array(event),
  ...truthEntries,
});

export function isRecord(value: unknown): value is { record: unknown } {
  return typeof value === 'object' && value !== null && 'record' in value;
}

/** Reads a ride that the app saved, in this release or an earlier one. */
export function parseRecord(value: { record: unknown }): { record: RideRecord; truth: Truth } {
  const record = upgraded(value);
  const { arrival, atPrevious } = parse(recordSchema, record);
  return { record, truth: { arrival, atPrevious } };
}

function upgraded(value: { record: unknown }): RideRecord {
  try {
    return upgrade(RECORD_MIGRATIONS, value.record, value);
  } catch (error) {
    if (error instanceof NewerFormatError) {
      throw new Refusal(`This record is of version ${String(value.record)}. Update time-your-trip to read it.`);
    }
    if (error instanceof RangeError) throw new Refusal('"record" is not a known version.');
    // A migration trips on a damaged record, and the schema can name the field.
    parse(recordSchema, value);
    throw error;
  }
}
