import { writeFileSync } from 'node:fs';
import { namedMap } from '../support/named-map.ts';
import { test } from './support/host.ts';
import { button, link, MORNING, morningRide, openApp, searchField } from './support/journey.ts';
import { allow, moveGps } from './support/phone.ts';
import { expect } from './support/site.ts';

test.use({ reducedMotion: 'reduce' });

/** With a museum at the end of the sample's morning ride. */
async function basemapArgs() {
  const { to } = await morningRide();
  const file = test.info().outputPath('streets.pmtiles');
  writeFileSync(
    file,
    namedMap([
      { layer: 'pois', properties: { name: 'Broadway Clock Museum' }, points: [to.stop] },
      { layer: 'places', properties: { name: 'Fairview' }, points: [to.stop] },
    ]),
  );
  return ['--basemap', file];
}

test('places are fetched at the first search, and then lead to a journey offline', async ({ page, serve, hostOf }) => {
  const host = await hostOf((await serve({ args: await basemapArgs() })).url);
  const fetchCount = () => host.sent.filter(({ path }) => path.startsWith('data/places-')).length;
  await allow(page.context());
  await moveGps(page, (await morningRide()).from.stop);
  await openApp(page, host.url);
  await expect(page.getByText('Ready offline')).toBeVisible();
  expect(fetchCount()).toBe(0);

  host.isDown = true;
  await searchField(page).fill('broadway');
  await expect(page.getByText('Streets and places could not be loaded')).toBeVisible();
  await expect(link(page, /Broadway/).first()).toBeVisible();
  host.isDown = false;
  await searchField(page).fill('broadway cl');
  await expect(link(page, /Clock Museum/)).toBeVisible();
  expect(fetchCount()).toBe(1);

  host.isDown = true;
  await page.clock.setSystemTime(MORNING);
  await page.reload();
  await searchField(page).fill('clokc museum');
  await expect(page.getByText('Places © OpenStreetMap contributors')).toBeVisible();
  await link(page, /Clock Museum Place · Fairview/).click();
  await expect(button(page, /^To.*Clock Museum/)).toBeVisible();
  await expect(button(page, /99.*Set alarm$/).first()).toBeVisible();
});

test('saving the map keeps its places, which the picker offers offline', async ({ page, serve }) => {
  const site = await serve({ args: await basemapArgs() });
  await openApp(page, site.url);
  await expect(page.getByText('Ready offline')).toBeVisible();
  await page.goto(`${site.url}#/settings`);
  await button(page, /^Save the map/).click();
  await expect(page.getByText('The map is saved')).toBeVisible();
  await site.stop();
  await page.goto('about:blank');
  await page.goto(`${site.url}#/journeys`);
  await page.getByRole('dialog').getByRole('searchbox').fill('broadway cl');
  await button(page, /Clock Museum/).click();
  await expect(page).toHaveURL(/to=49\.\d+%2C-123\.\d+&toName=Broadway\+Clock\+Museum/);
});
