import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { note, run, runTool, StepFailed } from './project.js';

/** Without these, Chromium calls its maker's servers at every start. The last rule leaves it only loopback. */
export const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** @param {string[]} names */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** A Chrome or Chromium on this machine: CHROME_PATH, else an installed one, else Playwright's. */
export function findChromium() {
  const { CHROME_PATH, PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_PATH) {
    if (!existsSync(CHROME_PATH)) throw new StepFailed(`CHROME_PATH is ${CHROME_PATH}, but there is no such file.`);
    return CHROME_PATH;
  }
  const usualPlaces = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((folder) =>
      folder ? join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe') : [],
    ),
  ];
  return (
    findOnPath('google-chrome-stable', 'google-chrome', 'chromium', 'chromium-browser') ??
    usualPlaces.find(existsSync) ??
    [String(createRequire(import.meta.url)('@playwright/test').chromium.executablePath())].find(existsSync)
  );
}

export async function ensureChromium() {
  if (findChromium()) return;
  /** @type {import('node:child_process').SpawnOptions} */
  const shown = { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (process.getuid?.() === 0 && findOnPath('apt-get')) {
    note("Installing the system's Chromium…");
    await run('apt-get', ['update', '-qq'], shown);
    await run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium', 'fonts-liberation'], shown);
    if (findChromium()) return;
  }
  note("Downloading Playwright's Chromium…");
  await runTool('@playwright/test/cli.js', ['install', '--no-shell', 'chromium'], shown);
  if (!findChromium()) throw new StepFailed('No Chrome or Chromium was found. Install one, or set CHROME_PATH.');
}
