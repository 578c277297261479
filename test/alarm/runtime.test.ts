import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import type { LegPlan } from '../../src/ride/types.ts';
import { NOTIFICATION_TAGS, RIDE_KEY, STOP_REQUEST_KEY } from '../../src/shared/ride-protocol.ts';
import { BUS_MPS, courseOf, crosstown, EIGHT, every, path, spot, trip } from '../ride/town.ts';
import { FakePhone, type FakePage } from './fake-phone.ts';

/** Each stop is 100 s on from the last. */
const toStop = (index: number): LegPlan[] => [trip(crosstown, 0, index)];
const ARRIVAL = EIGHT + 500_000;
/** A rider who is out of sight all the way is woken early on purpose. */
const UNSEEN_MOST_S = 480;

let phone: FakePhone;

const wait = (seconds = 0) => vi.advanceTimersByTimeAsync(seconds * 1000);
const roles = () => phone.pages.map(({ role }) => role);
const destinations = () => phone.pages.map(({ view }) => view?.destination.id);

async function openTab(): Promise<FakePage> {
  const page = phone.openTab();
  await wait();
  return page;
}

async function setAlarm(legs = toStop(5)): Promise<FakePage> {
  const page = await openTab();
  await page.tap((tab) => tab.setAlarm(legs));
  await wait();
  return page;
}

/** Rides a bus that is on time, and gives the seconds then left to the fifth stop. */
async function rideUntil(isDone: () => boolean): Promise<number> {
  while (!isDone() && Date.now() < ARRIVAL) {
    phone.locate({ ...spot([((Date.now() - EIGHT) / 1000) * BUS_MPS, 0]), accuracyM: 8, speedMps: BUS_MPS });
    await wait(1);
  }
  return (ARRIVAL - Date.now()) / 1000;
}

async function expectWokenBy(page: FakePage, mostS = 240): Promise<void> {
  const warningS = await rideUntil(() => page.isSounding);
  expect(warningS).toBeGreaterThanOrEqual(110);
  expect(warningS).toBeLessThanOrEqual(mostS);
  expect(phone.pages.filter(({ isSounding }) => isSounding)).toEqual([page]);
}

function later<Value>() {
  let resolve!: (value: Value) => void;
  return { promise: new Promise<Value>((settle) => (resolve = settle)), resolve };
}

