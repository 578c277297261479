import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, type BrowserContext, chromium, type Page } from '@playwright/test';
import { SAMPLE } from '../../cli/feed/load.ts';
import { launchOptions, PHONE } from '../../harness/chromium.ts';
import { type Site, startSite } from '../../harness/site.ts';
import { printNote } from '../../cli/output/index.ts';
import type { BenchContext } from '../types.ts';

/** A weekday morning that TransLink's feed covers, and a stop that the sample has too. */
export const MORNING = Date.parse('2026-03-18T08:07:00-07:00');
export const STOP_CODE = '50913';
/** Chromium is busy with itself for a moment after it starts, which is no part of any page. */
export const BROWSER_SETTLES_MS = 1500;
const PATIENCE_MS = 120_000;

export function feedFor({ sharedDir }: BenchContext): string {
  if (sharedDir) return join(sharedDir, 'vancouver', 'translink.zip');
  printNote("The page is measured on the sample, not on TransLink's feed.");
  return SAMPLE;
}

export async function withSite<Result>(feed: string, work: (site: Site) => Promise<Result>): Promise<Result> {
  const site = await startSite({ feed });
  return work(site).finally(() => site.stop());
}

export async function withPhone<Result>(work: (page: Page, browser: Browser) => Promise<Result>): Promise<Result> {
  const browser = await chromium.launch(launchOptions());
  try {
    const context = await browser.newContext(PHONE);
    context.setDefaultTimeout(PATIENCE_MS);
    return await work(await context.newPage(), browser);
  } finally {
    await browser.close();
  }
}

export async function withProfile<Result>(work: (profile: string) => Promise<Result>): Promise<Result> {
  const profile = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
  return work(profile).finally(() => rm(profile, { recursive: true, force: true }));
}

/** A newly started browser, which has only what earlier ones stored in the profile. */
export async function withColdBrowser<Result>(profile: string, work: (page: Page) => Promise<Result>): Promise<Result> {
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...PHONE });
  try {
    context.setDefaultTimeout(PATIENCE_MS);
    await shiftClock(context, MORNING);
    return await work(context.pages()[0]);
  } finally {
    await context.close();
  }
}

export async function visitUntilStored(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await page.getByText('Ready offline').first().waitFor();
}

/**
 * Starts the page's clock at `start`, running `speed` times as fast, timers too. Returns that clock.
 * Playwright's own clock would not do: it replaces the timers that are being measured.
 */
export async function shiftClock(context: BrowserContext, start: number, speed = 1): Promise<() => number> {
  const origin = Date.now();
  await context.addInitScript(`{
    const realNow = Date.now;
    Date.now = () => Math.round(${start} + (realNow() - ${origin}) * ${speed});
    for (const name of ${speed} === 1 ? [] : ['setTimeout', 'setInterval']) {
      const real = window[name];
      window[name] = (callback, ms = 0, ...rest) => real(callback, ms / ${speed}, ...rest);
    }
  }`);
  return () => start + (Date.now() - origin) * speed;
}

/** Has the page note when an element first matches, by the frame that shows it. */
export function timeAppearance(page: Page, selector: string): Promise<unknown> {
  return page.addInitScript(`window.appeared = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(${JSON.stringify(selector)})) return;
      observer.disconnect();
      const addedMs = performance.now();
      requestAnimationFrame(() => setTimeout(() => resolve({ addedMs, shownMs: performance.now() })));
    }).observe(document, { childList: true, subtree: true });
  })`);
}

/** In milliseconds from the start of the navigation. */
export function appearance(page: Page): Promise<{ addedMs: number; shownMs: number }> {
  return page.evaluate('window.appeared');
}
