// Debian's Firefox and WebKitGTK, each behind the few commands that a ride needs. Playwright drives only its own builds.
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from 'puppeteer-core';
import { Refusal } from '../cli/output/index.ts';
import { listenOnLoopback } from '../harness/loopback.ts';

const START_MS = 60_000;
const PHONE_SIZE = { width: 500, height: 900 };

export interface Tab {
  version: string;
  open(url: string): Promise<unknown>;
  /** The value of an expression in the page, once it has settled. */
  evaluate<Value>(expression: string): Promise<Value>;
  /** With real input, which is what lets a page make sound. */
  click(xpath: string): Promise<unknown>;
  type(xpath: string, text: string): Promise<unknown>;
}

/** Takes what must be undone at the end, which is then done last first. */
export type Defer = (undo: () => unknown) => void;

export interface OtherBrowser {
  name: string;
  /** The programs that it needs, each with its Debian package. */
  packages: Record<string, string>;
  /** Whether it can be told to allow notifications. */
  canNotify: boolean;
  launch(env: NodeJS.ProcessEnv, defer: Defer): Promise<Tab>;
}

export function findProgram(name: string): string | undefined {
  // MiniBrowser is not on the path, but under /usr/lib/<architecture>.
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...libraries.map((library) => join('/usr/lib', library, 'webkit2gtk-4.1')),
  ];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

async function closedPort(): Promise<number> {
  const server = await listenOnLoopback(createServer());
  server.close();
  return Number(new URL(server.url).port);
}

/** In a process group of its own, so that whatever it starts ends with it. */
function startGroup(program: string, args: string[], options: SpawnOptions, defer: Defer): ChildProcess {
  const child = spawn(program, args, { ...options, detached: true });
  const exited = once(child, 'exit');
  defer(async () => {
    if (child.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await exited;
  });
  return child;
}

/** Starts an X server that shows nothing, and returns its `DISPLAY`. */
export function openDisplay(defer: Defer): Promise<string> {
  const flags = ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-screen', '0', '1024x1024x24'];
  const server = startGroup('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] }, defer);
  return new Promise((resolve, reject) => {
    server.stdout?.once('data', (number) => resolve(`:${String(number).trim()}`));
    server.once('exit', () => reject(new Refusal('Xvfb did not start.')));
  });
}

async function launchFirefox(env: NodeJS.ProcessEnv, defer: Defer): Promise<Tab> {
  const proxyPort = await closedPort();
  const [allow, refuse] = [1, 2];
  const browser = await launch({
    browser: 'firefox',
    executablePath: findProgram('firefox-esr'),
    // It draws the map only in a window.
    headless: false,
    // Its crash helper would outlive it.
    env: { ...env, MOZ_CRASHREPORTER_DISABLE: '1' },
    defaultViewport: PHONE_SIZE,
    timeout: START_MS,
    handleSIGINT: false,
    handleSIGTERM: false,
    extraPrefsFirefox: {
      'permissions.default.geo': refuse,
      'permissions.default.desktop-notification': allow,
      // Firefox hands notifications to the desktop, and there is none. This has it draw them itself.
      'alerts.useSystemBackend': false,
      // As for a rider, no sound before a tap.
      'media.autoplay.default': 1,
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': proxyPort,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': proxyPort,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
    },
  });
  defer(() => browser.close());
  const [page] = await browser.pages();
  return {
    version: (await browser.version()).replace(/.*\//, ''),
    open: (url) => page.goto(url, { timeout: START_MS }),
    evaluate: <Value>(expression: string) => page.evaluate(expression) as Promise<Value>,
    click: (xpath) => page.locator(`xpath/${xpath}`).click(),
    type: (xpath, text) => page.type(`xpath/${xpath}`, text),
  };
}

/** Over plain WebDriver, which Puppeteer does not speak. */
async function launchWebKit(env: NodeJS.ProcessEnv, defer: Defer): Promise<Tab> {
  const port = await closedPort();
  startGroup('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore' }, defer);

  async function send<Value>(path: string, body?: object): Promise<Value> {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
      signal: AbortSignal.timeout(START_MS),
    });
    const { value } = (await response.json()) as { value: Value & { error: string; message: string } };
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  const deadline = Date.now() + START_MS;
  while (!(await send('status').catch(() => null))) {
    if (Date.now() > deadline) throw new Refusal('WebKitWebDriver did not start.');
    await sleep(100);
  }
  const proxy = `127.0.0.1:${await closedPort()}`;
  const alwaysMatch = {
    proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
    'webkitgtk:browserOptions': {
      binary: findProgram('MiniBrowser'),
      args: ['--automation', `--geometry=${PHONE_SIZE.width}x${PHONE_SIZE.height}`],
    },
  };
  const session = await send<{ sessionId: string; capabilities: { browserVersion: string } }>('session', {
    capabilities: { alwaysMatch },
  });
  const command = <Value>(path: string, body: object): Promise<Value> =>
    send(`session/${session.sessionId}/${path}`, body);
  const find = async (xpath: string): Promise<string> =>
    Object.values(await command<Record<string, string>>('element', { using: 'xpath', value: xpath }))[0];

  return {
    version: session.capabilities.browserVersion,
    open: (url) => command('url', { url }),
    evaluate: (expression) => command('execute/sync', { script: `return (${expression});`, args: [] }),
    click: async (xpath) => command(`element/${await find(xpath)}/click`, {}),
    type: async (xpath, text) => command(`element/${await find(xpath)}/value`, { text }),
  };
}

export const OTHER_BROWSERS = {
  firefox: { name: 'Firefox', packages: { 'firefox-esr': 'firefox-esr' }, canNotify: true, launch: launchFirefox },
  webkit: {
    name: 'WebKitGTK',
    packages: { WebKitWebDriver: 'webkit2gtk-driver', MiniBrowser: 'webkit2gtk-driver' },
    canNotify: false,
    launch: launchWebKit,
  },
} satisfies Record<string, OtherBrowser>;
