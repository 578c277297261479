import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { database, writeValues } from '../../src/shared/database.ts';
import { RIDE_CHANNEL, RIDE_LOCK } from '../../src/shared/ride-protocol.ts';
import { forgetRide } from '../../src/shared/ride-storage.ts';
import { handleNotificationClicks } from '../../workers/notification-clicks.ts';

const SCOPE = 'https://example.org/bus/';

beforeEach(async () => {
  await forgetRide();
  await writeValues({ ride: {}, 'ride:log:000000': {}, favourites: [] });
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

const storedKeys = async () => (await database()).getAllKeys('records');
const pageAt = (url: string) => ({ url, postMessage: vi.fn(), focus: vi.fn() });

function worker({ isOwned = false, pages = [] as object[] } = {}) {
  vi.stubGlobal('navigator', { locks: { query: async () => ({ held: isOwned ? [{ name: RIDE_LOCK }] : [] }) } });
  vi.stubGlobal('Notification', { permission: 'granted' });
  const progress = { tag: 'ride-progress', close: vi.fn() };
  const scope = Object.assign(new EventTarget(), {
    registration: { scope: SCOPE, getNotifications: async () => [progress], showNotification: vi.fn() },
    clients: { matchAll: async () => pages, openWindow: vi.fn() },
  });
  handleNotificationClicks(scope as never);
  const raise = (type: string, fields: object) =>
    new Promise((waitUntil) => scope.dispatchEvent(Object.assign(new Event(type), { waitUntil, ...fields })));
  const tap = (action: string, data = {}) => raise('notificationclick', { action, notification: { data, close() {} } });
  return { ...scope, progress, raise, tap };
}

test('a tap brings the open app to its ride, and not another site on the host', async () => {
  const [other, app] = [pageAt('https://example.org/blog'), pageAt(`${SCOPE}#/settings`)];
  const { tap, clients } = worker({ pages: [other, app] });
  await tap('');
  expect(app.postMessage).toHaveBeenCalledWith({ kind: 'open-ride' });
  expect([app.focus, other.focus, clients.openWindow].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 0]);
});

test('a tap with no page open opens the ride', async () => {
  const { tap, clients } = worker();
  await tap('');
  expect(clients.openWindow).toHaveBeenCalledWith(`${SCOPE}#/ride`);
});

test('"Stop alarm" reaches the owner, and is stored in case that page is frozen', async () => {
  const channel = new BroadcastChannel(RIDE_CHANNEL);
  const heard = new Promise((resolve) => (channel.onmessage = ({ data }) => resolve(data)));
  await worker({ isOwned: true }).tap('stop-alarm', { isLastLeg: true });
  expect(await heard).toEqual({ kind: 'command', command: { kind: 'stop-alarm' } });
  expect(await storedKeys()).toContain('ride:stop-request');
  channel.close();
});

test.each(['on-board', 'awake'])('%s reaches the owner without opening the app, and soon expires', async (kind) => {
  const channel = new BroadcastChannel(RIDE_CHANNEL);
  const heard = new Promise<{ expiresAt: number }>((resolve) => (channel.onmessage = ({ data }) => resolve(data)));
  vi.useFakeTimers({ toFake: ['Date'], now: 1_000_000 });
  const { tap, clients } = worker({ isOwned: true });
  await tap(kind);
  expect(await heard).toEqual({ kind: 'command', command: { kind }, expiresAt: 1_015_000 });
  expect(clients.openWindow).not.toHaveBeenCalled();
  channel.close();
});

test.each(['on-board', 'awake'])('%s with no page open keeps the ride, and opens it', async (kind) => {
  const { tap, clients } = worker();
  await tap(kind);
  expect(clients.openWindow).toHaveBeenCalledWith(`${SCOPE}#/ride`);
  expect(await storedKeys()).toHaveLength(3);
});

test('"Stop alarm" with no page open deletes the ride and its positions, and nothing else', async () => {
  const { tap, progress } = worker();
  await tap('stop-alarm', { isLastLeg: true });
  expect(await storedKeys()).toEqual(['favourites']);
  expect(progress.close).toHaveBeenCalled();
});

test('"Stop alarm" with no page open keeps a ride that has another leg to come', async () => {
  await worker().tap('stop-alarm', { isLastLeg: false });
  expect(await storedKeys()).toEqual(['favourites', 'ride', 'ride:log:000000', 'ride:stop-request']);
});

test.each([
  ['is told that the alarm is off', false, 1],
  ['is told nothing if another page has taken over', true, 0],
])('a rider who closes the app mid-ride %s', async (_, isOwned, count) => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const { raise, registration, progress } = worker({ isOwned });
  const handled = raise('message', { data: { kind: 'leaving-ride', title: 'Off', options: {} } });
  vi.runAllTimers();
  await handled;
  expect(registration.showNotification).toHaveBeenCalledTimes(count);
  expect(progress.close).toHaveBeenCalledTimes(count);
});
