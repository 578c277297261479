import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FeedError } from '../../../gtfs/errors.ts';
import { addressOf, type RelayQuestion, questionAt } from '../../../gtfs/live/addresses.ts';
import { decodeSnapshot, decodeSnapshotInSlices } from '../../../gtfs/live/decode.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import { mergeSnapshots } from '../../../gtfs/live/snapshot.ts';
import { callsAt } from '../../../gtfs/live/stop-calls.ts';
import { runAnswer } from '../../../gtfs/live/trip-answer.ts';
import { feedMessage } from '../../support/mock-upstream.ts';
import { at, run, time, town, update } from './town.ts';

describe('decoding', () => {
  test.each([
    ['nothing', new Uint8Array(), 'it is empty'],
    ['a web page', Buffer.from('<html>Sign in</html>'), 'not a GTFS-Realtime message'],
    ['half a message', feedMessage(1, [update('day', [{ stopId: 'A' }])]).subarray(0, 20), 'cut short'],
    ['a message with no header', Uint8Array.of(0x12, 3, 0x0a, 1, 0x61), 'not a GTFS-Realtime message'],
    ['a text that outruns its entity', Uint8Array.of(...feedMessage(1, []), 0x12, 2, 0x0a, 2, 0x18, 0), 'cut short'],
    ['a differential feed', feedMessage(1, [], { incrementality: 'DIFFERENTIAL' }), 'differential'],
  ])('refuses %s', async (_, bytes, cause) => {
    await expect(decodeSnapshotInSlices(bytes, 0)).rejects.toThrow(cause);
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

  test('passes over extensions, and takes a header that comes last', () => {
    const [groupStart, groupEnd] = [
      [0xc3, 0x3e],
      [0xc4, 0x3e],
    ];
    const bytes = Uint8Array.of(
      ...feedMessage(1000, [update('day', [])]),
      ...groupStart,
      8,
      1,
      ...groupEnd,
      ...feedMessage(9000, []),
    );
    expect(decodeSnapshot(bytes, 0)).toMatchObject({ madeAt: 9000, updates: [{ madeAt: 9000 }] });
  });

  test('lets other work run while a large feed is decoded', async () => {
    const bytes = Buffer.concat(Array<Uint8Array>(4000).fill(feedMessage(1000, [update('day', [{ stopId: 'A' }])])));
    let hasOtherWorkRun = false;
    setTimeout(() => (hasOtherWorkRun = true));
    const snapshot = await decodeSnapshotInSlices(bytes, 0);
    expect(hasOtherWorkRun).toBe(true);
    expect(snapshot.updates).toHaveLength(4000);
  });

  test('merges feeds, each update keeping its own time', () => {
    const feeds = [1000, 5000].map((madeAt) => decodeSnapshot(feedMessage(madeAt, [update('day', [])]), 0));
    expect(mergeSnapshots(feeds)).toMatchObject({ madeAt: 5000, updates: [{ madeAt: 1000 }, { madeAt: 5000 }] });
    expect(feeds[0].updates).toHaveLength(1);
    expect(mergeSnapshots([])).toBeNull();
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

describe('a message written by gtfs-realtime-bindings 2.2', () => {
  const bytes = readFileSync(new URL('../../fixtures/every-field.pb', import.meta.url));
  const snapshot = decodeSnapshot(bytes, 0);
  const english = (text: string) => [{ language: 'en', text }];

  test('keeps extra runs apart from those of the timetable', () => {
    expect(snapshot.extraUpdates.map(({ relationship }) => relationship)).toEqual(['duplicated', 'added', 'new']);
    expect(snapshot.updates.map(({ relationship, isCancelled }) => [relationship, isCancelled])).toEqual([
      ['unscheduled', false],
      ['cancelled', true],
      ['deleted', true],
      ['replacement', false],
    ]);
  });

  test('has the properties of a trip and of its stops', () => {
    expect(snapshot.extraUpdates[0]).toMatchObject({
      madeAt: 1_000_000,
      vehicleId: 'bus',
      delayS: -30,
      properties: { tripId: 'copy', date: '20260318', startS: 90_000, headsign: 'East', shortName: 'X1' },
      stops: [
        {
          sequence: 0,
          stopId: 'A2',
          assignedStopId: 'A2',
          plannedStopId: 'A',
          headsign: 'Loop',
          pickup: 'none',
          dropOff: 'driver',
          arrival: { time: null, delayS: -60 },
          departure: { time: 1_100_000, delayS: null, scheduledTime: 1_090_000 },
        },
        { sequence: null, stopId: 'B', arrival: { time: null, scheduledTime: 1_200_000 }, departure: null },
      ],
    });
  });

  test("has a vehicle's stop, with or without a position", () => {
    const run = { tripId: 't', date: '20260318', startS: 28_800, modificationsId: 'detour' };
    expect(snapshot).toMatchObject({
      vehicles: [],
      progress: [{ run, vehicleId: 'bus', sequence: 3, stopId: 'C', status: 'stopped', madeAt: 990_000 }],
      extraVehicles: [{ lat: 49.5, lon: -123, madeAt: 1_000_000 }],
      extraProgress: [{ sequence: null, stopId: 'A', status: 'inTransit' }],
    });
  });

  test("has an alert's effect, periods and whole selector", () => {
    const active = [{ from: -Infinity, before: 600_000 }];
    expect(snapshot.alerts).toMatchObject([
      {
        id: 'closed',
        effect: 'noService',
        header: english('Closed'),
        periods: [{ from: 100_000, before: Infinity }],
        impactPeriods: [{ from: 500_000, before: 600_000 }],
        selectors: [{ agencyId: 'a', routeId: 'r', routeType: 0, directionId: 0, stopId: 'C', run: { tripId: 't' } }],
      },
      { effect: 'unknown', periods: active, impactPeriods: active },
    ]);
  });

  test('has a detour and its stop', () => {
    expect(snapshot.stops).toEqual([
      {
        id: 'T',
        name: english('Temporary'),
        code: english('9'),
        platform: english('2'),
        position: { lat: 49.25, lon: -123.5 },
        stationId: 'S',
      },
    ]);
    expect(snapshot.modifications).toEqual([
      {
        id: 'detour',
        tripIds: ['t', 'u', 'v'],
        startsS: [28_800],
        dates: ['20260318'],
        modifications: [
          {
            first: { sequence: 2, stopId: null },
            last: { sequence: null, stopId: 'C' },
            propagatedDelayS: -45,
            replacements: [
              { stopId: 'T', travelS: 90 },
              { stopId: 'D', travelS: null },
            ],
            alertId: 'closed',
          },
          { first: { sequence: null, stopId: 'E' }, last: null, propagatedDelayS: 0, replacements: [], alertId: null },
        ],
      },
    ]);
  });

  test('is refused wherever it is cut, except between entities', () => {
    const wholeCount = [...bytes.keys()].filter((length) => {
      try {
        return decodeSnapshot(bytes.subarray(0, length), 0);
      } catch (error) {
        expect(error).toBeInstanceOf(FeedError);
        return false;
      }
    }).length;
    expect(wholeCount).toBe(14);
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
