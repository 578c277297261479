import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => void vi.unstubAllGlobals());

async function phoneWith(state: PermissionState) {
  const watches = new Map<number, { onFix(fix: object): void; onError(error: object): void }>();
  const permission = { state, onchange() {} };
  let lastId = 0;
  vi.stubGlobal('isSecureContext', true);
  vi.stubGlobal('navigator', {
    permissions: { query: async () => permission },
    geolocation: {
      watchPosition: (onFix: () => void, onError: () => void) => watches.set(++lastId, { onFix, onError }) && lastId,
      clearWatch: (id: number) => watches.delete(id),
    },
  });
  vi.resetModules();
  const position = await import('../../src/state/position.ts');
  position.startLocationAccess();
  return {
    ...position,
    watches,
    fail: (code: number) => [...watches.values()].forEach(({ onError }) => onError({ code, PERMISSION_DENIED: 1 })),
    fix: (latitude: number, timestamp = Date.now()) =>
      watches.forEach(({ onFix }) =>
        onFix({ timestamp, coords: { latitude, longitude: 0, accuracy: 5, speed: null, heading: NaN } }),
      ),
    become: (next: PermissionState) => Object.assign(permission, { state: next }).onchange(),
    grant: () => Object.assign(permission, { state: 'granted' }).onchange(),
  };
}

test('following without asking never prompts, and starts once location is allowed', async () => {
  const phone = await phoneWith('prompt');
  phone.followPosition({ ask: false });
  expect(phone.watches.size).toBe(0);
  phone.grant();
  phone.fix(49);
  expect(phone.position.value).toMatchObject({ lat: 49, accuracyM: 5, headingDeg: null });
});

test('a position keeps its own timestamp, however wrong, beside the time that it came', async () => {
  const phone = await phoneWith('granted');
  phone.followPosition({ ask: true });
  const before = Date.now();
  phone.fix(49, 1234);
  expect(phone.position.value?.at).toBe(1234);
  expect(phone.position.value?.receivedAt).toBeGreaterThanOrEqual(before);
});

test('followers share one watch, which ends with the last of them', async () => {
  const phone = await phoneWith('granted');
  const [first, second] = [phone.followPosition({ ask: false }), phone.followPosition({ ask: true })];
  first();
  first();
  expect(phone.watches.size).toBe(1);
  second();
  expect(phone.watches.size).toBe(0);
});

test('a lost signal or a time-out does not end the watch', async () => {
  const phone = await phoneWith('granted');
  phone.followPosition({ ask: true });
  phone.fail(2);
  phone.fail(3);
  phone.fix(50);
  expect([phone.locationAccess.value, phone.position.value?.lat]).toEqual(['granted', 50]);
});

test('a rider who refuses, then allows location in settings, is followed with no reload', async () => {
  const phone = await phoneWith('prompt');
  phone.followPosition({ ask: true });
  phone.fail(1);
  expect([phone.locationAccess.value, phone.watches.size]).toEqual(['denied', 0]);
  phone.grant();
  expect([phone.locationAccess.value, phone.watches.size]).toEqual(['granted', 1]);
});

test('"Allow this time" lapses: a ride asks again once, and after that the rider can', async () => {
  const phone = await phoneWith('granted');
  phone.followPosition({ ask: true });
  phone.fix(49);
  phone.become('prompt');
  phone.fail(1);
  expect([phone.locationAccess.value, phone.watches.size]).toEqual(['prompt', 1]);
  phone.fail(1);
  expect([phone.locationAccess.value, phone.watches.size]).toEqual(['prompt', 0]);
  phone.askLocation();
  phone.fix(50);
  expect([phone.locationAccess.value, phone.position.value?.lat]).toEqual(['granted', 50]);
});

test('a permission that is taken away in settings is not asked for again', async () => {
  const phone = await phoneWith('granted');
  phone.followPosition({ ask: true });
  phone.fix(49);
  phone.fail(1);
  phone.become('denied');
  expect([phone.locationAccess.value, phone.watches.size]).toEqual(['denied', 0]);
});
