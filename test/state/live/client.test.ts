import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import { FRESH_MS } from '../../../gtfs/live/freshness.ts';
import type { LiveCourse, StopLive } from '../../../gtfs/live/types.ts';
import { THRESHOLDS } from '../../../src/ride/thresholds.ts';
import { at, run, town } from '../../gtfs/live/town.ts';

vi.mock('../../../src/state/timetable/client.ts', async () => {
  const { signal } = await import('@preact/signals');
  return { city: signal({ isSite: true }), site: signal({ liveUrl: 'live/' }) };
});
vi.mock('../../../src/words/first.ts', async () => ({ language: (await import('@preact/signals')).signal('fr') }));

const course = town.course(run('day'))!;
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

/** A fresh page, before a relay that always has data ten seconds old, in which the bus is a minute late. */
async function openPage({ phoneAheadMs = 0 } = {}) {
  vi.setSystemTime(at('08:00') + phoneAheadMs);
  const trueNow = () => Date.now() - phoneAheadMs;
  const relay = {
    asked: [] as string[],
    options: [] as RequestInit[],
    madeAt: () => trueNow() - 10_000,
    headers: () => ({ Date: new Date(trueNow()).toUTCString() }) as Record<string, string>,
    agencyAheadMs: undefined as number | undefined,
    alertsTag: undefined as string | undefined,
    fault: null as (() => Promise<Response>) | null,
  };
  vi.stubGlobal('fetch', async (url: string, options: RequestInit) => {
    relay.asked.push(url);
    relay.options.push(options);
    if (relay.fault) return relay.fault();
    const madeAt = relay.madeAt();
    const alerts = [{ id: '1', header: relay.alertsTag, description: '', routeIds: [], before: at('08:30') }];
    const lists = url.includes('alerts/')
      ? { alerts }
      : { madeAt, calls: [], runs: [{ madeAt, delayS: 60, stops: [] }] };
    return Response.json(
      { version: 1, madeAt: null, alertsTag: relay.alertsTag, agencyAheadMs: relay.agencyAheadMs, ...lists },
      { headers: relay.headers() },
    );
  });
  const page = Object.assign(new EventTarget(), { hidden: false });
  vi.stubGlobal('document', page);
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal('removeEventListener', page.removeEventListener.bind(page));

  await import('../../../src/state/live/poller.ts');
  (await import('../../../src/device/visibility.ts')).startVisibility();
  const modules = {
    ...(await import('../../../src/state/live/watch.ts')),
    ...(await import('../../../src/state/live/status.ts')),
    ...(await import('../../../src/settings.ts')),
    ...(await import('../../../src/state/timetable/client.ts')),
  };
  modules.city.value = { ...modules.city.value!, isSite: true };
  const settle = async () => (await vi.dynamicImportSettled(), await pass(1));
  const heard = { stop: [] as (StopLive | null)[], ride: [] as (LiveCourse | null)[] };
  return {
    ...modules,
    relay,
    heard,
    page,
    settle,
    async followStop() {
      stops.push(modules.watchStop('B', (live) => heard.stop.push(live)));
      await settle();
    },
    async followRide() {
      stops.push(modules.watchCourse(course, (live) => heard.ride.push(live), 4));
      await settle();
    },
    setHidden(hidden: boolean) {
      page.hidden = hidden;
      page.dispatchEvent(new Event('visibilitychange'));
    },
  };
}

