import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { PHONE_MAX_STOPS } from '../../gtfs/area.ts';
import { catalogueCsv, mockCatalogue } from '../support/mock-catalogue.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { test as base } from './support/host.ts';
import {
  button,
  DESTINATION,
  link,
  MORNING,
  morningRide,
  openApp,
  ringingAlarm,
  searchField,
  setAlarm,
} from './support/journey.ts';
import { allow, moveGps, rideAlong, watchDevices } from './support/phone.ts';
import { expect } from './support/site.ts';
import { networkReturns, readyOffline, townFeed } from './support/storage.ts';

const HARBOUR = { lat: 48.42, lon: -123.36 };
const LIST = catalogueCsv([
  {
    id: 'harbour',
    provider: 'Harbour Transit',
    municipality: 'Victoria',
    country: 'CA',
    licenceUrl: 'https://example.org/terms',
    south: 48.3,
    north: 48.6,
    west: -123.6,
    east: -123.2,
  },
  {
    id: 'valley',
    provider: 'Valley Buses',
    country: 'CA',
    licenceUrl: 'javascript:void 0',
    agencyUrl: 'https://example.org/valley.zip',
  },
]);

const zipOf = (tables: Record<string, string>) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(tables).map(([name, text]) => [name, strToU8(text)]))));

/** The town, and as many stops again as a phone takes, far to its east. */
function countryFeed(firstStop: string) {
  const town = townFeed({ firstStop });
  const far = Array.from({ length: PHONE_MAX_STOPS }, (_, index) => `\nfar${index},Prairie,50,${-110 + index / 1e4}`);
  return { ...town, 'stops.txt': town['stops.txt'] + far.join('') };
}

interface Host {
  siteUrl: string;
  /** The path of each request, and its status. */
  answers: string[];
  publish(tables: Record<string, string>): void;
}

/** A site on the sample, with a catalogue that dates Harbour's zip and refuses Valley's. */
const test = base.extend<{ host: Host }>({
  host: async ({ listen, serve }, use) => {
    const answers: string[] = [];
    let [zip, day] = [zipOf(townFeed()), 1];
    const origin = await listen(({ url, headers }, response) => {
      const modified = new Date(Date.UTC(2026, 0, day)).toUTCString();
      response.setHeader('Access-Control-Allow-Origin', '*');
      if (url === '/feeds_v2.csv') response.end(LIST);
      else if (url !== '/harbour/latest.zip') response.writeHead(403).end();
      else if (headers['if-modified-since'] === modified) response.writeHead(304).end();
      else response.setHeader('Last-Modified', modified).end(zip);
      answers.push(`${url} ${response.statusCode}`);
    });
    const site = await serve({ args: ['--catalogue', `${origin}/feeds_v2.csv`] });
    await use({ siteUrl: site.url, answers, publish: (tables) => void ([zip, day] = [zipOf(tables), day + 1]) });
  },
});

/** A check that is asked for while another is out is dropped, so this asks until there is an answer. */
async function checkUntil(page: Page, isDone: () => boolean | Promise<boolean>) {
  await expect.poll(() => networkReturns(page).then(isDone), { timeout: 30_000, intervals: [1000] }).toBe(true);
}

test('a city is found by name, a refused download says what to do, and a city keeps itself current', async ({
  page,
  host,
}) => {
  await openApp(page, host.siteUrl);
  await link(page, 'Find my city').click();
  await expect(button(page, 'Use my location')).toBeVisible();
  expect(host.answers).toEqual([]);

  await searchField(page).fill('valley');
  await expect(page.getByText('No licence is given')).toBeVisible();
  await button(page, 'Add Valley Buses').click();
  await expect(page.getByText('Download the zip yourself, then choose the file.')).toBeVisible();
  await expect(link(page, 'Download the zip')).toHaveAttribute('href', 'https://example.org/valley.zip');
  await button(page, 'Cancel').click();

  await searchField(page).fill('victoria');
  await expect(link(page, 'Licence at example.org')).toHaveAttribute('href', 'https://example.org/terms');
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await button(page, 'Add Harbour Transit').click();
  await link(page, 'See its stops').click();
  await expect(link(page, 'Alder St')).toBeVisible();
  await checkUntil(page, () => host.answers.includes('/harbour/latest.zip 304'));

  host.publish(townFeed({ firstStop: 'Aspen St' }));
  await checkUntil(page, () => link(page, 'Aspen St').isVisible());
  expect(host.answers.filter((answer) => answer.endsWith('200'))).toEqual([
    '/feeds_v2.csv 200',
    '/harbour/latest.zip 200',
    '/harbour/latest.zip 200',
  ]);

  await page.goto(`${host.siteUrl}#/cities`);
  await button(page, 'Rename Harbour Transit').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Victoria');
  await button(page, /^Rename$/).click();
  await expect(button(page, /^Victoria.*In use.*updates itself/)).toBeVisible();

  await page.addInitScript("Object.defineProperty(navigator, 'connection', { value: { saveData: true } })");
  host.publish(townFeed({ firstStop: 'Acacia St' }));
  await page.reload();
  await expect(page.getByText('because Data Saver is on')).toBeVisible();
  await button(page, 'Download').first().click();
  await page.goto(`${host.siteUrl}#/`);
  await expect(link(page, 'Acacia St')).toBeVisible();
});

