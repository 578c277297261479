import * as v from 'valibot';
import { Refusal } from '../output/index.ts';

/** Times in seconds fall below this, so the wrong unit is noticed. */
const EARLIEST_INSTANT = 1e11;

export const number = v.pipe(v.number('must be a number'), v.finite('must be a finite number'));
export const instant = v.pipe(number, v.minValue(EARLIEST_INSTANT, 'must be in epoch milliseconds'));
export const latitude = v.pipe(
  number,
  v.check((degrees) => Math.abs(degrees) <= 90, 'must be a latitude'),
);
export const longitude = v.pipe(
  number,
  v.check((degrees) => Math.abs(degrees) <= 180, 'must be a longitude'),
);
export const count = v.pipe(number, v.integer('must be a whole number'), v.minValue(0, 'must not be negative'));

const amount = v.pipe(number, v.minValue(0, 'must not be negative'));
const name = v.pipe(v.union([v.string(), v.number()], 'must be text'), v.transform(String));
const list = <Item extends v.GenericSchema>(item: Item): v.ArraySchema<Item, string> => v.array(item, 'must be a list');

const leg = v.object(
  {
    trip: v.optional(name),
    date: v.optional(
      v.pipe(name, v.regex(/^\d{4}(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/, 'must be a day, as YYYYMMDD')),
    ),
    from: v.optional(count),
    to: v.optional(count),
    toTrip: v.optional(name),
    startS: v.optional(count),
    route: v.optional(name),
    stop: v.optional(v.union([name, v.strictTuple([latitude, longitude])], 'must be a stop_id or [lat, lon]')),
  },
  'must be an object',
);

const prediction = v.object(
  {
    at: instant,
    madeAt: v.optional(instant),
    delay: v.optional(number),
    skipped: v.optional(list(count), []),
    cancelled: v.optional(v.boolean('must be true or false'), false),
    dropped: v.optional(v.boolean('must be true or false'), false),
    vehicle: v.optional(v.tuple([latitude, longitude], 'must be [lat, lon]')),
  },
  'must be an object',
);

const fix = v.tuple(
  [instant, latitude, longitude, amount, v.nullish(number, null)],
  'must be [time, lat, lon, accuracy, speed]',
);
const button = v.picklist(
  ['awake', 'stop-alarm', 'confirm-bus', 'on-board', 'still-waiting'],
  'must be "awake", "stop-alarm", "confirm-bus", "on-board" or "still-waiting"',
);
const tap = v.tuple([instant, button, v.nullish(name)], 'must be [time, button] or [time, "on-board", stop_id]');
const lead = v.union(
  [amount, v.object({ stops: count }), v.object({ metres: amount })],
  'must be seconds, {"stops": N} or {"metres": N}',
);

/** What a line may say of the truth, for the score. */
export const truthEntries = { arrival: v.nullish(instant, null), atPrevious: v.nullish(instant, null) };

export const rideSchema = v.object(
  {
    id: v.optional(v.union([v.string(), v.number()], 'must be text or a number')),
    ...leg.entries,
    legs: v.optional(list(leg)),
    lead: v.optional(lead, 120),
    start: instant,
    end: instant,
    fixes: v.optional(list(fix), []),
    live: v.optional(list(prediction), []),
    taps: v.optional(list(tap)),
    ...truthEntries,
  },
  'must be an object',
);

export type RideLine = v.InferOutput<typeof rideSchema>;
export type TapLine = v.InferOutput<typeof tap>;
export type LegLine = v.InferOutput<typeof leg>;
export type PredictionLine = v.InferOutput<typeof prediction>;

/** Refuses with the first field that is wrong, as `fixes[3][1] must be a latitude`. */
export function parse<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], input, message }] = result.issues;
  const field = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new Refusal(`${field ? `"${field.slice(1)}"` : 'A ride'} ${input === undefined ? 'is missing' : message}.`);
}