const stops: (() => void)[] = [];
beforeEach(() => void (vi.resetModules(), vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] })));
afterEach(() => {
  stops.splice(0).forEach((stop) => stop());
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a stop is asked about with no cookie or referrer, once for all who watch, until none does', async () => {
  const { relay, heard, followStop, liveStatus } = await openPage();
  await followStop();
  await followStop();
  expect(relay.asked).toEqual(['live/stops/B.json']);
  expect(relay.options[0]).toMatchObject({ credentials: 'omit', referrerPolicy: 'no-referrer' });
  expect([heard.stop.length, liveStatus()]).toEqual([2, 'live']);
  stops.splice(0).forEach((stop) => stop());
  await pass(5 * MINUTE_MS);
  expect([relay.asked.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test('a hidden page asks about its ride and not its stop, and catches up on return', async () => {
  const { relay, followStop, followRide, setHidden } = await openPage();
  await followStop();
  await followRide();
  setHidden(true);
  relay.asked.length = 0;
  await pass(3 * MINUTE_MS);
  expect(relay.asked).toEqual(Array(3).fill('live/trips/20260318_day.json'));
  setHidden(false);
  expect(relay.asked.at(-1)).toBe('live/stops/B.json');
});

test.each([
  ['the switch in settings', 'off'],
  ['another city', 'none'],
])('%s stops the asking and clears what was heard', async (_, status) => {
  const { relay, heard, followRide, updateSettings, city, liveStatus } = await openPage();
  await followRide();
  if (status === 'off') updateSettings({ liveData: false });
  else city.value = { ...city.value!, isSite: false };
  await pass(5 * MINUTE_MS);
  expect([relay.asked.length, heard.ride.at(-1), liveStatus()]).toEqual([1, null, status]);
});

test.each([
  ['no network', () => Promise.reject(new TypeError('Failed to fetch'))],
  ['an error', async () => new Response('', { status: 502 })],
  ['a captive portal', async () => new Response('<html>')],
  ['a newer relay', async () => Response.json({ version: 2, runs: [] })],
])('with %s it backs off, keeps what it has while that is fresh, then drops it', async (_, fault) => {
  const { relay, heard, page, followRide, liveStatus } = await openPage();
  await followRide();
  relay.fault = fault;
  await pass(4.5 * MINUTE_MS);
  expect(heard.ride).toHaveLength(1);
  await pass(5.5 * MINUTE_MS);
  expect([heard.ride.at(-1), liveStatus(), relay.asked.length]).toEqual([null, 'offline', 8]);

  relay.fault = null;
  page.dispatchEvent(new Event('online'));
  await vi.waitFor(() => expect(liveStatus()).toBe('live'));
});

test('a network that returns while a failing request is out is tried at once, and only once', async () => {
  const { relay, page, followRide } = await openPage();
  await followRide();
  const offline = () => Promise.reject(new TypeError('Failed to fetch'));
  let fail!: (reason: Error) => void;
  relay.fault = () => new Promise((_, reject) => (fail = reject));
  await pass(2 * MINUTE_MS);
  page.dispatchEvent(new Event('online'));
  relay.fault = offline;
  relay.asked.length = 0;
  fail(new TypeError('Failed to fetch'));
  await pass(1);
  expect(relay.asked).toHaveLength(1);
  await pass(10_000);
  expect(relay.asked).toHaveLength(1);
});

test('data lapses even while a request hangs', async () => {
  const { relay, heard, followStop } = await openPage();
  await followStop();
  relay.fault = () => new Promise(() => {});
  await pass(5 * MINUTE_MS);
  expect(heard.stop.at(-1)).toBeNull();
});

test('old data from a working relay is not used', async () => {
  const { relay, heard, followStop, liveStatus } = await openPage();
  relay.madeAt = () => at('07:50');
  await followStop();
  expect([heard.stop, liveStatus()]).toEqual([[null], 'stale']);
});

test('a prediction is fresh for as long in a ride as on a board', () => {
  expect(THRESHOLDS.live.freshS * 1000).toBe(FRESH_MS);
});

test("a ride's status is its own relay's, whichever city is open", async () => {
  const { city, watchCourse, settle, liveStatus } = await openPage();
  city.value = { ...city.value!, isSite: false };
  stops.push(watchCourse(course, () => undefined, 4, 'own/'));
  await settle();
  expect([liveStatus(), liveStatus('own/'), liveStatus('live/')]).toEqual(['none', 'live', 'connecting']);
});

describe('clocks', () => {
  test.each([600_000, -600_000])(
    'a phone that is %i ms ahead gets fresh times by its own clock',
    async (phoneAheadMs) => {
      const { heard, followRide } = await openPage({ phoneAheadMs });
      await followRide();
      expect(heard.ride[0]?.calls[4].arrival).toBe(at('08:31') + phoneAheadMs);
    },
  );

  test('time spent in a cache is not taken for a fast clock', async () => {
    const { relay, heard, followRide } = await openPage();
    relay.madeAt = () => at('07:57');
    relay.headers = () => ({ Date: new Date(at('07:57')).toUTCString(), Age: '180' });
    await followRide();
    expect([heard.ride[0]?.madeAt, heard.ride[0]?.calls[4].arrival]).toEqual([at('07:57'), at('08:31')]);
  });

  test.each([
    [2, at('08:31')],
    [10, undefined],
  ])('an agency whose clock is %i minutes ahead moves nothing', async (minutes, arrival) => {
    const { relay, heard, followRide } = await openPage();
    relay.madeAt = () => at('08:00') + minutes * MINUTE_MS;
    await followRide();
    expect(heard.ride.map((live) => live?.calls[4].arrival)).toEqual([arrival]);
  });

  test('a slow relay that has moved the timestamp back to its own clock moves nothing', async () => {
    const { relay, heard, followRide } = await openPage();
    relay.headers = () => ({ Date: new Date(at('07:58')).toUTCString() });
    [relay.madeAt, relay.agencyAheadMs] = [() => at('07:58'), 110_000];
    await followRide();
    expect(heard.ride[0]?.calls[4].arrival).toBe(at('08:31'));
  });

  test("a relay whose own clock is behind the agency's moves nothing", async () => {
    const { relay, heard, followRide } = await openPage();
    relay.headers = () => ({ Date: new Date(at('07:40')).toUTCString() });
    await followRide();
    expect(heard.ride[0]?.calls[4].arrival).toBe(at('08:31'));
  });
});

test("alerts are fetched in the rider's language when their tag changes, and lapse by themselves", async () => {
  const { relay, heard, followStop } = await openPage();
  const headers = () => heard.stop.at(-1)?.alerts.map(({ header }) => header);
  relay.alertsTag = 'Detour';
  await followStop();
  await pass(2 * MINUTE_MS);
  expect(headers()).toEqual(['Detour']);
  relay.alertsTag = 'Closed';
  await pass(2 * MINUTE_MS);
  expect(relay.asked.filter((url) => url.includes('alerts'))).toEqual(Array(2).fill('live/alerts/fr/stops/B.json'));

  relay.fault = () => Promise.reject(new TypeError('Failed to fetch'));
  await pass(20 * MINUTE_MS);
  expect(headers()).toEqual(['Closed']);
  await pass(7 * MINUTE_MS);
  expect(heard.stop.at(-1)).toBeNull();
});

test("a route's alerts take one request", async () => {
  const { relay, watchServiceAlerts, settle } = await openPage();
  relay.alertsTag = 'Detour';
  const onChange = vi.fn();
  stops.push(watchServiceAlerts('r', onChange));
  await settle();
  await pass(MINUTE_MS);
  expect(relay.asked).toEqual(['live/alerts/fr/routes/r.json']);
  expect(onChange.mock.calls).toMatchObject([[[{ header: 'Detour' }]]]);
});
