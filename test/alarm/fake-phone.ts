// One phone with any number of tabs, in one process. Use it under `vi.useFakeTimers`, which is true time.
import { signal } from '@preact/signals';
import { joinRide, joinRideIfAny, type FirstScreen } from '../../src/actions/resume.ts';
import type { Cancel, Phone } from '../../src/alarm/phone.ts';
import { createTab, type Tab } from '../../src/alarm/tab.ts';
import type { Position } from '../../src/device/location.ts';
import type { NotificationContent } from '../../src/device/notification.ts';
import type { Fix, RidePlan } from '../../src/ride/types.ts';
import { settings, type Settings } from '../../src/settings.ts';
import {
  PLAN_KEY,
  RIDE_KEY,
  type LeavingMessage,
  type RideMessage,
  type SoundState,
} from '../../src/shared/ride-protocol.ts';
import type { RideStore } from '../../src/shared/ride-storage.ts';
import { NO_SESSION } from '../../src/state/ride.ts';

interface LockRequest {
  page: FakePage;
  grant: () => void;
  reject: (error: Error) => void;
}

/** What tabs share: the clock, storage, the lock, the channel, permissions and the notification tray. */
export class FakePhone {
  pages: FakePage[] = [];
  settings = signal<Settings>({ ...settings.peek() });
  /** How far the phone's clock has been set from true time. Timers and the audio clock take no notice. */
  clockErrorMs = 0;
  records = new Map<string, unknown>();
  siteItems = new Map<string, string>();
  /** `blocked` is all storage. The other faults are IndexedDB's alone. */
  storage: 'ok' | 'full' | 'failing' | 'hung' | 'blocked' = 'ok';
  /** The alarm's code has been evicted, so it loads only over the network. */
  isScriptMissing = false;
  isOnline = true;
  city: RidePlan['city'];
  storageDelayMs = 0;
  canLocate = true;
  notificationAccess = signal('ok');
  tray = new Map<string, NotificationContent>();
  toldServiceWorker: LeavingMessage[] = [];
  private holder: LockRequest | null = null;
  private waiting: LockRequest[] = [];

  constructor() {
    // Words are the process's own, and Node may have no languages to choose them by.
    settings.value = { ...settings.peek(), language: 'en' };
  }

  now = (): number => Date.now() + this.clockErrorMs;

  get lockHolder(): FakePage | null {
    return this.holder?.page ?? null;
  }

  /** A page on which nothing has run yet. */
  newPage(tabItems = new Map<string, string>()): FakePage {
    const page = new FakePage(this, tabItems);
    this.pages.push(page);
    return page;
  }

  /** A page that starts as `resumeStoredRide` starts it. */
  openTab(tabItems?: Map<string, string>): FakePage {
    const page = this.newPage(tabItems);
    const { now, siteStorage, store, signals, every } = page.phone;
    let loading: Promise<Tab> | undefined;
    const canLoad = (): boolean => this.isOnline || !this.isScriptMissing;
    const firstScreen: FirstScreen = {
      now,
      siteStorage,
      readValue: store.readValue,
      unreadableRide: signals.unreadableRide,
      loadTab: () => (loading ??= canLoad() ? Promise.resolve(page.tab) : Promise.reject(new Error('No script'))),
      reloadWhenOnline: () => every(5_000, () => this.isOnline && page.reload()),
    };
    page.phone.onMessage(({ kind }) => kind === 'began' && void joinRide(firstScreen));
    page.tab.ended.recallEndedRide();
    void joinRideIfAny(firstScreen);
    return page;
  }

  /** With no sender, it comes from the service worker. */
  broadcast(message: RideMessage, sender?: FakePage): void {
    for (const page of this.pages) if (page !== sender) page.emit('message', structuredClone(message));
  }

  /** Only a visible page is given positions. */
  locate(fix: Omit<Fix, 'at'>): void {
    const position = { ...fix, at: this.now(), receivedAt: this.now(), headingDeg: null };
    for (const page of this.pages) {
      if (!this.canLocate || page.followers === 0 || page.isHidden.peek()) continue;
      page.run(() => (page.position.value = position));
    }
  }

