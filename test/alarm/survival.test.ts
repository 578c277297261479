import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { HOUR_MS } from '../../gtfs/clock.ts';
import { NOTIFICATION_TAGS } from '../../src/shared/ride-protocol.ts';
import { crosstown, EIGHT, trip } from '../ride/town.ts';
import { FakePhone, type FakePage } from './fake-phone.ts';

let phone: FakePhone;

const wait = (seconds = 0) => vi.advanceTimersByTimeAsync(seconds * 1000);
const trouble = (page: FakePage) => page.phone.signals.unreadableRide.value;
const standing = (page: FakePage) => [page.role, page.view?.destination.id];
const OWNING = ['owner', 'trip-5'];

async function openTab(): Promise<FakePage> {
  const page = phone.openTab();
  await wait();
  return page;
}

async function setAlarm(): Promise<FakePage> {
  const page = await openTab();
  await page.tap((tab) => tab.setAlarm([trip(crosstown, 0, 5)]));
  await wait(2);
  return page;
}

async function reload(page: FakePage): Promise<FakePage> {
  const reloaded = page.reload();
  await wait();
  return reloaded;
}

beforeEach(() => {
  vi.useFakeTimers({ now: EIGHT });
  phone = new FakePhone();
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('with storage full', () => {
  beforeEach(() => void (phone.storage = 'full'));

  test.each(['the owner closes', 'the other tab is used'])('the ride goes on when %s', async (how) => {
    const [owner, heir] = [await setAlarm(), await openTab()];
    if (how === 'the owner closes') owner.close();
    else heir.tap((tab) => tab.enableSound());
    await wait(1);
    expect(standing(heir)).toEqual(OWNING);
  });

  test('every tab says that the ride is not saved, until it is', async () => {
    const pages = [await setAlarm(), await openTab()];
    const areSaved = () => pages.map((page) => page.phone.signals.isRideSaved.value);
    expect(areSaved()).toEqual([false, false]);
    phone.storage = 'ok';
    await wait(16);
    expect(areSaved()).toEqual([true, true]);
  });

  test('a hidden page that reloads says in the tray that the ride is lost', async () => {
    const page = await setAlarm();
    page.setHidden(true);
    await wait();
    expect(trouble(await reload(page))).toBe('lost');
    expect(phone.tray.get(NOTIFICATION_TAGS.warning)?.title).toBe('Your alarm is off');
  });
});

test('after storage is cleared, the next save makes the ride whole', async () => {
  const page = await setAlarm();
  phone.records.clear();
  expect(standing(await reload(page))).toEqual(OWNING);
});

test.each(['failing', 'hung'] as const)('storage that is %s is told of, and tried again', async (storage) => {
  const before = await setAlarm();
  phone.storage = storage;
  const page = await reload(before);
  await wait(6);
  expect([trouble(page), phone.lockHolder]).toEqual(['unread', null]);
  phone.storage = 'ok';
  await wait(11);
  expect([trouble(page), ...standing(page)]).toEqual([null, ...OWNING]);
});

test('a ride that seems long over is not dropped without a word', async () => {
  (await setAlarm()).close();
  phone.clockErrorMs = 5 * HOUR_MS;
  expect(trouble(await openTab())).toBe('abandoned');
});

test('a ride that the rider ended is not missed', async () => {
  const page = await setAlarm();
  page.tap((tab) => tab.endRide());
  await wait(1);
  expect(trouble(await reload(page))).toBeNull();
});

test('a bell that throws shows as stopped sound, which a tap mends', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const page = await setAlarm();
  page.isBellBroken = true;
  await wait(1);
  expect(page.phone.signals.ownerSound.value).toBe('stalled');
  page.tap((tab) => tab.enableSound());
  await wait(1);
  expect(page.phone.signals.ownerSound.value).toBe('ok');
});

describe('with no GPS', () => {
  test.each([-HOUR_MS, HOUR_MS])('a clock set by %i ms leaves the alarm at the same true time', async (errorMs) => {
    const page = await setAlarm();
    const { bellAt } = page;
    phone.clockErrorMs = errorMs;
    await wait(2);
    expect([page.isSounding, page.bellAt]).toEqual([false, bellAt]);
  });

  test('a page that may have slept rings at once, and goes on', async () => {
    const page = await setAlarm();
    page.setHidden(true);
    page.soundState.value = 'paused';
    await wait(1);
    phone.clockErrorMs = HOUR_MS;
    await wait(1);
    expect(page.view?.ringing).toBe('wake');
    page.tap((tab) => tab.role()?.command({ kind: 'awake' }));
    await wait(400);
    expect(page.role).toBe('owner');
  });
});

test('a ride keeps its own city and relay', async () => {
  const city = { id: 'a', name: 'A', zone: { name: 'UTC', offsetsMin: [0], changes: [] }, relayUrl: 'live/' };
  phone.city = city;
  const before = await setAlarm();
  phone.city = { ...city, id: 'b', relayUrl: null };
  const page = await reload(before);
  expect([page.view?.plan.city, page.watchedRelay]).toEqual([city, 'live/']);
});

describe('undo', () => {
  test.each(['owner', 'mirror'])('in the %s brings back an ended ride, with its sound', async (role) => {
    const owner = await setAlarm();
    const page = role === 'owner' ? owner : await openTab();
    // The ended ride's lock is then still held at the undo.
    phone.storageDelayMs = 2000;
    page.tap((tab) => tab.endRide());
    await wait(1);
    expect([page.role, page.tab.undoable.value?.kind]).toEqual([null, 'ride-ended']);
    page.tap((tab) => tab.undo());
    await wait(1);
    expect([...standing(page), page.bellAt !== null, page.tab.undoable.value]).toEqual([...OWNING, true, null]);
  });

  test('brings back a replaced ride, with its record', async () => {
    const page = await setAlarm();
    await page.tap((tab) => tab.setAlarm([trip(crosstown, 0, 9)]));
    await wait(5);
    page.tap((tab) => tab.undo());
    await wait(1);
    expect(await page.tab.role()?.record()).toContain(`"now":${EIGHT + 1000}`);
    expect(standing(await reload(page))).toEqual(OWNING);
  });

  test('lapses', async () => {
    const page = await setAlarm();
    page.tap((tab) => tab.endRide());
    await wait(31);
    page.tap((tab) => tab.undo());
    expect([page.tab.undoable.value, page.role]).toEqual([null, null]);
  });
});
