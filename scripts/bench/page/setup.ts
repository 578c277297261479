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

export function feedFor({ sharedDir }: BenchContext): string {
  if (sharedDir) return join(sharedDir, 'vancouver', 'translink.zip');
  printNote("The page is measured on the sample, not on TransLink's feed.");
  return SAMPLE;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export async function withSite<Result>(feed: string, work: (site: Site) => Promise<Result>): Promise<Result> {
  const site = await startSite({ feed });
  return work(site).finally(() => site.stop());
}

export async function withPhone<Result>(work: (page: Page, browser: Browser) => Promise<Result>): Promise<Result> {
  const browser = await chromium.launch(launchOptions());
  try {
    const context = await browser.newContext(PHONE);
    context.setDefaultTimeout(120_000);
    return await work(await context.newPage(), browser);
  } finally {
    await browser.close();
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
