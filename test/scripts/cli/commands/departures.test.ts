import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { register } from '../../../../scripts/cli/commands/departures.ts';
import { at, time, townFiles, update } from '../../../gtfs/live/town.ts';
import { feedMessage } from '../../../support/mock-upstream.ts';
import { scratchFolder } from '../../../support/scratch.ts';

afterEach(() => vi.restoreAllMocks());

async function departures(line: string, ...more: string[]) {
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockClear().mockReturnValue(true),
  );
  const program = new Command().exitOverride();
  register(program);
  await program.parseAsync(['departures', scratchFolder(townFiles()), ...line.split(' '), ...more], { from: 'user' });
  const [out, errors] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
  return {
    out,
    errors,
    calls: () =>
      out
        .split('\n')
        .filter(Boolean)
        .map((text) => JSON.parse(text)),
  };
}

const liveFile = (bytes: string | Uint8Array) => join(scratchFolder({ 'live.pb': bytes }), 'live.pb');

test('each call is a line of JSON', async () => {
  const { out, errors } = await departures('102 --at 2026-03-18T15:00:00Z --json');
  expect(out).toBe(
    `{"stop":"B","trip":"day","date":"20260318","sequence":2,"route":"7","headsign":"Elm","scheduled":${at('08:05')},"expected":null,"status":"scheduled"}\n`,
  );
  expect(errors).toBe('');
});

test('a code outranks an id, unless --id is given', async () => {
  const stopOf = async (flags: string) => (await departures(`A --at 2026-03-18T08:00 ${flags}`)).calls()[0].stop;
  expect([await stopOf('--json'), await stopOf('--json --id')]).toEqual(['C', 'A']);
});

test("several stops make one list, with each call once, both ends included, and no trip's last call", async () => {
  const { calls } = await departures('S P1 105 102 --at 2026-03-18T08:05-07:00 --minutes 15 --json');
  expect(calls().map(({ stop }) => stop)).toEqual(['B', 'P1']);
});

test('with --live, a late bus is listed by its expected time, and a cancelled one is kept', async () => {
  const entities = [
    update('day', [{ stopId: 'B', departure: time('08:50') }]),
    update('loop', [], { scheduleRelationship: 'CANCELED' }),
  ];
  const file = liveFile(feedMessage(at('08:40'), entities));
  const { calls } = await departures('102 --at 2026-03-18T08:40 --json --live', file);
  expect(calls()).toMatchObject([
    { trip: 'day', scheduled: at('08:05'), expected: at('08:50'), status: 'live' },
    { trip: 'loop', expected: null, status: 'cancelled' },
  ]);
  const { out } = await departures('102 --at 2026-03-18T08:40 --live', file);
  expect(out).toMatch(/2026-03-18 08:05:00 +08:50:00 +7 +Elm +day +live, 45 min late\n.*loop +cancelled\n$/);
});

test('a snapshot of another time, or with no trip updates, gets a warning', async () => {
  const warning = async (entities: object[]) =>
    (await departures('102 --at 2026-03-19T08:00 --live', liveFile(feedMessage(at('08:00'), entities)))).errors;
  expect(await warning([update('day', [])])).toContain('was made at 2026-03-18 08:00:00');
  expect(await warning([])).toContain('has no trip updates');
});

test('past its last day the timetable has no departures, and says that it is out of date', async () => {
  const { out, errors } = await departures('102 --at 2031-06-04T08:00 --json');
  expect(out).toBe('');
  expect(errors).toMatch(/out of date after 2030-12-31. Add --ordinary-week.*\nNo departures .* 08:00:00.\n$/);
});

test('--ordinary-week answers past the last day, as the app does', async () => {
  const { calls, errors } = await departures('102 --at 2031-06-04T08:00 --ordinary-week --json');
  expect(calls()).toMatchObject([{ trip: 'day', date: '20310604' }]);
  expect(errors).toContain('Later days run as in its last ordinary week.');
});

test('an empty window names the next departure', async () => {
  expect(await departures('102 --at 2026-03-18T05:00 --json')).toMatchObject({
    out: '',
    errors: 'No departures in the 30 minutes from 2026-03-18 05:00:00. The next is at 2026-03-18 08:05:00.\n',
  });
});

test.each([
  ['999', 'No stop has the code or id "999"'],
  ['102 --id', 'No stop has the id "102"'],
  ['102 --at tomorrow', 'ISO 8601'],
  ['102 --minutes -5', 'a number of minutes'],
  ['102 --live missing.pb', 'Cannot read missing.pb: no such file or folder.'],
])('"%s" is refused', async (line, cause) => {
  await expect(departures(line)).rejects.toThrow(cause);
});

test('a live file that is something else is refused', async () => {
  await expect(departures('102 --live', liveFile('{"entity":[]}'))).rejects.toThrow('not a GTFS-Realtime message');
});