  /** As Web Locks grants one exclusive lock. */
  requestLock(page: FakePage, options: LockOptions, hold: (lock: object | null) => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const request: LockRequest = {
        page,
        reject: (error) => page.run(() => reject(error)),
        grant: () => {
          this.holder = request;
          page.run(() => void hold({}).then(() => (this.dropLocks((one) => one === request), resolve())));
        },
      };
      if (options.steal) this.holder?.reject(new DOMException('Stolen', 'AbortError'));
      if (options.steal || !this.holder) return request.grant();
      if (options.ifAvailable) return page.run(() => void hold(null).then(resolve));
      this.waiting.push(request);
      options.signal?.addEventListener('abort', () => {
        if (!this.waiting.includes(request)) return;
        this.dropLocks((one) => one === request);
        request.reject(new DOMException('Withdrawn', 'AbortError'));
      });
    });
  }

  dropLocks(isDropped: (request: LockRequest) => boolean): void {
    this.waiting = this.waiting.filter((request) => !isDropped(request));
    if (!this.holder || !isDropped(this.holder)) return;
    this.holder = null;
    this.waiting.shift()?.grant();
  }
}

/** One tab, until it is closed or reloaded. To break a device, replace it on `phone`. */
export class FakePage {
  phone: Phone;
  tab: Tab;
  isHidden = signal(false);
  position = signal<Position | null>(null);
  soundState = signal<SoundState>('ok');
  followers = 0;
  isSoundOpen = false;
  isVibrating = false;
  spoken: string[] = [];
  watchedTrips: string[] = [];
  watchedRelay: string | null | undefined;
  isBellBroken = false;
  /** How long the steady clock has stood still. */
  sleptMs = 0;
  /** In true time, as the audio clock runs on while the page is frozen. */
  bellAt: number | null = null;
  private life: 'running' | 'frozen' | 'closed' = 'running';
  private hasBeenTapped = false;
  private backlog = new Set<() => void>();
  private listeners = new Set<{ event: string; listener: (message: RideMessage) => void }>();
  private device: FakePhone;
  private tabItems: Map<string, string>;

  constructor(device: FakePhone, tabItems: Map<string, string>) {
    this.device = device;
    this.tabItems = tabItems;
    this.phone = this.asPhone();
    this.tab = createTab(this.phone);
  }

  get role(): string | null {
    return this.tab.role()?.kind ?? null;
  }

  get view() {
    return this.phone.signals.rideView.peek();
  }

  get isSounding(): boolean {
    return this.soundState.peek() === 'ok' && this.bellAt !== null && this.bellAt <= Date.now();
  }

  tap<Result>(action: (tab: Tab) => Result): Result {
    this.hasBeenTapped = true;
    const result = action(this.tab);
    this.emit('click');
    return result;
  }

  setHidden(isHidden: boolean): void {
    this.run(() => (this.isHidden.value = isHidden));
    this.emit('visibilitychange');
  }

  freeze(): void {
    this.life = 'frozen';
  }

  thaw(): void {
    this.life = 'running';
    for (const task of this.backlog) this.run(task);
    this.backlog.clear();
  }

  /** A page that is killed hears no `pagehide`. */
  close({ isKilled = false } = {}): void {
    if (!isKilled && this.life === 'running') this.dispatch('pagehide');
    this.life = 'closed';
    this.bellAt = null;
    this.isSoundOpen = this.isVibrating = false;
    this.device.pages = this.device.pages.filter((page) => page !== this);
    this.device.dropLocks(({ page }) => page === this);
  }

  reload(): FakePage {
    this.close();
    const page = this.device.openTab(this.tabItems);
    page.isHidden.value = this.isHidden.peek();
    return page;
  }

  /** A task of the page's event loop: it waits while the page is frozen, and is lost once it is closed. */
  run(task: () => void): void {
    void Promise.resolve().then(() => {
      if (this.life === 'running') task();
      else if (this.life === 'frozen') this.backlog.add(task);
    });
  }

  emit(event: string, message?: RideMessage): void {
    this.run(() => this.dispatch(event, message));
  }

  private dispatch(event: string, message?: RideMessage): void {
    for (const one of [...this.listeners]) if (one.event === event && this.listeners.has(one)) one.listener(message!);
  }

  private on(event: string, listener: (message: RideMessage) => void): Cancel {
    const entry = { event, listener };
    this.listeners.add(entry);
    return () => void this.listeners.delete(entry);
  }

  private timer(set: typeof setTimeout | typeof setInterval, ms: number, work: () => void): Cancel {
    let isWanted = true;
    const task = (): void => void (isWanted && work());
    const id = set(() => this.run(task), ms);
    return () => {
      isWanted = false;
      clearTimeout(id);
    };
  }

  /** The work is done in the order asked, and only its answer is delayed. */
  private transact<Result>(work: () => Result, { adds = false } = {}): Promise<Result> {
    const { storage, storageDelayMs } = this.device;
    if (storage === 'hung') return new Promise(() => undefined);
    const isRefused = storage === 'blocked' || storage === 'failing' || (storage === 'full' && adds);
    const result = isRefused ? undefined : structuredClone(work());
    return new Promise((resolve, reject) => {
      const answer = (): void => (isRefused ? reject(new Error(`Storage is ${storage}`)) : resolve(result as Result));
      if (storageDelayMs > 0) setTimeout(() => this.run(answer), storageDelayMs);
      else this.run(answer);
    });
  }

