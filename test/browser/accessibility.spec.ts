import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { sampleFeed } from '../../gtfs/sample/feed.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import {
  button,
  DESTINATION,
  link,
  morningRide,
  openApp,
  openStop,
  ringingAlarm,
  searchField,
  setAlarm,
  tabTo,
  title,
  openMore,
  tapInMore,
} from './support/journey.ts';
import { allow, moveGps, passTime, rideAlong } from './support/phone.ts';
import { expect, feedFolder, test } from './support/site.ts';

const STOP = 'commercial-broadway-station-west';
/** Each address, and something that shows only once it has loaded. */
const SCREENS: [string, string][] = [
  ['#/favourites', 'Set alarm'],
  ['#/', 'Stops'],
  ['#/search?q=broadway', 'eastbound'],
  ['#/nearby', '50913'],
  [`#/stop/${STOP}`, 'UBC Exchange'],
  ['#/stop/commercial-broadway-station', 'List by time'],
  [`#/times/${STOP}`, 'Show earlier'],
  ['#/trip/99-00-0809/20260318?from=0', DESTINATION],
  ['#/routes', 'SeaBus'],
  ['#/route/9', 'Which way?'],
  ['#/route/9?direction=0', 'Clark Dr'],
  ['#/on-board', 'To UBC Exchange'],
  [`#/plan?from=${STOP}&route=99&to=broadway-city-hall-station-west`, 'Gets off at'],
  ['#/cities', 'In use'],
  ['#/settings', 'Distances'],
  ['#/help', 'In a tunnel'],
  ['#/about', 'Credits'],
  ['#/nowhere', 'no such page'],
];

/** Calls `check` on every screen and dialog. */
async function tour(page: Page, url: string, check: (where: string) => Promise<void>) {
  const { course, from, to } = await morningRide();
  await allow(page.context());
  await moveGps(page, from.stop);
  await openApp(page, url, { hash: '#/favourites' });
  await page.getByLabel('Import').setInputFiles('test/fixtures/formats/favourites-v1.json');
  for (const [hash, text] of SCREENS) {
    await page.evaluate((next) => (location.hash = next), hash);
    await expect(page.locator('.sheet').getByText(text).first()).toBeVisible();
    await check(hash);
  }
  await link(page, 'Go home').click();
  const steps = {
    menu: () =>
      button(page, 'Menu')
        .click()
        .then(() => link(page, 'Help').waitFor()),
    ride: () => page.keyboard.press('Escape').then(() => setAlarm(page)),
    more: () => openMore(page),
    transfer: () =>
      link(page, 'Then another bus')
        .click()
        .then(() =>
          link(page, /^Canada Line/)
            .first()
            .waitFor(),
        ),
    checklist: () => page.goBack().then(() => page.locator('.coverage').click()),
    pocket: () =>
      button(page, 'Close')
        .click()
        .then(() => button(page, 'Pocket mode').click()),
    alarm: () =>
      rideAlong(page, course, { until: to.arrival, unless: () => ringingAlarm(page).isVisible(), stepMs: 30_000 }),
    ended: () => ringingAlarm(page).getByRole('button', { name: 'Stop alarm' }).click(),
  };
  for (const [name, step] of Object.entries(steps)) {
    await step();
    await check(name);
  }
}

test.use({ reducedMotion: 'reduce' });

