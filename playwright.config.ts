import { defineConfig } from '@playwright/test';
import { launchOptions, PHONE } from './scripts/harness/chromium.ts';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  globalSetup: './test/browser/support/global-setup.ts',
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { ...PHONE, launchOptions: launchOptions(), screenshot: 'only-on-failure' },
});
