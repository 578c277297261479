import type { ServerResponse } from 'node:http';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { at, townFiles, TRIPS } from '../../../gtfs/live/town.ts';
import { timetableFrom } from '../../../support/feeds.ts';
import { feedMessage, mockUpstream, seconds, serviceAlert } from '../../../support/mock-upstream.ts';
import { dayLate, KEY, rig } from './rig.ts';

const ALL = ['tripUpdates', 'vehicles', 'alerts'];
const TRIP = '/trips/20260318_day.json';

describe('answers', () => {
  test('for a stop', async () => {
    expect(await (await rig()).json()).toEqual({
      version: 1,
      madeAt: at('08:00'),
      calls: [
        {
          trip: { tripId: 'day', date: '20260318' },
          stopId: 'B',
          sequence: 2,
          scheduled: at('08:05'),
          expected: at('08:06'),
          status: 'live',
        },
      ],
    });
  });

  test('for a trip, with its vehicle', async () => {
    const { world, json } = await rig({}, ALL);
    const position = { latitude: 49.26, longitude: -123.15 };
    world.entities.push({ vehicle: { trip: { tripId: 'day' }, position, timestamp: seconds(at('07:59:50')) } });
    expect(await json(TRIP)).toEqual({
      version: 1,
      madeAt: at('08:00'),
      runs: [{ madeAt: at('08:00'), stops: [['A', null, null, { delayS: 60 }]] }],
      vehicle: { lat: 49.26, lon: -123.15, at: at('07:59:50') },
    });
  });

  test('can be cached and revalidated, and keep their true age', async () => {
    const { world, upstream, get } = await rig();
    const first = await get('/stops/B.json', { 'Accept-Encoding': 'gzip' });
    expect(Object.fromEntries(first.headers)).toMatchObject({
      'cache-control': 'public, max-age=10',
      vary: 'Accept-Encoding',
    });
    expect(JSON.parse(String(gunzipSync(await first.arrayBuffer()))).madeAt).toBe(at('08:00'));
    const held = { 'If-None-Match': first.headers.get('etag') };

    upstream.answer = () => feedMessage(at('08:00'), world.entities);
    world.now = at('08:01');
    const same = await get('/stops/B.json', held);
    expect([same.status, Date.parse(same.headers.get('date')!), upstream.requests.length]).toEqual([
      304,
      at('08:01'),
      2,
    ]);

    world.entities = [dayLate(90)];
    world.now = at('08:02');
    expect((await get('/stops/B.json', held)).status).toBe(200);
  });

  test('drop a trip that drops out of the next snapshot', async () => {
    const { world, json } = await rig();
    expect((await json(TRIP)).runs[0]).not.toBeNull();
    Object.assign(world, { now: at('08:01'), entities: [] });
    expect([(await json()).calls, (await json(TRIP)).runs]).toEqual([[], [null]]);
  });

  test('follow a new timetable at once', async () => {
    const { world, json } = await rig();
    await json();
    world.timetable = await timetableFrom(townFiles({ ...TRIPS, day: ['A 08:00', 'B 08:07', 'C 08:10'] }));
    expect((await json()).calls[0].expected).toBe(at('08:08'));
  });

  test("name their alerts by a tag, which outlasts new predictions and ends with the alert's period", async () => {
    const { world, json } = await rig({}, ALL);
    world.entities.push(serviceAlert('Detour', [{ routeId: 'r' }], { activePeriod: [{ end: seconds(at('08:10')) }] }));
    const { alertsTag } = await json();
    expect(alertsTag).toEqual(expect.any(String));
    expect(await json('/alerts/en/stops/B.json')).toMatchObject({ alertsTag, alerts: [{ header: 'Detour' }] });
    world.now = at('08:05');
    expect((await json()).alertsTag).toBe(alertsTag);
    world.now = at('08:10');
    expect((await json()).alertsTag).toBeUndefined();
  });

  test('are empty for what the timetable lacks, and a stray address costs the agency nothing', async () => {
    const { upstream, get, json } = await rig();
    expect((await get('/favicon.ico')).status).toBe(404);
    expect(upstream.requests).toEqual([]);
    expect((await json('/stops/nowhere.json')).calls).toEqual([]);
    expect((await json('/trips/99999999-5_day/00000000_x.json')).runs).toEqual([null, null]);
  });

  test('are open to other origins only when the relay runs alone', async () => {
    expect((await (await rig()).get()).headers.has('access-control-allow-origin')).toBe(false);
    expect(Object.fromEntries((await (await rig({ isCrossOrigin: true })).get()).headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-expose-headers': 'Date,Age',
    });
  });
});

