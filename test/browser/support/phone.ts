import { expect, type BrowserContext, type Page } from '@playwright/test';
import { distancesAlongM, pointAlong } from '../../../gtfs/geometry.ts';
import type { Course, Instant, LatLon } from '../../../gtfs/types.ts';

/** Playwright refuses whatever is not granted. */
export async function allow(context: BrowserContext, { location = true, notifications = true } = {}) {
  await context.clearPermissions();
  await context.grantPermissions([
    'screen-wake-lock',
    ...(location ? ['geolocation'] : []),
    ...(notifications ? ['notifications'] : []),
  ]);
}

/** Gives exactly this position. Chromium raises a false error before each new one, which the app must ride out. */
export async function pinGps(page: Page, point: LatLon | null, accuracyM: number) {
  await page.context().setGeolocation(point && { latitude: point.lat, longitude: point.lon, accuracy: accuracyM });
}

/** About a metre. */
const WANDER_DEG = 0.00001;
let fixCount = 0;

/** A working receiver, which never gives quite the same place twice. Null is a tunnel. */
export async function moveGps(page: Page, point: LatLon | null, accuracyM = 8) {
  const angle = fixCount++;
  const wandered = point && {
    lat: point.lat + WANDER_DEG * Math.sin(angle),
    lon: point.lon + WANDER_DEG * Math.cos(angle),
  };
  await pinGps(page, wandered, accuracyM);
}

export const pageNow = (page: Page): Promise<Instant> => page.evaluate(() => Date.now());

/** Where a bus that keeps to its timetable is at that time. */
export function busAt({ calls, line }: Course, at: Instant, fromIndex = 0): LatLon {
  const ahead = calls.slice(fromIndex);
  const last = ahead.findLast((call) => call.arrival <= at) ?? ahead[0];
  const next = ahead[ahead.indexOf(last) + 1];
  const share = next && at > last.departure ? (at - last.departure) / (next.arrival - last.departure) : 0;
  return pointAlong(line, distancesAlongM(line), last.alongM + share * ((next?.alongM ?? 0) - last.alongM));
}

interface Travel {
  /** The time on the page's clock at which to stop. */
  until: Instant;
  /** Stops early once this is true. It is asked after each step. */
  unless?: () => Promise<boolean>;
  stepMs?: number;
}

/** Moves the clock on in steps, with one tick for each, and returns its time. Needs `page.clock.install`. */
export async function passTime(
  page: Page,
  { until, unless, stepMs = 10_000, onStep }: Travel & { onStep?: (now: Instant) => Promise<void> },
) {
  let now = await pageNow(page);
  while (now < until && !(await unless?.())) {
    await page.clock.fastForward(Math.ceil(Math.min(stepMs, until - now)));
    await onStep?.(await pageNow(page));
    now = await pageNow(page);
  }
  return now;
}

/** As `passTime`, with the GPS on a bus that runs `delayMs` late. The rider waits at `fromIndex` until it leaves. */
export function rideAlong(
  page: Page,
  course: Course,
  { fromIndex = 0, delayMs = 0, ...travel }: Travel & { fromIndex?: number; delayMs?: number },
) {
  return passTime(page, { ...travel, onStep: (now) => moveGps(page, busAt(course, now - delayMs, fromIndex)) });
}

/** Playwright keeps every page visible by emulating focus, and only its private session can turn that off. */
async function emulateFocus(page: Page, enabled: boolean) {
  type Internals = { _connection: { toImpl(page: Page): { delegate: { _mainFrameSession: { _client: Client } } } } };
  type Client = { send(method: string, parameters: object): Promise<void> };
  const { delegate } = (page as unknown as Internals)._connection.toImpl(page);
  await delegate._mainFrameSession._client.send('Emulation.setFocusEmulationEnabled', { enabled });
}

