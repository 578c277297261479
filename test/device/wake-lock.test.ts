import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => void vi.unstubAllGlobals());

test('a lock that is granted only inside a tap is asked for in the next one, and in no later one', async () => {
  const page = new EventTarget();
  let isInTap = false;
  const request = vi.fn(() => (isInTap ? Promise.resolve({ release() {} }) : Promise.reject(new Error('No tap'))));
  vi.stubGlobal('navigator', { wakeLock: { request } });
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal('removeEventListener', page.removeEventListener.bind(page));
  function tap() {
    isInTap = true;
    page.dispatchEvent(new Event('click'));
    isInTap = false;
  }
  const { holdScreen, screenLock } = await import('../../src/device/wake-lock.ts');
  const release = holdScreen();
  await vi.waitFor(() => expect(screenLock.value).toBe('refused'));
  tap();
  await vi.waitFor(() => expect(screenLock.value).toBe('ok'));
  tap();
  expect(request).toHaveBeenCalledTimes(2);
  release();
});
