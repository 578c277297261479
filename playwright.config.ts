import { defineConfig } from '@playwright/test';
import { launchOptions, PHONE } from './scripts/harness/chromium.ts';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  globalSetup: './test/browser/support/global-setup.ts',
  fullyParallel: true,
  // The tests also wait on real time, so a third worker is quicker even on two cores.
  workers: 3,
  timeout: 90_000,
  // A second try tells a busy machine from a fault, and the report still names the test as flaky.
  retries: process.env.CI ? 1 : 0,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { ...PHONE, launchOptions: launchOptions(), screenshot: 'only-on-failure' },
});