/** Really hides the page, behind a blank one. Returns what shows it again. A hidden page cannot be clicked. */
export async function hidePage(page: Page) {
  await emulateFocus(page, false);
  const cover = await page.context().newPage();
  await cover.bringToFront();
  await expect.poll(() => page.evaluate(() => document.visibilityState)).toBe('hidden');
  return async () => {
    await cover.close();
    await page.bringToFront();
    await emulateFocus(page, true);
    await expect.poll(() => page.evaluate(() => document.visibilityState)).toBe('visible');
  };
}

export function shownNotifications(page: Page) {
  return page.evaluate(async () => {
    const shown = await (await navigator.serviceWorker.ready).getNotifications();
    return shown.map(({ tag, title, body, silent }) => ({ tag, title, body, silent }));
  });
}

export interface Devices {
  /** The peak of what WebAudio is sending to the speaker now, 0 to 1. The hum is 0.003. */
  loudness: number;
  openAudioContexts: number;
  isHumPlaying: boolean;
  gpsWatches: number;
  wakeLocks: number;
  isVibrating: boolean;
  mediaCard: string | null;
}

declare global {
  interface Window {
    phone: { read(): Devices; pauseMedia(): void; stopAudioClock(): void };
  }
}

/** Watches the real browser APIs, changing nothing that they do. Call it before the page loads. */
export async function watchDevices(context: BrowserContext) {
  await context.addInitScript(() => {
    const meters = new Map<BaseAudioContext, AnalyserNode>();
    const [media, watches, locks] = [new Set<HTMLMediaElement>(), new Set<number>(), new Set<WakeLockSentinel>()];
    let isVibrating = false;

    function after(
      owner: object | undefined,
      method: string,
      note: (self: never, input: never, result: never) => void,
    ) {
      if (!owner) return;
      const original = Reflect.get(owner, method);
      Reflect.set(owner, method, function (this: never, ...inputs: never[]) {
        const result = original.apply(this, inputs) as never;
        note(this, inputs[0], result);
        return result;
      });
    }

    after(AudioNode.prototype, 'connect', (node: AudioNode, target) => {
      if (target !== node.context.destination) return;
      if (!meters.has(node.context)) meters.set(node.context, new AnalyserNode(node.context, { fftSize: 32768 }));
      node.connect(meters.get(node.context)!);
    });
    after(HTMLMediaElement.prototype, 'play', (element) => media.add(element));
    after(Geolocation.prototype, 'watchPosition', (_self, _input, id) => watches.add(id));
    after(Geolocation.prototype, 'clearWatch', (_self, id) => watches.delete(id));
    after(Navigator.prototype, 'vibrate', (_self, pattern, isTaken) => (isVibrating = pattern !== 0 && isTaken));
    after(globalThis.WakeLock?.prototype, 'request', (_self, _input, asked: Promise<WakeLockSentinel>) =>
      asked.then(locks.add.bind(locks), () => undefined),
    );

    function peak(meter: AnalyserNode) {
      const samples = new Float32Array(meter.fftSize);
      meter.getFloatTimeDomainData(samples);
      return samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    }

    window.phone = {
      read: () => ({
        loudness: Math.max(0, ...[...meters.values()].filter(({ context }) => context.state === 'running').map(peak)),
        openAudioContexts: [...meters.keys()].filter(({ state }) => state !== 'closed').length,
        isHumPlaying: [...media].some((element) => !element.paused),
        gpsWatches: watches.size,
        wakeLocks: [...locks].filter((lock) => !lock.released).length,
        isVibrating,
        mediaCard: navigator.mediaSession.metadata?.title ?? null,
      }),
      pauseMedia: () => media.forEach((element) => element.pause()),
      stopAudioClock: () => meters.forEach((_, audio) => Object.defineProperty(audio, 'currentTime', { value: 1 })),
    };
  });
}

/** Needs `watchDevices`. */
export const devices = (page: Page): Promise<Devices> => page.evaluate(() => window.phone.read());

/** Needs `watchDevices`. */
export const isSounding = async (page: Page) => (await devices(page)).loudness > 0.03;
