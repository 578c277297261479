import type { BrowserContextOptions, LaunchOptions } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from '../bootstrap/browser.js';

export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 1,
  isMobile: true,
  hasTouch: true,
  locale: 'en-CA',
  timezoneId: 'America/Vancouver',
} satisfies BrowserContextOptions;

/** A script that makes a page run as on a phone that cannot draw the map. */
export const WITHOUT_WEBGL = 'HTMLCanvasElement.prototype.getContext = () => null';

/** The machine's own Chrome or Chromium, kept off the network. */
export function launchOptions(...flags: string[]): LaunchOptions {
  return { executablePath: findChromium(), args: [...CHROMIUM_FLAGS, ...flags] };
}
