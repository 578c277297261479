// Once an alarm is set, it either rings or tells the rider in time that it cannot.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HOUR_MS } from '../../gtfs/clock.ts';
import { NOTIFICATION_TAGS } from '../../src/shared/ride-protocol.ts';
import { BUS_MPS, courseOf, EIGHT, every, path, spot, trip } from '../ride/town.ts';
import { dice, type Dice } from '../ride/traffic.ts';
import { FakePhone, type FakePage } from './fake-phone.ts';

const LEGS = [trip(courseOf(path(0, 0, 1200, 0), every(600, 1200)), 0, 2)];
const RIDE_S = 200;
const LEAD_S = 90;
/** Any later leaves too little time to get off. */
const DEADLINE_S = RIDE_S - 60;
/** Faults come before the alarm is due. */
const LAST_FAULT_S = 100;
const OUTLAST_S = 15;

const inFront = (phone: FakePhone): FakePage | undefined => phone.pages.find((page) => !page.isHidden.peek());
const runner = (phone: FakePhone): FakePage | undefined => phone.lockHolder ?? phone.pages.at(0);
const hideAll = (phone: FakePhone): void => phone.pages.forEach((page) => page.setHidden(true));

function openInFront(phone: FakePhone): void {
  hideAll(phone);
  phone.openTab();
}

/** The browser then shows another tab. With none, the rider opens the app again. */
function closeRunner(phone: FakePhone, isKilled: boolean): void {
  const page = runner(phone);
  page?.close({ isKilled });
  if (phone.pages.length === 0) phone.openTab();
  else if (!page?.isHidden.peek()) phone.pages[0].setHidden(false);
}

const FAULTS: Record<string, (phone: FakePhone) => unknown> = {
  'storage full': (phone) => (phone.storage = 'full'),
  'storage full and empty': (phone) => [phone.records.clear(), (phone.storage = 'full')],
  'storage failing': (phone) => (phone.storage = 'failing'),
  'storage hung': (phone) => (phone.storage = 'hung'),
  'storage cleared': (phone) => phone.records.clear(),
  reload: (phone) => runner(phone)?.reload(),
  'tab opened': openInFront,
  'tab opened behind': (phone) => (phone.openTab().isHidden.value = true),
  'other tab used': (phone) => inFront(phone)?.tap((tab) => tab.enableSound()),
  'tab closed': (phone) => closeRunner(phone, false),
  'tab killed': (phone) => closeRunner(phone, true),
  'tab frozen': (phone) => phone.pages.find((page) => page.isHidden.peek())?.freeze(),
  'screen off': hideAll,
  'script missing offline': (phone) => ([phone.isScriptMissing, phone.isOnline] = [true, false]),
  'network gone': (phone) => (phone.isOnline = false),
  'service worker killed': (phone) => (phone.toldServiceWorker.push = () => 0),
  'clock back': (phone) => (phone.clockErrorMs -= HOUR_MS),
  'clock forward': (phone) => (phone.clockErrorMs += HOUR_MS),
  'clock far forward': (phone) => (phone.clockErrorMs += 24 * HOUR_MS),
  'location lost': (phone) => (phone.canLocate = false),
  'notifications lost': (phone) => (phone.notificationAccess.value = 'denied'),
  'bell broken': (phone) => phone.pages.forEach((page) => (page.isBellBroken = true)),
};
const NAMES = Object.keys(FAULTS);

/** On a screen that is lit, or as a notification that sounds. */
function isWarned(phone: FakePhone): boolean {
  const signals = inFront(phone)?.phone.signals;
  const isOnScreen = signals?.rideView.peek() ? signals.rideSession.peek().needsTap : signals?.unreadableRide.peek();
  return Boolean(isOnScreen) || phone.tray.get(NOTIFICATION_TAGS.warning)?.isQuiet === false;
}

/** As the service worker does for a page that has left. */
function warnIfUnowned(phone: FakePhone): void {
  const [{ title }] = phone.toldServiceWorker.splice(0);
  setTimeout(() => {
    if (phone.lockHolder || phone.notificationAccess.peek() !== 'ok') return;
    const notice = { title, body: '', icon: '', badge: '', isQuiet: false, actions: [], data: null };
    phone.tray.set(NOTIFICATION_TAGS.warning, notice);
  }, 5_000);
}

/** Promises settle here, as `setImmediate` is left real. */
const settle = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

async function passSecond(): Promise<void> {
  vi.advanceTimersByTime(1000);
  await settle();
}

/** `out of reach`: the screen is off, notifications are refused and no page may sound. It warns at the next look. */
type Outcome = 'rang' | 'warned' | 'out of reach' | 'silent';

async function ride(names: string[], random: Dice, spoil?: (phone: FakePhone) => void): Promise<Outcome> {
  vi.clearAllTimers();
  vi.setSystemTime(EIGHT);
  const phone = new FakePhone();
  phone.settings.value = { ...phone.settings.value, lead: { kind: 'time', seconds: LEAD_S } };
  await phone.openTab().tap((tab) => tab.setAlarm(LEGS));
  if (random.chance(0.3)) openInFront(phone);
  else if (random.chance(0.4)) hideAll(phone);
  // A rider who answers a warning clears it, and so must be woken after all.
  const answersWarnings = random.chance(0.5);
  const firstS = Math.floor(random.between(0, LAST_FAULT_S - 20));
  const laterS = Math.floor(random.between(0, random.chance(0.5) ? 3 : 20));
  await settle();
  spoil?.(phone);

  for (let second = 0; second < DEADLINE_S; second++) {
    for (const [index, name] of names.entries()) {
      if (second !== firstS + index * laterS) continue;
      FAULTS[name](phone);
      await settle();
    }
    if (second % 5 === 0) phone.locate({ ...spot([second * BUS_MPS, 0]), accuracyM: 8, speedMps: BUS_MPS });
    if (phone.toldServiceWorker.length > 0) warnIfUnowned(phone);
    await passSecond();
    // An alarm that is cut off by a fault may not have woken anyone, so only one that outlasts them all counts.
    if (second >= firstS + laterS + OUTLAST_S && phone.pages.some((page) => page.isSounding)) return 'rang';
    if (answersWarnings && isWarned(phone)) inFront(phone)?.tap((tab) => tab.enableSound());
  }
  if (isWarned(phone)) return 'warned';
  if (inFront(phone) || phone.notificationAccess.peek() === 'ok') return 'silent';
  phone.pages[0].setHidden(false);
  await passSecond();
  return isWarned(phone) ? 'out of reach' : 'silent';
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

// Each fault comes alone and before every other, three times over: 1,518 rides.
test.each(NAMES)('no ride is silent after: %s', { timeout: 120_000 }, async (first) => {
  const silent: string[] = [];
  const cases = [[first], ...NAMES.map((second) => [first, second])];
  for (const [index, names] of [...cases, ...cases, ...cases].entries()) {
    const seed = NAMES.indexOf(first) * 1000 + index + 1;
    const outcome = await ride(names, dice(seed));
    if (outcome === 'silent') silent.push(`${names.join(', then ')} (seed ${seed})`);
  }
  expect(silent).toEqual([]);
});

test('a ride with no fault rings', async () => {
  expect(await ride([], dice(1))).toBe('rang');
});

test('the judge calls it silent when a ride and every trace of it are gone', async () => {
  function wipe(phone: FakePhone): void {
    for (const page of phone.pages) page.close({ isKilled: true });
    phone.storage = 'blocked';
    phone.openTab();
  }
  expect(await ride([], dice(1), wipe)).toBe('silent');
});
