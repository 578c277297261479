import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { program } from 'commander';
import type { Instant } from '../../gtfs/types.ts';
import { ensureApp } from '../bootstrap/build.js';
import { startSite } from '../harness/site.ts';
import { printLine, printNote, Refusal } from '../cli/output/index.ts';
import { launchBareBrowser, type BareBrowser } from './bare-browser.ts';
import { findAlarmS } from './find-alarm.ts';
import { DESTINATION, writeShortTrip } from './short-trip.ts';
import { openSpeaker, RECORDING_RATE_HZ } from './speaker.ts';

const TRIP_MS = 420_000;
const LEAST_HIDDEN_S = 120;
const LEAST_WARNING_S = 30;

interface Options {
  hum: boolean;
  keepMusic?: boolean;
}

/** Takes the hum away from outside, so that the app needs no switch for it. The alarm is left alone. */
const WITHOUT_HUM = `
  const { play } = HTMLMediaElement.prototype;
  HTMLMediaElement.prototype.play = function () { this.muted = true; return play.call(this); };
  OscillatorNode.prototype.connect = (target) => target;`;

const FIND_DESTINATION = `(() => {
  const button = [...document.querySelectorAll('button, a')].find((one) => one.textContent.includes('${DESTINATION}'));
  button?.scrollIntoView({ block: 'center' });
  const box = button?.getBoundingClientRect();
  return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
})()`;

/** Sets the alarm with a real tap, hides the page, and lets go of it: a page under a debugger is never frozen. */
async function setAlarmAndHide(
  browser: BareBrowser,
  url: string,
  { hum, keepMusic = false }: Options,
): Promise<Instant> {
  const { targetId } = await browser.send<{ targetId: string }>('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await browser.send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true });
  const send = <Result>(method: string, params?: object): Promise<Result> => browser.send(method, params, sessionId);

  async function waitFor<Value>(expression: string): Promise<Value> {
    for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(1_000)) {
      const { result } = await send<{ result: { value?: Value } }>('Runtime.evaluate', {
        expression,
        returnByValue: true,
      });
      if (result.value) return result.value;
    }
    throw new Refusal(`The page never came to this: ${expression}`);
  }

  // With notifications granted, desktop Chromium may spare a page that Android would freeze.
  for (const name of ['geolocation', 'notifications']) {
    await browser.send('Browser.setPermission', { permission: { name }, setting: 'denied' });
  }
  const stored = JSON.stringify({ version: 1, values: { keepMusic, offeredTest: true } });
  const source = `localStorage.setItem('settings', '${stored}'); ${hum ? '' : WITHOUT_HUM}`;
  await send('Page.enable');
  await send('Page.addScriptToEvaluateOnNewDocument', { source });
  await send('Page.navigate', { url });
  await waitFor(FIND_DESTINATION);
  await sleep(2_000);
  const place = await waitFor<object>(FIND_DESTINATION);
  for (const type of ['mousePressed', 'mouseReleased']) {
    await send('Input.dispatchMouseEvent', { type, ...place, button: 'left', clickCount: 1 });
  }
  await waitFor(`location.hash === '#/ride'`);
  await browser.send('Target.createTarget', { url: 'about:blank' });
  await waitFor('document.hidden');
  await browser.send('Target.detachFromTarget', { sessionId });
  return Date.now();
}

async function check(options: Options): Promise<void> {
  await ensureApp();
  const folder = mkdtempSync(join(tmpdir(), 'frozen-page-'));
  const closers: (() => unknown)[] = [() => rmSync(folder, { recursive: true, maxRetries: 5 })];
  try {
    const speaker = await openSpeaker(folder);
    closers.push(speaker.close);
    const arrival = Date.now() + TRIP_MS;
    const address = writeShortTrip(join(folder, 'feed'), Date.now(), arrival);
    const site = await startSite({ feed: join(folder, 'feed') });
    closers.push(site.stop);
    const browser = launchBareBrowser(join(folder, 'profile'), ['--enable-features=stop-in-background'], speaker.env);
    closers.push(browser.close);

    const hiddenAt = await setAlarmAndHide(browser, site.url + address, options);
    printNote(`The page is hidden. Listening for ${Math.round((arrival - hiddenAt) / 1000)} s, until the bus arrives.`);
    await sleep(arrival - Date.now());

    const { samples, endedAt } = speaker.recording();
    if (samples.length < LEAST_HIDDEN_S * RECORDING_RATE_HZ) throw new Refusal('Nothing was recorded.');
    const alarmS = findAlarmS(samples, RECORDING_RATE_HZ);
    if (alarmS === null) throw new Refusal('Failed: the alarm is not in the recording.');
    const rangAt = endedAt - (samples.length / RECORDING_RATE_HZ - alarmS) * 1000;
    const [hiddenS, warningS] = [rangAt - hiddenAt, arrival - rangAt].map((ms) => Math.round(ms / 1000));
    const finding = `the alarm rang ${hiddenS} s after the page was hidden, ${warningS} s before the stop.`;
    if (hiddenS <= LEAST_HIDDEN_S || warningS < LEAST_WARNING_S) throw new Refusal(`Failed: ${finding}`);
    printLine(`Passed: ${finding}`);
  } finally {
    for (const close of closers.reverse()) await close();
  }
}

program
  .description("Rides with the page hidden and Android's freezing on, and looks for the alarm in the recorded sound.")
  .option('--no-hum', 'take the hum away, with which the check must fail')
  .option('--keep-music', 'ride with "Keep my music playing" on')
  .parse();

await check(program.opts<Options>()).catch((error: unknown) => {
  if (!(error instanceof Refusal)) throw error;
  program.error(error.message);
});