describe('the agency is asked', () => {
  test('only when someone asks, only for what they need, and once for all who wait', async () => {
    const { world, upstream, json } = await rig({}, ALL);
    const asked = () => upstream.requests.map((url) => url.slice(1, url.indexOf('?'))).sort();
    expect(asked()).toEqual([]);
    const answers = await Promise.all(Array.from({ length: 50 }, () => json()));
    expect(answers.every(({ calls }) => calls.length === 1)).toBe(true);
    world.now += 14_000;
    await json('/stops/A.json');
    expect(asked()).toEqual(['alerts', 'tripUpdates']);
    world.now += 1000;
    await json(TRIP);
    expect(asked()).toEqual(['alerts', 'tripUpdates', 'tripUpdates', 'vehicles']);
  });

  test('once for feeds at one address, with the header that it wants', async () => {
    const keys: unknown[] = [];
    const agency = await mockUpstream((request) => (keys.push(request.headers['x-key']), feedMessage(1000, [])));
    onTestFinished(agency.close);
    const feeds = { tripUpdates: agency.url, vehicles: agency.url, alerts: agency.url };
    await (await rig({ feeds, headers: { 'X-Key': KEY } })).get(TRIP);
    expect(keys).toEqual([KEY]);
  });

  test('again after the clock is set back', async () => {
    const { world, json } = await rig();
    await json();
    world.now = at('07:00');
    expect((await json()).madeAt).toBe(at('07:00'));
  });
});

describe('a faulty agency', () => {
  const FAULTS: [string, (response: ServerResponse) => unknown, string][] = [
    ['never answers', () => {}, 'did not arrive in time'],
    ['stalls mid-answer', (response) => response.write('x'), 'did not arrive in time'],
    ['hangs up', (response) => response.destroy(), 'cut off'],
    ['fails', (response) => response.writeHead(500).end(`No such key: ${KEY}`), 'HTTP 500'],
    ['refuses the key', (response) => response.writeHead(403, KEY).end(KEY), 'check the key'],
    ['sends nothing', (response) => response.end(), 'it is empty'],
    ['sends garbage', (response) => response.end(`<html>${KEY}</html>`), 'not a GTFS-Realtime message'],
    ['sends too much', (response) => response.end(Buffer.alloc(2e6)), 'larger than 1 MB'],
    [
      'sends too much, packed',
      (response) => response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync(Buffer.alloc(2e6))),
      'larger than 1 MB',
    ],
  ];

  test.each(FAULTS)(
    'that %s leaves the last good answer, with its age, and the key unsaid',
    async (_, fault, cause) => {
      const { world, upstream, log, get, json } = await rig({
        timeoutMs: cause.includes('in time') ? 1000 : 30_000,
        patienceMs: 30_000,
        maxBytes: 1e6,
      });
      const good = await json();
      upstream.answer = (_request, response) => void fault(response);
      world.now = at('08:02');
      const response = await get();
      expect(await response.json()).toEqual(good);
      expect(Date.parse(response.headers.get('date')!) - good.madeAt).toBe(120_000);
      expect(log).toEqual([expect.stringContaining(cause)]);
      expect(JSON.stringify([log, [...response.headers], good])).not.toContain(KEY);
    },
  );

  test('that is not there gives an answer with no data', async () => {
    const { upstream, log, json } = await rig();
    upstream.close();
    expect(await json()).toEqual({ version: 1, madeAt: null, calls: [] });
    expect(log).toEqual(['Cannot use the trip updates feed: the connection was refused. Not asking again for 15 s.']);
  });

  test('that is slow does not hold up a rider while the last answer is fresh', async () => {
    const { world, upstream, healthy, json } = await rig({ patienceMs: 10 });
    await json();
    const held = new Promise<ServerResponse>((resolve) => (upstream.answer = (_, response) => void resolve(response)));
    world.now = at('08:01');
    expect((await json()).madeAt).toBe(at('08:00'));
    (await held).end(healthy());
    await expect.poll(async () => (await json()).madeAt, { timeout: 10_000 }).toBe(at('08:01'));
    expect(upstream.requests).toHaveLength(2);
  });

  test('is asked less and less often, and as before once it is back', async () => {
    const { world, upstream, healthy, log, get } = await rig({ patienceMs: 30_000 });
    const askedAtS: number[] = [];
    upstream.answer = (_, response) => {
      askedAtS.push((world.now - at('08:00')) / 1000);
      return askedAtS.length > 7 ? healthy() : void response.writeHead(503).end();
    };
    for (; world.now <= at('08:18:15'); world.now += 5000) await get();
    expect(askedAtS).toEqual([0, 15, 45, 105, 225, 465, 765, 1065, 1080, 1095]);
    expect(log.at(-1)).toBe('The trip updates feed is back.');
  });

  test('that names a time to come back is left alone until then', async () => {
    const { world, upstream, get } = await rig();
    upstream.answer = (_, response) => void response.writeHead(429, { 'Retry-After': '600' }).end();
    for (; world.now < at('08:10'); world.now += 30_000) await get();
    expect(upstream.requests).toHaveLength(1);
  });
});
