import { defineConfig } from '@playwright/test';
import config from '../../playwright.config.ts';

/** Apart from `npm test`, because it needs the git history and installs an earlier release. */
export default defineConfig(config, {
  testDir: '.',
  testMatch: 'release.check.ts',
  globalSetup: './support/global-setup.ts',
  outputDir: '../../test-results',
  timeout: 600_000,
  use: { actionTimeout: 30_000 },
});
