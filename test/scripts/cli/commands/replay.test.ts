import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { register } from '../../../../scripts/cli/commands/replay.ts';
import { rideRecord } from '../../../../src/ride/record.ts';
import { at, DATE, townFiles } from '../../../gtfs/live/town.ts';
import { noSignal, Rider } from '../../../ride/rider.ts';
import { crosstown, EIGHT, trip } from '../../../ride/town.ts';
import { scratchFolder } from '../../../support/scratch.ts';

afterEach(() => vi.restoreAllMocks());

async function replayFile(path: string, ...flags: string[]) {
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockClear().mockReturnValue(true),
  );
  const program = new Command().exitOverride();
  register(program);
  const refusal = await program
    .parseAsync(['replay', scratchFolder(townFiles()), path, ...flags], { from: 'user' })
    .then(
      () => null,
      (error: Error) => error.message,
    );
  const [out, errors] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
  return { out, errors, refusal, lines: out.split('\n').filter(Boolean) };
}

function replay(rides: (object | string)[], ...flags: string[]) {
  const text = rides.map((ride) => (typeof ride === 'string' ? ride : JSON.stringify(ride))).join('\n');
  return replayFile(join(scratchFolder({ 'rides.jsonl': text }), 'rides.jsonl'), ...flags);
}

const answers = async (...rides: (object | string)[]) =>
  (await replay(rides, '--json')).lines.map((line) => JSON.parse(line));

/** A fix every 5 s, eastwards from Alder St to Cedar St in ten minutes. */
const fixesFrom = (leavesAt: number) =>
  Array.from({ length: 121 }, (_, index) => [leavesAt + index * 5000, 49.26, -123.16 + (0.04 * index) / 120, 8, null]);
const times = { start: at('07:59'), end: at('08:12') };
const toCedar = { trip: 'day', date: DATE, from: 1, to: 3 };
const ride = { id: 'a', ...toCedar, lead: 120, ...times, fixes: fixesFrom(at('08:00')) };

function expectWoken(wake: number, arrival: string, leastS = 120, mostS = 160) {
  expect((at(arrival) - wake) / 1000).toBeGreaterThanOrEqual(leastS);
  expect((at(arrival) - wake) / 1000).toBeLessThanOrEqual(mostS);
}

test('the answer has the wake-up, the next-stop cue, and the countdown at the start and every 30 s', async () => {
  const [{ id, wake, next, eta }] = await answers(ride);
  expect(id).toBe('a');
  expectWoken(wake, '08:10');
  expectWoken(next, '08:10', 240, 300);
  expect(eta.map(([time]: number[]) => time)).toEqual(Array.from({ length: 27 }, (_, n) => ride.start + n * 30_000));
  expectWoken(eta[18][1], '08:10', 0, 40);
});

test('it never sees a later fix, or the end', async () => {
  const cut = at('08:04');
  const [whole, early] = await answers(ride, { ...ride, end: cut });
  expect(early).toMatchObject({ wake: null, next: null });
  expect(early.eta).toEqual(whole.eta.filter(([time]: number[]) => time <= cut));
});

test('fixes out of order are given in order', async () => {
  const [sorted, reversed] = await answers(ride, { ...ride, fixes: ride.fixes.toReversed() });
  expect(reversed).toEqual(sorted);
});

test.each([
  ['a stop alone', { stop: 'C' }],
  ['a place alone', { stop: [49.26, -123.12] }],
  ['a rider on board', { route: 'r', stop: 'C' }],
])('%s follows a bus that is six minutes late', async (_, leg) => {
  const [{ wake }] = await answers({ ...leg, start: at('08:07'), end: at('08:18'), fixes: fixesFrom(at('08:06')) });
  expectWoken(wake, '08:16');
});

test('a lead may be in stops or metres', async () => {
  const [stops, metres] = await answers({ ...ride, lead: { stops: 1 } }, { ...ride, lead: { metres: 970 } });
  expectWoken(stops.wake, '08:10', 265, 300);
  expectWoken(metres.wake, '08:10', 195, 215);
});

test('each leg rings, and "wake" is the last', async () => {
  const legs = [toCedar, { trip: 'loop', date: DATE, from: 3, to: 5 }];
  const [{ wake, alerts }] = await answers({ legs, ...times, end: at('09:20'), fixes: ride.fixes });
  const wakes = alerts.filter(({ alert }: { alert: string }) => alert === 'wake');
  expect(wakes).toMatchObject([{ leg: 0 }, { leg: 1, at: wake }]);
  expectWoken(wakes[0].at, '08:10');
  expectWoken(wake, '09:16', 120, 330);
});

