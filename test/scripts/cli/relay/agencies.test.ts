import { describe, expect, onTestFinished, test } from 'vitest';
import { at, update } from '../../../gtfs/live/town.ts';
import { feedMessage, mockUpstream, seconds } from '../../../support/mock-upstream.ts';
import { dayLate, KEY, rig } from './rig.ts';

const TRIP = '/trips/20260318_day.json';
const patiently = { patienceMs: 30_000 };

async function agency(answer: Parameters<typeof mockUpstream>[0]) {
  const upstream = await mockUpstream(answer);
  onTestFinished(upstream.close);
  return upstream;
}

describe('a redirect', () => {
  test('is followed, with the keys only as far as the same origin', async () => {
    const keys: unknown[] = [];
    const elsewhere = await agency(({ headers }) => (keys.push(headers.key), feedMessage(at('08:00'), [dayLate(60)])));
    const { upstream, json } = await rig({ ...patiently, headers: { key: KEY } });
    upstream.answer = ({ url, headers }, response) => {
      keys.push(headers.key);
      response.writeHead(302, { Location: url === '/moved' ? `${elsewhere.url}?apikey=${KEY}` : '/moved' }).end();
      return undefined;
    };
    expect((await json()).calls).toMatchObject([{ expected: at('08:06') }]);
    expect([keys, elsewhere.requests]).toEqual([[KEY, KEY, undefined], ['/']]);
  });

  test.each([
    [{}, 4, 'more than 3 times'],
    [{ hourlyBudget: 2 }, 2, 'no request left'],
  ])('that loops is given up, within the budget %j', async (budget, requestCount, cause) => {
    const { upstream, log, json } = await rig({ ...patiently, ...budget });
    upstream.answer = ({ url }, response) => void response.writeHead(307, { Location: url }).end();
    expect((await json()).madeAt).toBeNull();
    expect([upstream.requests.length, log]).toEqual([requestCount, [expect.stringContaining(cause)]]);
    expect(log[0]).not.toContain(KEY);
  });
});

describe('two feeds of trip updates', () => {
  test('are both used, and one that freezes is not passed off as fresh', async () => {
    const frozen = await agency(() => feedMessage(at('08:00'), [dayLate(60)]));
    const sound = await agency(() =>
      feedMessage(world.now, [update('other', [{ stopId: 'B', arrival: { time: seconds(at('08:20')) } }])]),
    );
    const { world, json } = await rig({ ...patiently, feeds: { tripUpdates: [frozen.url, sound.url] } });
    const expecteds = async () => (await json()).calls.map((call: { expected: number }) => call.expected).sort();
    expect(await expecteds()).toEqual([at('08:06'), at('08:20')]);
    world.now = at('08:05:30');
    expect(await expecteds()).toEqual([at('08:20')]);
  });

  test('share one budget, which must have a request for each', async () => {
    const { url, requests } = await agency(() => feedMessage(at('08:00'), []));
    const feeds = { tripUpdates: [`${url}a`, `${url}b`] };
    const { world, get } = await rig({ ...patiently, feeds, hourlyBudget: 4 });
    for (; world.now < at('09:00'); world.now += 60_000) await get();
    expect(requests.sort()).toEqual(['/a', '/a', '/b', '/b']);
    await expect(rig({ feeds, hourlyBudget: 1 })).rejects.toThrow('too small for 2 feeds');
  });
});

test('a feed that does not match the timetable is reported once, and so is its recovery', async () => {
  const { world, log, get } = await rig(patiently);
  for (const tripId of ['day', 'other:day', 'other:day', 'day']) {
    world.entities = [update(tripId, [{ stopId: 'A', departure: { delay: 60 } }])];
    world.now += 60_000;
    await get();
  }
  expect(log).toEqual([expect.stringContaining('runs 0 of the 1 trips'), expect.stringContaining('matches')]);
});

test('a large feed is not waited for while the last is fresh', async () => {
  const { world, upstream, json } = await rig(patiently);
  upstream.answer = () => feedMessage(world.now, [{ id: 'x'.repeat(3e6), ...dayLate(60) }]);
  await json();
  world.now = at('08:01');
  expect((await json()).madeAt).toBe(at('08:00'));
  await expect.poll(async () => (await json()).madeAt, { timeout: 10_000 }).toBe(at('08:01'));
});

test('an agency whose clock is ahead dates nothing in the future, keeps its predictions, and can grow old', async () => {
  const { world, upstream, log, json } = await rig(patiently, ['tripUpdates', 'vehicles']);
  const position = { latitude: 49.26, longitude: -123.15 };
  upstream.answer = () =>
    feedMessage(at('08:10'), [
      update('day', [{ stopId: 'B', arrival: { time: seconds(at('08:07')) } }]),
      { vehicle: { trip: { tripId: 'day' }, position, timestamp: seconds(at('08:09:40')) } },
    ]);
  world.now += 400;
  expect(await json(TRIP)).toMatchObject({
    madeAt: at('08:00'),
    runs: [{ madeAt: at('08:00'), stops: [['B', null, 420, null]] }],
    vehicle: { at: at('07:59:40') },
  });
  world.now = at('08:03');
  expect(await json()).toMatchObject({ madeAt: at('08:00'), calls: [{ expected: at('08:07') }] });
  expect(log).toEqual([expect.stringContaining('600 s from now'), expect.stringContaining('600 s from now')]);
});
