import { afterEach, expect, test, vi } from 'vitest';

vi.mock('../../src/device/visibility.ts', async () => ({ isHidden: (await import('@preact/signals')).signal(false) }));

const NOTICE = { title: 'Wake up', body: '', icon: '', badge: '', isQuiet: false, actions: [], data: null };

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('notifications that are allowed but fail count as unsupported, until the one that failed is shown', async () => {
  const showNotification = vi.fn().mockRejectedValueOnce(new Error('NS_ERROR_FAILURE'));
  const registration = { active: {}, showNotification, getNotifications: () => Promise.resolve([]) };
  vi.stubGlobal('Notification', { permission: 'granted' });
  vi.stubGlobal('navigator', { serviceWorker: { getRegistration: () => Promise.resolve(registration) } });
  vi.spyOn(console, 'warn').mockReturnValue();
  const { notificationAccess, setNotification } = await import('../../src/device/notification.ts');
  async function accessAfter(tag: string, notice: typeof NOTICE | null) {
    setNotification(tag, notice);
    await new Promise((resolve) => setImmediate(resolve));
    return notificationAccess.value;
  }

  expect(notificationAccess.value).toBe('ok');
  expect(await accessAfter('alarm', NOTICE)).toBe('unsupported');
  // Each change of access shows every notice again, so another tag's success would make them take turns for ever.
  expect(await accessAfter('progress', NOTICE)).toBe('unsupported');
  expect(await accessAfter('alarm', null)).toBe('unsupported');
  expect(await accessAfter('alarm', NOTICE)).toBe('ok');
});