test('a new timetable is not fetched during a ride', async ({ page, host }) => {
  await openApp(page, host.siteUrl);
  await link(page, 'Find my city').click();
  await searchField(page).fill('harbour');
  await button(page, 'Add Harbour Transit').click();
  await link(page, 'See its stops').click();
  await link(page, 'Alder St').click();
  await link(page, /^7 /).first().click();
  await button(page, 'Cedar St').click();
  await expect(page.getByRole('timer')).toBeVisible();

  host.publish(townFeed({ firstStop: 'Aspen St' }));
  const answerCount = host.answers.length;
  // The zip is asked for straight after the site's manifest, so a later check shows that an earlier one is over.
  for (let check = 0; check < 3; check++) await Promise.all([page.waitForResponse(/site\.json/), networkReturns(page)]);
  expect(host.answers).toHaveLength(answerCount);
});

for (const centre of ['the rider', 'a stop'])
  test(`a feed too large for a phone is kept around ${centre}, and so is its update`, async ({
    page,
    context,
    host,
  }) => {
    host.publish(countryFeed('Alder St'));
    await allow(context);
    await moveGps(page, HARBOUR);
    await openApp(page, host.siteUrl);
    await link(page, 'Find my city').click();
    await button(page, 'Add Harbour Transit').click();
    await expect(page.getByText('more than 60,000 stops, the limit for a phone')).toBeVisible();
    if (centre === 'a stop') {
      await page.getByLabel('Or around a stop').fill('birch');
      await button(page, 'Search').click();
    }
    await button(page, centre === 'a stop' ? 'Birch St' : 'Keep the area around me').click();
    await link(page, 'See its stops').click();
    await expect(link(page, /^Alder St/)).toBeVisible();

    host.publish(countryFeed('Aspen St'));
    await checkUntil(page, () => link(page, /^Aspen St/).isVisible());
  });

test('from the sample, Vancouver is found by position and its 99 is ridden offline', async ({
  page,
  context,
  serve,
}) => {
  test.skip(!hasShared, 'Needs the real data.');
  test.slow();
  const zip = sharedPath('vancouver', 'translink.zip');
  const catalogue = await mockCatalogue(readFileSync(sharedPath('catalogue', 'feeds_v2.csv'), 'utf8'), {
    'mdb-696': zip,
  });
  const site = await serve({ args: ['--catalogue', catalogue.url] });
  const { course, fromIndex, from, to } = await morningRide(zip);
  try {
    await allow(context);
    await watchDevices(context);
    await moveGps(page, from.stop);
    await openApp(page, site.url, { at: MORNING - 600_000 });
    await link(page, 'Find my city').click();
    const first = button(page, /^Add /).first();
    await expect(first).toHaveAccessibleName(/TransLink/);
    await first.click();
    await link(page, 'See its stops').click({ timeout: 120_000 });
    await expect(page.getByText('Sample timetable')).toBeHidden();
    await expect(readyOffline(page)).toBeVisible({ timeout: 60_000 });
    expect(catalogue.requests).toEqual(['/feeds_v2.csv', '/mdb-696/latest.zip']);
  } finally {
    await catalogue.close();
  }
  await site.stop();

  await page.clock.setSystemTime(MORNING);
  await page.reload();
  await setAlarm(page);
  const isRinging = () => ringingAlarm(page).isVisible();
  await rideAlong(page, course, { fromIndex, until: to.arrival - 240_000, unless: isRinging, stepMs: 20_000 });
  await expect(ringingAlarm(page)).toBeHidden();
  await rideAlong(page, course, { fromIndex, until: to.arrival - 60_000, unless: isRinging });
  await expect(ringingAlarm(page)).toContainText(DESTINATION);
});