for (const colorScheme of ['light', 'dark'] as const) {
  test(`no screen has an axe violation or a small target, in ${colorScheme}`, async ({ page, sampleUrl }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await tour(page, sampleUrl, async (where) => {
      const axe = new AxeBuilder({ page }).setLegacyMode();
      // Only colours differ in the dark.
      const { violations } = await (
        colorScheme === 'dark'
          ? axe.withRules('color-contrast')
          : axe.options({ rules: { 'target-size': { enabled: true } } })
      ).analyze();
      expect
        .soft(
          violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`),
          where,
        )
        .toEqual([]);
      const small = await page.locator('a, button, input, select, summary').evaluateAll((targets) =>
        targets
          .filter((target) => {
            const { width, height } = target.getBoundingClientRect();
            return width > 0 && Math.min(width, height) < 47.5;
          })
          .map(({ outerHTML }) => outerHTML),
      );
      expect.soft(small, where).toEqual([]);
    });
    await expect(page.locator('body')).toHaveCSS(
      'background-color',
      colorScheme === 'dark' ? 'rgb(20, 24, 27)' : 'rgb(255, 255, 255)',
    );
  });
}

test('nothing overflows or moves at 320 px, with text at 200% and reduced motion', async ({ page, sampleUrl }) => {
  test.slow();
  await page.setViewportSize({ width: 320, height: 568 });
  await tour(page, sampleUrl, async (where) => {
    const measured = await page.evaluate(() => {
      document.documentElement.style.fontSize = '200%';
      const widest = Math.max(...[...document.querySelectorAll('html, dialog')].map(({ scrollWidth }) => scrollWidth));
      const isTitleCrushed = (document.querySelector('.header > .grow')?.clientWidth ?? 320) < 160;
      return { fits: widest <= 320, isTitleCrushed, animations: document.getAnimations().length };
    });
    expect.soft(measured, where).toEqual({ fits: true, isTitleCrushed: false, animations: 0 });
    if (where === 'alarm') await expect(button(page, "I'm awake")).toBeInViewport({ ratio: 1 });
  });
});

test('in landscape and on a desktop the map is beside the list', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  for (const size of [
    { width: 740, height: 360 },
    { width: 1440, height: 900 },
  ]) {
    await page.setViewportSize(size);
    const [sheet, map] = [(await page.locator('.sheet').boundingBox())!, (await page.locator('.map').boundingBox())!];
    expect(map).toEqual({ x: sheet.width, y: 0, width: size.width - sheet.width, height: size.height });
  }
});

test('the bars keep clear of a notch and a home indicator', async ({ page, context, sampleUrl }) => {
  const session = await context.newCDPSession(page);
  await session.send('Emulation.setSafeAreaInsetsOverride', { insets: { top: 50, bottom: 34 } });
  await openApp(page, sampleUrl);
  expect((await searchField(page).boundingBox())!.y).toBeGreaterThan(50);
  await setAlarm(page);
  const { y, height } = (await button(page, 'Stop alarm').boundingBox())!;
  expect(y + height).toBeLessThan(page.viewportSize()!.height - 34);
});

test('the whole journey works by keyboard, and the countdown speaks only at milestones', async ({
  page,
  context,
  sampleUrl,
}) => {
  const { course, from, to } = await morningRide();
  await allow(context);
  await moveGps(page, from.stop);
  await openApp(page, sampleUrl);
  await tabTo(page, /^Stop, code or route/);
  await page.keyboard.type('50913\n');
  for (const name of [/^99 UBC/, /^Broadway-City Hall/]) {
    await expect(page.locator('.sheet li').filter({ hasText: name }).first()).toBeVisible();
    await expect(title(page)).toBeFocused();
    await tabTo(page, name);
    await page.keyboard.press('Enter');
  }
  await expect(page.getByRole('timer')).toBeVisible();
  await expect(title(page)).toBeFocused();

  const [announced, shown] = [new Set<string>(), new Set<string>()];
  async function listen() {
    announced.add((await page.locator('.announcer').textContent())!);
    shown.add((await page.getByRole('timer', { includeHidden: true }).textContent())!);
    return ringingAlarm(page).isVisible();
  }
  await rideAlong(page, course, { until: to.arrival, unless: listen, stepMs: 20_000 });
  expect(shown.size).toBeGreaterThan(10);
  expect([...announced]).toEqual(
    expect.arrayContaining([`10 minutes to ${to.stop.name}`, `5 minutes to ${to.stop.name}`]),
  );
  expect(announced.size).toBeLessThanOrEqual(5);

  await tabTo(page, /^Stop alarm$/);
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Alarm off');
  await tabTo(page, /^Reset$/);
  await page.keyboard.press('Enter');
  await expect(searchField(page)).toBeVisible();
});

test('pocket mode ignores stray touches, and so does the alarm that rings in it', async ({
  page,
  context,
  sampleUrl,
}) => {
  const { to } = await morningRide();
  await openApp(page, sampleUrl);
  await setAlarm(page);
  await button(page, 'Pocket mode').tap();
  await expect(page.getByRole('dialog')).toHaveCSS('background-color', 'rgb(0, 0, 0)');
  await button(page, 'Hold to leave').tap();
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('Escape');
  await page.clock.runFor(2000);
  await expect(button(page, 'Hold to leave')).toBeVisible();

  await passTime(page, { until: to.arrival, unless: () => ringingAlarm(page).isVisible(), stepMs: 60_000 });
  await button(page, 'Stop alarm').tap();
  await page.clock.runFor(2000);
  const { x, y } = (await button(page, "I'm awake").boundingBox())!;
  const session = await context.newCDPSession(page);
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: x + 50, y: y + 30 }] });
  await expect(ringingAlarm(page)).toBeHidden();
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect(page.getByRole('timer')).toBeVisible();
});

test.describe('in France', () => {
  test.use({ locale: 'fr-FR', timezoneId: 'Europe/Paris' });

  test('words and formats are the rider’s, times are the stop’s, and stored settings open', async ({
    page,
    sampleUrl,
  }) => {
    await openApp(page, sampleUrl);
    await expect(page.locator('html')).toHaveAttribute('lang', 'fr');
    await openStop(page);
    await link(page, /^99 UBC Exchange 08:09/).click();
    await button(page, DESTINATION).click();
    await expect(page.getByText(/Encore \d arrêts · \d,\d\skm/)).toBeVisible();
    await openMore(page, 'Plus');
    await button(page, 'Réinitialiser').click();

    await page.evaluate(
      (text) => localStorage.setItem('settings', text),
      readFileSync('test/fixtures/formats/settings-v1.json', 'utf8'),
    );
    await page.goto(`${sampleUrl}#/settings`);
    await page.reload();
    await expect(page.getByLabel('Wake me')).toHaveValue('3 stops before');
    await expect(page.getByRole('switch', { name: 'Keep my music playing' })).toBeChecked();
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  });
});

test('markup in a feed stays text everywhere, and no inline script can run', async ({ page, serve }) => {
  const markup = '<img src=x onerror=window.hacked=1>';
  const spoil = (text: string) =>
    text.replaceAll(DESTINATION, markup).replaceAll('UBC Exchange', markup).replaceAll('B-Line', markup);
  const site = await serve({
    feed: feedFolder(Object.fromEntries(Object.entries(sampleFeed()).map(([name, text]) => [name, spoil(text)]))),
  });
  async function expectPlainText() {
    await expect(page.getByText(markup).first()).toBeVisible();
    await expect(page.locator('img[src=x]')).toHaveCount(0);
  }
  await openApp(page, site.url);
  await searchField(page).fill('onerror');
  await expectPlainText();
  await openStop(page);
  await expectPlainText();
  await link(page, /^99 <img/)
    .first()
    .click();
  await expectPlainText();
  await button(page, markup).first().click();
  await tapInMore(page, 'Save trip');
  await expectPlainText();
  await passTime(page, {
    until: (await morningRide()).to.arrival,
    unless: () => ringingAlarm(page).isVisible(),
    stepMs: 60_000,
  });
  await expect(ringingAlarm(page)).toContainText(markup);
  await button(page, 'Stop alarm').click();
  await button(page, 'Reset').click();
  await expectPlainText();

  const ranInline = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.hacked = 1' }));
    return 'hacked' in window;
  });
  expect(ranInline).toBe(false);
});

test('TransLink’s names read as riders say them, with its notice, also once out of date', async ({ page, serve }) => {
  test.skip(!hasShared, 'needs TYT_SHARED');
  const site = await serve({ feed: await translinkTimetable() });
  await openApp(page, site.url, { at: Date.parse('2026-12-21T08:07:00-07:00') });
  await expect(page.getByText(/The timetable is out of date/)).toBeVisible();
  await searchField(page).fill('broadway and clark');
  await link(page, /^E Broadway @ Clark Dr westbound/).click();
  await expect(link(page, /^99 UBC Exchange 8:\d\d/).first()).toBeVisible();
  await page.goto(`${site.url}#/about`);
  await expect(page.getByText(/provided by permission of TransLink/)).toBeVisible();
});
