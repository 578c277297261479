import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { WITHOUT_WEBGL } from '../../../scripts/harness/chromium.ts';
import { type Site, type SiteOptions, startSite } from '../../../scripts/harness/site.ts';

export { expect } from '@playwright/test';
export { launchOptions, PHONE } from '../../../scripts/harness/chromium.ts';
export type { Site };

interface TestFixtures {
  /** Starts a server for this test alone, which it may stop, restart or upgrade. It is stopped afterwards. */
  serve(options?: SiteOptions): Promise<Site>;
}

interface WorkerFixtures {
  /** The address of a server with the sample that many tests share, so none can stop it. */
  sampleUrl: string;
}

/** For a test that needs the map. Drawing it in software is slow, so the others run as a phone without WebGL. */
export const WITH_MAP = { tag: '@map' };

export const test = base.extend<TestFixtures, WorkerFixtures>({
  context: async ({ context }, use, { tags }) => {
    if (!tags.includes(WITH_MAP.tag)) await context.addInitScript(WITHOUT_WEBGL);
    await use(context);
  },
  // Playwright reads a fixture's needs from this pattern, even when it has none.
  /* eslint-disable no-empty-pattern */
  serve: async ({}, use) => {
    const sites: Site[] = [];
    await use(async (options) => {
      const site = await startSite(options);
      sites.push(site);
      return site;
    });
    await Promise.all(sites.map((site) => site.stop()));
  },
  sampleUrl: [
    async ({}, use) => {
      const site = await startSite();
      await use(site.url);
      await site.stop();
    },
    { scope: 'worker' },
  ],
  /* eslint-enable no-empty-pattern */
});

/** Writes GTFS tables into the running test's own folder, and gives a path to pass as `feed`. */
export function feedFolder(tables: Record<string, string>, name = 'feed') {
  const folder = test.info().outputPath(name);
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(tables)) writeFileSync(join(folder, file), text);
  return folder;
}