  private asStore(): RideStore {
    const { records } = this.device;
    const keysFrom = (prefix: string): string[] => [...records.keys()].filter((key) => key.startsWith(prefix)).sort();
    const write = (values: Record<string, unknown>): void => {
      for (const [key, value] of Object.entries(values)) {
        if (value === undefined) records.delete(key);
        else records.set(key, structuredClone(value));
      }
    };
    return {
      readValue: (key) => this.transact(() => records.get(key)),
      writeValues: (values) =>
        this.transact(() => write(values), { adds: Object.values(values).some((value) => value !== undefined) }),
      writeRide: (values, plan) =>
        this.transact(() => write({ ...(!records.has(PLAN_KEY) && { [PLAN_KEY]: plan }), ...values }), { adds: true }),
      readLogParts: () => this.transact(() => keysFrom(`${RIDE_KEY}:log:`).map((key) => records.get(key))),
      forgetRide: () => this.transact(() => keysFrom(RIDE_KEY).forEach((key) => records.delete(key))),
    };
  }

  private asPhone(): Phone {
    const { device, tabItems } = this;
    const bell = {
      ringIn: (delayS: number) => {
        this.bellAt = this.isBellBroken ? null : Date.now() + delayS * 1000;
        if (this.isBellBroken) throw new Error('The bell is broken');
      },
      silence: () => void (this.bellAt = null),
    };
    const openSound = (): void => {
      this.isSoundOpen = true;
      this.soundState.value = this.hasBeenTapped ? 'ok' : 'needs-tap';
    };
    const textStorage = (items: Map<string, string>) => () => {
      if (device.storage === 'blocked') throw new Error('Storage is blocked');
      return {
        getItem: (key: string) => items.get(key) ?? null,
        setItem: (key: string, text: string) => void items.set(key, text),
        removeItem: (key: string) => void items.delete(key),
      };
    };
    const request = (_name: string, options: LockOptions, hold: () => Promise<void>) =>
      device.requestLock(this, options, hold);
    return {
      signals: {
        rideView: signal(null),
        latestView: signal(null),
        rideSession: signal(NO_SESSION),
        rideServiceAlerts: signal([]),
        ownerSound: signal<SoundState>('ok'),
        lastRide: signal(null),
        isPocketMode: signal(false),
        unreadableRide: signal(null),
        isRideSaved: signal(true),
      },
      settings: device.settings,
      city: () => device.city,
      now: device.now,
      steadyMs: () => Date.now() - this.sleptMs,
      every: (periodMs, work) => this.timer(setInterval, periodMs, work),
      after: (delayMs, work) => this.timer(setTimeout, delayMs, work),
      store: this.asStore(),
      tabStorage: textStorage(tabItems),
      siteStorage: textStorage(device.siteItems),
      locks: { request } as Phone['locks'],
      post: (message) => device.broadcast(message, this),
      onMessage: (listener) => this.on('message', listener),
      tellServiceWorker: (message) => void device.toldServiceWorker.push(message),
      isHidden: this.isHidden,
      onPage: (event, listener) => this.on(event, listener),
      holdScreen: () => () => undefined,
      position: this.position,
      followPosition: () => {
        this.followers++;
        return () => void this.followers--;
      },
      watchCourse: ({ parts: [{ trip }] }, _onChange, _toIndex, relayUrl) => {
        this.watchedRelay = relayUrl;
        this.watchedTrips.push(trip.tripId);
        return () => void this.watchedTrips.splice(this.watchedTrips.indexOf(trip.tripId), 1);
      },
      soundState: this.soundState,
      openSound,
      repairSound: openSound,
      checkSound: () => undefined,
      closeSound: () => {
        this.isSoundOpen = this.isBellBroken = false;
        this.bellAt = null;
        this.soundState.value = 'ok';
      },
      bell: () => (this.isSoundOpen ? bell : null),
      canVibrate: () => true,
      startVibrating: () => {
        this.isVibrating = this.hasBeenTapped;
        return this.isVibrating ? () => void (this.isVibrating = false) : null;
      },
      speak: (text) => void this.spoken.push(text),
      stopSpeaking: () => undefined,
      notificationAccess: device.notificationAccess,
      setNotification: (tag, content) => {
        if (this.life === 'closed' || device.notificationAccess.peek() !== 'ok') return;
        if (content) device.tray.set(tag, content);
        else device.tray.delete(tag);
      },
      showMediaCard: () => undefined,
    };
  }
}
