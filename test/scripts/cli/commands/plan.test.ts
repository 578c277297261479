import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { register } from '../../../../scripts/cli/commands/plan.ts';
import { at, DATE, time, townFiles, update } from '../../../gtfs/live/town.ts';
import { feedMessage } from '../../../support/mock-upstream.ts';
import { scratchFolder } from '../../../support/scratch.ts';

afterEach(() => vi.restoreAllMocks());

async function plan(line: string, ...more: string[]) {
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockClear().mockReturnValue(true),
  );
  const program = new Command().exitOverride();
  register(program);
  await program.parseAsync(['plan', scratchFolder(townFiles()), ...line.split(' '), ...more], { from: 'user' });
  const [out, errors] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
  return {
    out,
    errors,
    journeys: () =>
      out
        .split('\n')
        .filter(Boolean)
        .map((text) => JSON.parse(text)),
  };
}

async function withLive(clock: string, entities: object[]) {
  const file = join(scratchFolder({ 'live.pb': feedMessage(at(clock), entities) }), 'live.pb');
  const { journeys } = await plan(`101 102 --json --at ${new Date(at(clock)).toISOString()} --live`, file);
  return journeys().map(({ legs: [leg] }) => [leg.trip, leg.departure]);
}

test('a journey is one line of JSON, and a walk from a point ends as its vehicle leaves', async () => {
  const { journeys } = await plan('49.261,-123.16 102 --at 2026-03-18T07:50 --json');
  const [walkedAt, departure, arrival] = [at('08:00') - 116_000, at('08:00'), at('08:05')];
  const walk = { kind: 'walk', from: '49.261,-123.16', to: 'A', departure: walkedAt, arrival: departure };
  const ride = { kind: 'ride', trip: 'day', date: DATE, from: 'A', to: 'B', departure, arrival };
  expect(journeys()).toMatchObject([{ departure: walkedAt, arrival, vehicles: 1, legs: [walk, ride] }]);
});

test('for a person it is a table, and --arrive-by leaves last', async () => {
  const { out } = await plan('101 102 --at 2026-03-18T09:06 --arrive-by');
  expect(out).toMatch(/^2026-03-18 09:00:00 to 09:05:00, 5 min, 1 vehicle\n[^]*Alder St.*Birch St/);
});

test('where there is no way it prints nothing, also from a southern latitude', async () => {
  expect(await plan('-23.55,-46.63 102 --at 2026-03-18T07:50 --json')).toMatchObject({
    out: '',
    errors: expect.stringContaining('No journey'),
  });
});

test.each([
  ['101 nowhere', 'No stop has the code or id "nowhere"'],
  ['101 123,49', 'not a place on Earth'],
  ['101 102 --wlak 5', '"--wlak" is not understood'],
  ['101 102 --walk far', 'Give a number of metres'],
])('"%s" is refused', (line, cause) => expect(plan(line)).rejects.toThrow(cause));

test('a late bus can still be caught', async () => {
  expect(await withLive('08:03', [update('day', [{ stopSequence: 1, departure: time('08:06') }])])).toEqual([
    ['day', at('08:06')],
  ]);
});

test('a cancelled run and a skipped stop are not used, also after midnight', async () => {
  expect(await withLive('07:55', [update('day', [], { scheduleRelationship: 3 })])).toEqual([['loop', at('09:00')]]);
  expect(await withLive('07:55', [update('day', [{ stopId: 'B', scheduleRelationship: 1 }])])).toEqual([
    ['loop', at('09:00')],
  ]);
  expect(await withLive('24:20', [])).toEqual([['owl', at('24:30')]]);
  expect(await withLive('24:20', [update('owl', [], { scheduleRelationship: 3 })])).toEqual([]);
});