test('a bus that carries on under another number is one leg', async () => {
  const leg = { trip: 'first', toTrip: 'second', date: DATE, from: 1, to: 2 };
  const [{ wake }] = await answers({ ...leg, start: at('11:59'), end: at('12:25') });
  // Unseen on a slow timetable: the lead, a minute for leaving early, and three tenths of the 20 minutes.
  expectWoken(wake, '12:20', 120, 120 + 60 + 360);
});

test('predictions delay the alarm only on a confirmed bus', async () => {
  // A delay that never changes is stale, so this one wavers as a working feed's does.
  const live = Array.from({ length: 20 }, (_, minute) => ({
    at: at('08:01') + minute * 60_000,
    delay: 600 + (minute % 2) * 2,
  }));
  const blind = { ...ride, end: at('08:25'), fixes: ride.fixes.slice(0, 9), live };
  const [unconfirmed, confirmed] = await answers(blind, { ...blind, taps: [[ride.start, 'confirm-bus']] });
  expectWoken(unconfirmed.wake, '08:10', 120, 330);
  expectWoken(confirmed.wake, '08:20', 120, 200);
});

test.each([
  ['cancelled', { cancelled: true }],
  ['skipped', { skipped: [3] }],
])('a prediction can say "%s"', async (alert, news) => {
  const [{ alerts }] = await answers({ ...ride, live: [{ at: at('08:01'), ...news }] });
  expect(alerts[0]).toEqual({ at: at('08:01'), alert, leg: 0, silent: false });
});

test('a record that the app saved rings at the same moment, whatever the timetable', async () => {
  const rider = new Rider(trip(crosstown, 0, 4)).ridesTo(2400).taps('stop-alarm');
  const [answer] = await answers(rideRecord(rider.ride.plan, EIGHT, rider.events));
  expect(answer).toMatchObject({ wake: rider.alert('wake').at, next: rider.alert('next').at, ended: rider.now });
});

describe('with no fix', () => {
  const late = { ...ride, end: at('08:30'), fixes: [] };

  test('"on-board" counts from the tap, at the boarding stop or the one that it names', async () => {
    const [boarded, left] = await answers(
      { ...late, start: at('08:06'), taps: [[at('08:06'), 'on-board']] },
      { ...late, start: at('08:11'), taps: [[at('08:11'), 'on-board', 'B']] },
    );
    expectWoken(boarded.wake, '08:16', 120, 360);
    expectWoken(left.wake, '08:16', 120, 270);
  });

  test('"still-waiting" puts the alarm off', async () => {
    const [{ wake }] = await answers({ ...late, taps: [[at('08:03'), 'still-waiting']] });
    const [untold] = await answers(late);
    expectWoken(wake, '08:13', 120, 360);
    expect(wake - untold.wake).toBeGreaterThan(120_000);
  });
});

test('a bus that stands for good short of the stop sounds "stalled"', async () => {
  const moving = ride.fixes.slice(0, 30);
  const [since, lat, lon] = moving[29] as number[];
  const standing = Array.from({ length: 300 }, (_, n) => [since + (n + 1) * 5000, lat + (n % 2) * 1e-6, lon, 8, 0]);
  const [{ alerts }] = await answers({ ...ride, end: at('08:27'), fixes: [...moving, ...standing] });
  expect(alerts[0]).toMatchObject({ alert: 'stalled', silent: false });
});

test("a record keeps the rider's word, and when a fix from before the ride came", async () => {
  const rider = new Rider(trip(crosstown, 0, 8)).with(noSignal);
  const fix = { ...rider.place, at: EIGHT - 9000, accuracyM: 8, speedMps: 0 };
  rider
    .send({ kind: 'fix', fix, now: EIGHT, receivedAt: EIGHT - 8000 })
    .waits(100)
    .taps('still-waiting')
    .waits(100);
  rider.taps('on-board').ridesTo(1200).taps({ kind: 'on-board', stopId: 'trip-2' }).ridesTo(4800);
  const [answer] = await answers(rideRecord(rider.ride.plan, EIGHT, rider.events));
  expect(answer.wake).toBe(rider.alert('wake').at);
});

