import { expect, test } from 'vitest';
import { createNotifications } from '../../src/alarm/notifications.ts';
import { startRide, viewRide } from '../../src/ride/index.ts';
import type { RideView } from '../../src/ride/types.ts';
import { crosstown, EIGHT, trip } from '../ride/town.ts';
import { FakePhone } from './fake-phone.ts';

const legs = [trip(crosstown, 0, 3), trip(crosstown, 3, 5)];
const twoLegs = viewRide(startRide({ legs, lead: { kind: 'time', seconds: 120 } }, EIGHT));

/** The one notification that a locked phone shows for the view. */
function shownFor(change: Partial<RideView>) {
  const device = new FakePhone();
  const page = device.newPage();
  page.isHidden.value = true;
  createNotifications(page.phone, { isDemo: false }).show({ ...twoLegs, ...change }, []);
  expect(device.tray.size).toBe(1);
  return [...device.tray.values()][0];
}

test('a ringing alarm’s first action keeps the ride', () => {
  expect(shownFor({ ringing: 'wake' }).actions.map(({ action }) => action)).toEqual(['awake', 'stop-alarm']);
});

test.each([
  ['ride', true],
  ['leg', false],
] as const)('with a leg to come, the worker is told that "Stop alarm" ends the %s', (stopEnds, isLastLeg) => {
  expect(shownFor({ ringing: 'cancelled', stopEnds }).data).toMatchObject({ isLastLeg });
});

test('the ride’s notification says that closing the app cancels the alarm', () => {
  expect(shownFor({}).body).toMatch(/Arriving about .*\nClosing the app cancels the alarm\.$/);
});

test('on the wrong branch it says where to get off, and gives no time', () => {
  const wayOut = { ...twoLegs.destination, name: 'Sapperton' };
  expect(shownFor({ wayOut }).body).toBe('Get off at Sapperton.\nClosing the app cancels the alarm.');
});

test('its times are in the ride’s own zone', () => {
  const city = { id: 'far', name: 'Far', relayUrl: null, zone: { name: '', offsetsMin: [345], changes: [] } };
  const [arrival, blindWakeAt] = [Date.UTC(2026, 2, 18, 3, 0), Date.UTC(2026, 2, 18, 2, 55)];
  expect(shownFor({ plan: { ...twoLegs.plan, city }, arrival, blindWakeAt }).body).toMatch(/8:45.*8:40/);
});
