import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FeedError } from '../../../gtfs/errors.ts';
import { addressOf, type RelayQuestion, questionAt } from '../../../gtfs/live/addresses.ts';
import { decodeSnapshot } from '../../../gtfs/live/decode.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import { callsAt } from '../../../gtfs/live/stop-calls.ts';
import { runAnswer } from '../../../gtfs/live/trip-answer.ts';
import { feedMessage } from '../../support/mock-upstream.ts';
import { at, run, time, town, update } from './town.ts';

describe('decoding', () => {
  test.each([
    ['nothing', new Uint8Array(), 'it is empty'],
    ['a web page', Buffer.from('<html>Sign in</html>'), 'not a GTFS-Realtime message'],
    ['half a message', feedMessage(1, [update('day', [{ stopId: 'A' }])]).subarray(0, 20), 'cut short'],
    ['a differential feed', feedMessage(1, [], { incrementality: 'DIFFERENTIAL' }), 'differential'],
  ])('refuses %s', (_, bytes, cause) => {
    expect(() => decodeSnapshot(bytes, 0)).toThrow(cause);
  });

  test('takes a timestamp in milliseconds, or none', () => {
    expect(decodeSnapshot(feedMessage(null, [], { timestamp: at('08:00') }), 5).madeAt).toBe(at('08:00'));
    expect(decodeSnapshot(feedMessage(null, []), 5).madeAt).toBe(5);
  });

  test('leaves out deleted entities, and vehicles that are nowhere', () => {
    const vehicle = (latitude: number, longitude: number) => ({
      vehicle: { trip: { tripId: 'day' }, position: { latitude, longitude } },
    });
    const entities = [
      { ...update('day', []), isDeleted: true },
      vehicle(0, 0),
      vehicle(91, 1),
      vehicle(NaN, 1),
      vehicle(49, -123),
    ];
    expect(decodeSnapshot(feedMessage(1000, entities), 0)).toMatchObject({
      updates: [],
      vehicles: [{ lat: 49, lon: -123 }],
    });
  });

  test('damaged bytes are refused plainly, or give answers', () => {
    const stops = [{ stopId: 'B', stopSequence: 2, arrival: time('08:06') }];
    const sound = feedMessage(at('08:00'), [update('day', stops), update('loop', stops, { startDate: undefined })]);
    const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const holds = fc.property(damage, (changes) => {
      const bytes = Uint8Array.from(sound);
      for (const [index, byte] of changes) bytes[index] = byte;
      try {
        const forecast = new RunPrediction(decodeSnapshot(bytes, at('08:00')), town);
        callsAt(forecast, 'B');
        runAnswer(forecast, run('loop'));
      } catch (error) {
        expect(error).toBeInstanceOf(FeedError);
      }
    });
    fc.assert(holds, { seed: 6, numRuns: 600 });
  });
});

describe('addresses', () => {
  test('any id comes back whole, and needs nothing that a URL or a proxy would change', () => {
    const id = fc.oneof(
      fc.string({ unit: 'binary', minLength: 1 }),
      fc.constantFrom('..', 'a/b', '%2F', '~41', 'stops', 'x.json'),
    );
    const holds = fc.property(id, id, (one, other) => {
      const questions: RelayQuestion[] = [
        { subject: { kind: 'stops', id: one } },
        { subject: { kind: 'routes', id: one }, language: 'fr' },
        { subject: { kind: 'trips', runs: [run(one, { startS: 0 }), run(other)] } },
      ];
      for (const question of questions) {
        const { pathname } = new URL(addressOf(question), 'https://site.invalid/live/');
        expect(pathname).not.toContain('%');
        expect(questionAt(pathname)).toEqual(question);
      }
    });
    fc.assert(holds, { seed: 6 });
  });

  test.each([
    '/',
    '/stops/.json',
    '/stops/a/b.json',
    '/stops/~E0.json',
    '/routes/r.json',
    '/trips/day.json',
    `/trips${'/20260318_a'.repeat(5)}.json`,
  ])('%s is none', (path) => expect(questionAt(path)).toBeNull());
});