beforeEach(() => {
  vi.useFakeTimers({ now: EIGHT });
  phone = new FakePhone();
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('a tap', () => {
  test('opens the sound at once, and starts the ride when its plan comes', async () => {
    const [page, plan] = [await openTab(), later<LegPlan[]>()];
    void page.tap((tab) => tab.setAlarm(plan.promise));
    expect([page.isSoundOpen, page.role]).toEqual([true, null]);
    plan.resolve(toStop(5));
    await expectWokenBy(page);
  });

  test('whose plan comes after a later tap does not replace that ride', async () => {
    const [page, plan] = [await openTab(), later<LegPlan[]>()];
    void page.tap((tab) => tab.setAlarm(plan.promise));
    await page.tap((tab) => tab.setAlarm(toStop(5)));
    plan.resolve(toStop(9));
    await expectWokenBy(page);
    expect(destinations()).toEqual(['trip-5']);
  });

  test('whose plan comes after Reset sets nothing', async () => {
    const [page, plan] = [await openTab(), later<LegPlan[]>()];
    void page.tap((tab) => tab.setAlarm(plan.promise));
    page.tap((tab) => tab.endRide());
    plan.resolve(toStop(5));
    await wait(1);
    expect([page.role, page.isSoundOpen, phone.records.size]).toEqual([null, false, 0]);
  });

  test('whose plan fails leaves the ride under way as it was', async () => {
    const page = await setAlarm();
    await expect(page.tap((tab) => tab.setAlarm(Promise.reject(new Error('No bus'))))).rejects.toThrow('No bus');
    await expectWokenBy(page);
  });

  test.each(['full', 'blocked'] as const)('sets an alarm that rings though storage is %s', async (storage) => {
    phone.storage = storage;
    await expectWokenBy(await setAlarm());
  });
});

describe('between tabs', () => {
  test('of two that set an alarm at once, the later owns the ride and the other mirrors it', async () => {
    const [first, second] = [await openTab(), await openTab()];
    await Promise.all([first.tap((tab) => tab.setAlarm(toStop(9))), second.tap((tab) => tab.setAlarm(toStop(5)))]);
    await wait(1);
    expect([roles(), destinations()]).toEqual([
      ['mirror', 'owner'],
      ['trip-5', 'trip-5'],
    ]);
    expect(first.isSoundOpen).toBe(false);
    await expectWokenBy(second);
  });

  test('when the owner closes, one mirror takes over, and asks for the tap that sound needs', async () => {
    const [owner, heir] = [await setAlarm(), await openTab(), await openTab()];
    await rideUntil(() => Date.now() >= EIGHT + 60_000);
    owner.close();
    await wait(1);
    expect([roles(), heir.phone.signals.rideSession.value.needsTap]).toEqual([['owner', 'mirror'], true]);
    heir.tap(() => undefined);
    await expectWokenBy(heir);
  });

  test('a tab whose lock is stolen while it reads the stored ride mirrors the new one', async () => {
    (await setAlarm(toStop(9))).close();
    const thief = phone.newPage();
    phone.storageDelayMs = 1000;
    const resuming = phone.openTab();
    await wait(0.5);
    expect([phone.lockHolder === resuming, resuming.role]).toEqual([true, null]);
    // Deaf for the moment, so that only the lock can tell it of the new ride.
    vi.spyOn(phone, 'broadcast').mockImplementation(() => undefined);
    await thief.tap((tab) => tab.setAlarm(toStop(5)));
    await wait(1);
    expect(roles()).toEqual(['owner', 'mirror']);
    vi.restoreAllMocks();
    await expectWokenBy(thief);
    expect(destinations()).toEqual(['trip-5', 'trip-5']);
  });

  test('a visible mirror takes the ride from a frozen owner, which gives way when it thaws', async () => {
    const [owner, mirror] = [await setAlarm(), await openTab()];
    owner.freeze();
    await wait(6);
    expect(mirror.role).toBe('mirror');
    await wait(7);
    expect(mirror.role).toBe('owner');
    owner.thaw();
    mirror.tap(() => undefined);
    await expectWokenBy(mirror);
    expect(roles()).toEqual(['mirror', 'owner']);
  });

  test('a mirror lends a hidden owner its positions, and can end the ride', async () => {
    const [owner, mirror] = [await setAlarm(), await openTab()];
    owner.setHidden(true);
    await expectWokenBy(owner);
    expect(mirror.view).toMatchObject({ evidence: 'gps', ringing: 'wake' });
    mirror.tap((tab) => tab.role()?.command({ kind: 'stop-alarm' }));
    await wait(1);
    expect([roles(), owner.isSounding, phone.records.size, phone.lockHolder]).toEqual([[null, null], false, 0, null]);
    expect(mirror.phone.signals.lastRide.value).toEqual({ wasWoken: true, isDemo: false });
    expect(await mirror.tab.ended.endedRecord()).toContain('stop-alarm');
  });
});

describe('"Stop alarm" on a notification', () => {
  function tapStopAlarm(): void {
    phone.records.set(STOP_REQUEST_KEY, true);
    phone.broadcast({ kind: 'command', command: { kind: 'stop-alarm' } });
  }

  test('ends only the first of two legs, though it is both posted and stored', async () => {
    const onward = courseOf(path(3000, 0, 3000, 6000), every(600, 6000), {
      leavesAt: ARRIVAL + 300_000,
      tripId: 'north',
    });
    const page = await setAlarm([...toStop(5), trip(onward, 0, 8)]);
    await expectWokenBy(page);
    tapStopAlarm();
    await wait(5);
    expect(page.view).toMatchObject({ legIndex: 0, ringing: null, isLegStopped: true });
    await rideUntil(() => Date.now() >= ARRIVAL + 30_000);
    expect([...page.watchedTrips]).toEqual(['north']);
    const reloaded = page.reload();
    await wait(1);
    expect(reloaded.view).toMatchObject({ legIndex: 1, ringing: null });
  });

  test('is obeyed by the next page to open, which leaves nothing running', async () => {
    const page = await setAlarm();
    await expectWokenBy(page);
    page.close({ isKilled: true });
    tapStopAlarm();
    const next = await openTab();
    expect([next.role, next.isSoundOpen, next.followers, phone.records.has(RIDE_KEY)]).toEqual([null, false, 0, false]);
    expect([phone.tray.size, phone.lockHolder]).toEqual([0, null]);
  });
});

describe('the ringer', () => {
  test.each(['startVibrating', 'speak', 'bell', 'setNotification'] as const)(
    'goes on when %s throws',
    async (broken) => {
      vi.spyOn(console, 'warn').mockImplementation(() => undefined);
      phone.settings.value = { ...phone.settings.value, speakStop: true };
      const page = await openTab();
      const fail = (): never => {
        throw new Error('Broken');
      };
      void page.tap((tab) => tab.setAlarm(toStop(5)));
      if (broken === 'bell') page.phone.bell()!.ringIn = fail;
      else page.phone[broken] = fail;
      await rideUntil(() => page.view?.ringing === 'wake');
      expect({
        startVibrating: page.isVibrating,
        speak: page.spoken.length > 0,
        bell: page.isSounding,
        setNotification: phone.tray.has(NOTIFICATION_TAGS.alarm),
      }).toEqual({ startVibrating: true, speak: true, bell: true, setNotification: true, [broken]: false });
    },
  );

  test('sounds from the audio clock when the page is frozen', async () => {
    const page = await setAlarm();
    await rideUntil(() => Date.now() >= EIGHT + 200_000);
    page.freeze();
    await expectWokenBy(page);
    expect(page.view?.ringing).toBeNull();
  });

  test('only vibrates if so set, until the page is hidden and cannot', async () => {
    phone.settings.value = { ...phone.settings.value, vibrateOnly: true };
    const page = await setAlarm();
    await rideUntil(() => page.isVibrating);
    await wait(10);
    expect([page.isVibrating, page.isSounding]).toEqual([true, false]);
    page.setHidden(true);
    await wait();
    expect(page.isSounding).toBe(true);
  });

  test('sets the backup again after a test of the alarm', async () => {
    const page = await setAlarm();
    page.tap((tab) => tab.ringer.testAlarm());
    expect(page.isSounding).toBe(true);
    await rideUntil(() => Date.now() >= EIGHT + 200_000);
    page.freeze();
    await expectWokenBy(page);
  });
});

describe('a hidden page', () => {
  test('shows its progress in the tray, and rings with no position', async () => {
    const page = await setAlarm();
    page.setHidden(true);
    await wait();
    expect([...phone.tray.keys()]).toEqual([NOTIFICATION_TAGS.progress]);
    await expectWokenBy(page, UNSEEN_MOST_S);
    await wait();
    expect([...phone.tray.keys()]).toEqual([NOTIFICATION_TAGS.alarm]);
  });

  test('warns of paused sound without waiting for a tick', async () => {
    const page = await setAlarm();
    page.setHidden(true);
    await wait();
    page.soundState.value = 'paused';
    expect(phone.tray.has(NOTIFICATION_TAGS.warning)).toBe(true);
  });

  test('follows live data for its own ride, whatever the screen shows', async () => {
    const page = await setAlarm();
    page.setHidden(true);
    await wait();
    page.phone.signals.rideView.value = null;
    expect([...page.watchedTrips]).toEqual(['trip']);
  });
});
