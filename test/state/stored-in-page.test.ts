import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';

const example = (name: string) => readFileSync(`test/fixtures/formats/${name}.json`, 'utf8');

function pageWith(storage: 'localStorage' | 'sessionStorage', key: string, text: string) {
  const items = new Map([[key, text]]);
  vi.resetModules();
  vi.stubGlobal(storage, {
    getItem: (name: string) => items.get(name) ?? null,
    setItem: (name: string, value: string) => items.set(name, value),
    removeItem: (name: string) => items.delete(name),
  });
  return () => items.get(key);
}

async function endedRideOfPage() {
  const { createEndedRide } = await import('../../src/alarm/ended.ts');
  const { FakePhone } = await import('../alarm/fake-phone.ts');
  return createEndedRide({ ...new FakePhone().newPage().phone, tabStorage: () => sessionStorage });
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('version 1 settings open whole, and keep through a change', async () => {
  const { values } = JSON.parse(example('settings-v1'));
  const stored = pageWith('localStorage', 'settings', example('settings-v1'));
  const { settings, updateSettings } = await import('../../src/settings.ts');
  expect(settings.value).toMatchObject(values);
  updateSettings({ tone: 'beacon' });
  expect(JSON.parse(stored()!).values).toEqual({ ...values, tone: 'beacon' });
});

test('settings from a later release are left as they are, whatever their shape', async () => {
  const later = '{"version":99,"groups":[]}';
  const stored = pageWith('localStorage', 'settings', later);
  const { settings, updateSettings } = await import('../../src/settings.ts');
  updateSettings({ tone: 'beacon' });
  expect([settings.value.tone, stored()]).toEqual(['beacon', later]);
});

test('a ride that ended in version 1 still offers its record', async () => {
  const { record, until } = JSON.parse(example('ended-ride-v1'));
  pageWith('sessionStorage', 'ended-ride', example('ended-ride-v1'));
  const { recallEndedRide, endedRecord } = await endedRideOfPage();
  vi.useFakeTimers({ now: until - 1000 });
  recallEndedRide();
  expect(await endedRecord()).toBe(record);
});

test.each([
  ['{"version":99}', '{"version":99}'],
  ['{"vers', undefined],
])('an ended ride stored as %s is not offered, and leaves %s', async (text, left) => {
  const stored = pageWith('sessionStorage', 'ended-ride', text);
  const { recallEndedRide, endedRecord } = await endedRideOfPage();
  recallEndedRide();
  expect([await endedRecord(), stored()]).toEqual([null, left]);
});
