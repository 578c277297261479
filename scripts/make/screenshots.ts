import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import {
  button,
  DESTINATION,
  link,
  morningRide,
  openApp,
  openStop,
  ringingAlarm,
  searchField,
} from '../../test/browser/support/journey.ts';
import { allow, moveGps, rideAlong } from '../../test/browser/support/phone.ts';
import { ensureApp } from '../bootstrap/build.js';
import { launchOptions, PHONE } from '../harness/chromium.ts';
import { startSite } from '../harness/site.ts';

const FOLDER = 'docs/screenshots';
/** Long enough for the map to finish moving and drawing. */
const SETTLE_MS = 4000;

async function shoot(page: Page, name: string): Promise<void> {
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path: join(FOLDER, `${name}.png`) });
}

/** The README's pictures: home, a planned journey, a ride and its alarm, on the sample. */
async function shootRide(page: Page, url: string): Promise<void> {
  const { course, from, to } = await morningRide();
  await allow(page.context());
  await moveGps(page, from.stop);
  await openApp(page, url);
  await page.locator('.map-credits[open]').waitFor();
  await page.locator('.map-credits:not([open])').waitFor();
  await shoot(page, 'home');

  await searchField(page).fill('lonsdale quay');
  await button(page, /^Go$/).first().click();
  await shoot(page, 'journeys');

  await page.goto(`${url}#/`);
  await openStop(page);
  await link(page, /^99 UBC/)
    .first()
    .click();

  await page.emulateMedia({ colorScheme: 'dark' });
  await button(page, DESTINATION).click();
  await button(page, 'Not now').click();
  await rideAlong(page, course, { until: from.departure + 390_000 });
  await shoot(page, 'ride');

  await rideAlong(page, course, { until: to.arrival, unless: () => ringingAlarm(page).isVisible(), stepMs: 5000 });
  await shoot(page, 'alarm');
}

mkdirSync(FOLDER, { recursive: true });
await ensureApp();
const [site, browser] = await Promise.all([startSite(), chromium.launch(launchOptions())]);
try {
  await shootRide(await browser.newPage({ ...PHONE, deviceScaleFactor: 1.5 }), site.url);
} finally {
  await Promise.all([browser.close(), site.stop()]);
}
