import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => void vi.unstubAllGlobals());

async function settingsWith(values: object) {
  vi.stubGlobal('localStorage', { getItem: () => JSON.stringify({ version: 1, values }) });
  vi.resetModules();
  return (await import('../src/settings.ts')).settings.value;
}

test.each([
  { tone: 'foghorn' },
  { tone: null },
  { vibrateOnly: 'no' },
  { language: 'xx' },
  { lead: null },
  { lead: { kind: 'stops', count: 0 } },
  { lead: { kind: 'time', seconds: '60' } },
  { lead: { kind: 'furlongs', count: 2 } },
  { constructor: 1 },
])('a stored %j gives way to the default, and the other choices stay', async (damaged) => {
  const kept = { theme: 'dark', keepMusic: true };
  expect(await settingsWith({ ...kept, ...damaged })).toEqual({ ...(await settingsWith({})), ...kept });
});