test.each([1, 2])('a record of version %d replays, and wakes its rider in time', async (version) => {
  const { lines, errors } = await replayFile(`test/fixtures/formats/ride-record-v${version}.jsonl`, '--json');
  expect(errors).toBe('');
  const { at: wake } = JSON.parse(lines[0]).alerts.find(({ alert }: { alert: string }) => alert === 'wake');
  const warningS = (EIGHT + 1_000_000 - wake) / 1000;
  expect(warningS).toBeGreaterThanOrEqual(100);
  expect(warningS).toBeLessThanOrEqual(360);
});

describe('the table', () => {
  test("it gives times in the feed's zone, and no score without a true arrival", async () => {
    const { lines } = await replay([ride]);
    expect(lines).toHaveLength(2);
    expect(lines[1]).toMatch(/^a +07:59:00 +08:07:\d\d +08:05:\d\d +- +- +\(next\) wake$/);
  });

  test('it ends with the score', async () => {
    const truth = { arrival: at('08:10'), atPrevious: at('08:05') };
    const { lines } = await replay([
      { ...ride, ...truth },
      { ...ride, ...truth, end: at('08:04') },
    ]);
    expect(lines.at(-2)).toMatch(/^Rides +Late +On time +p5 +Median +p95 +Next +ETA$/);
    expect(lines.at(-1)).toMatch(/^2 +50\.0% +50\.0% +never +never +never +50\.0% +\d+\.\d$/);
  });
});

describe('bad input', () => {
  const record = JSON.parse(
    rideRecord({ legs: [trip(crosstown, 0, 4)], lead: { kind: 'stops', count: 1 } }, EIGHT, []),
  );

  test.each<[object | string, string]>([
    ['{"id":', 'It is not JSON'],
    ['[]', 'A ride must be an object'],
    ['null', 'A ride must be an object'],
    [times, 'A ride needs a "trip", a "stop" or "legs"'],
    [{ ...ride, trip: 'ghost' }, 'The timetable has no trip "ghost"'],
    [{ ...ride, date: '2026-03-18' }, '"date" must be a day, as YYYYMMDD'],
    [{ ...ride, date: '19990101' }, 'Trip "day" does not run on 19990101'],
    [{ ...ride, to: 9 }, 'Trip "day" has no stop_sequence 9'],
    [{ ...ride, to: undefined }, '"to" is missing'],
    [{ ...ride, from: 3, to: 2 }, 'The destination must come after the boarding stop'],
    [{ ...ride, start: ride.start / 1000 }, '"start" must be in epoch milliseconds'],
    [{ ...ride, end: ride.start - 1 }, '"end" is before "start"'],
    [{ ...ride, lead: -1 }, '"lead" must not be negative'],
    [{ ...ride, fixes: [[ride.start, -123, 49, 8, 0]] }, '"fixes[0][1]" must be a latitude'],
    [{ ...times, stop: 'Z' }, 'The timetable has no stop "Z"'],
    [{ ...times, stop: 'C', route: 'z' }, 'The timetable has no route "z"'],
    [{ ...times, legs: [] }, 'A ride needs at least one leg'],
    [{ ...ride, taps: [[ride.start, 'asleep']] }, '"taps[0][1]" must be "awake", '],
    [{ ...ride, taps: [[ride.start, 'on-board', 'Z']] }, 'The timetable has no stop "Z"'],
    [{ ...record, record: 0 }, '"record" is not a known version'],
    [{ ...record, record: 1, events: undefined }, '"events" is missing'],
    [{ ...record, events: [{ kind: 'on-board', now: EIGHT, stopId: 7 }] }, '"events[0].stopId" must be text'],
    [{ ...record, record: 99 }, 'This record is of version 99'],
    [{ ...record, events: [{ kind: 'tick' }] }, '"events[0].now" is missing'],
  ])('a fault is named with its file and line, and the other rides still run (%#)', async (bad, cause) => {
    const short = { ...ride, end: ride.start };
    const { lines, errors, refusal } = await replay([short, '', bad, short], '--json');
    expect(errors).toContain(`rides.jsonl, line 3: ${cause}`);
    expect([lines.length, refusal]).toEqual([2, '1 of 3 rides could not be replayed.']);
  });

  test('a missing file and a folder are refused, and an empty file says so', async () => {
    expect((await replayFile(join(scratchFolder(), 'none'))).refusal).toMatch(/none: no such file or folder/);
    expect((await replayFile(scratchFolder())).refusal).toMatch(/it is a folder/);
    expect(await replay([])).toMatchObject({ out: '', refusal: null, errors: expect.stringContaining('has no rides') });
  });
});
