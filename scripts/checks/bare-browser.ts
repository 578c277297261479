import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { CHROMIUM_FLAGS, findChromium } from '../bootstrap/browser.js';
import { Refusal } from '../cli/output/index.ts';

interface Answer {
  id: number;
  result?: unknown;
  error?: { message: string };
}

export interface BareBrowser {
  send<Result>(method: string, params?: object, sessionId?: string): Promise<Result>;
  close(): Promise<void>;
}

/** Chromium over the bare DevTools protocol. Playwright will not do: it keeps pages visible, awake and muted. */
export function launchBareBrowser(profile: string, flags: string[], env: NodeJS.ProcessEnv): BareBrowser {
  const executable = findChromium();
  if (!executable) throw new Refusal('This check needs Chrome or Chromium.');
  const own = ['--headless', '--no-first-run', '--remote-debugging-pipe', `--user-data-dir=${profile}`];
  if (process.getuid?.() === 0) own.push('--no-sandbox');
  const child = spawn(executable, [...CHROMIUM_FLAGS, ...own, ...flags, 'about:blank'], {
    env,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const [requests, answers] = [child.stdio[3] as Writable, child.stdio[4] as Readable];
  const closed = once(child, 'exit');
  const waiting = new Map<number, (answer: Answer) => void>();
  let [lastId, partial] = [0, ''];

  answers.setEncoding('utf8').on('data', (chunk: string) => {
    const messages = (partial + chunk).split('\0');
    partial = messages.pop() ?? '';
    for (const text of messages) {
      const message = JSON.parse(text) as Answer;
      waiting.get(message.id)?.(message);
    }
  });

  function send<Result>(method: string, params = {}, sessionId?: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      waiting.set(++lastId, ({ result, error }) =>
        error ? reject(new Error(`${method}: ${error.message}`)) : resolve(result as Result),
      );
      requests.write(`${JSON.stringify({ id: lastId, method, params, sessionId })}\0`);
      void closed.then(() => reject(new Error(`${method}: the browser has closed.`)));
    });
  }

  return {
    send,
    async close() {
      await send('Browser.close').catch(() => undefined);
      await closed;
    },
  };
}
