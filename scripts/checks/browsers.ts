import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Option, program } from 'commander';
import { HUM_LEVEL } from '../../src/device/hum-wave.ts';
import { NOTIFICATION_TAGS } from '../../src/shared/ride-protocol.ts';
import { printLine, printNote, Refusal } from '../cli/output/index.ts';
import { startSite } from '../harness/site.ts';
import { findAlarmS } from './find-alarm.ts';
import { type Defer, findProgram, openDisplay, OTHER_BROWSERS, type OtherBrowser, type Tab } from './other-browsers.ts';
import { openSpeaker, RECORDING_RATE_HZ, type Speaker } from './speaker.ts';

/** Two minutes before a 99 leaves the stop. */
const MORNING = Date.parse('2026-03-18T08:07:00-07:00');
const STOP_CODE = '50913';
const DESTINATION = 'Broadway-City Hall Station';

const WAIT_MS = 45_000;
const SKIP_MS = 30_000;
const HUM_S = 2;
/** 20 dB. The bell starts at over thirty times the hum, and grows. */
const LEAST_TIMES_HUM = 10;

const COMMON_PACKAGES = { Xvfb: 'xvfb', pulseaudio: 'pulseaudio', parec: 'pulseaudio-utils' };

const SEARCH_FIELD = '//input[@type="search" or @role="searchbox" or @role="combobox"]';
const choice = (test: string): string => `//*[self::a or self::button or @role="option"][${test}]`;

/** The sample has no buses at night, so the page gets a morning. `skip` then moves it on, as `page.clock` would. */
const SET_CLOCK = `(() => {
  const [RealDate, realElapsed] = [Date, performance.now.bind(performance)];
  const offsetMs = ${MORNING} - Date.now();
  let skippedMs = 0;
  window.skip = (ms) => (skippedMs += ms);
  performance.now = () => realElapsed() + skippedMs;
  window.Date = class extends RealDate {
    constructor(...parts) { super(...(parts.length > 0 ? parts : [Date.now()])); }
    static now() { return RealDate.now() + offsetMs + skippedMs; }
  };
})()`;

/** Takes the bell away from outside, so that the app needs no switch for it. The hum is left alone. */
const WITHOUT_BELL = `(() => { AudioBufferSourceNode.prototype.connect = (target) => target; })()`;

const ALARM_NOTIFICATIONS = `navigator.serviceWorker.ready
  .then((registration) => registration.getNotifications({ tag: '${NOTIFICATION_TAGS.alarm}' }))
  .then((shown) => shown.length)`;

interface Options {
  bell: boolean;
  only?: keyof typeof OTHER_BROWSERS;
}

/** A signal ends the wait under way, so that the usual tidying follows. */
let isInterrupted = false;
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (isInterrupted = true));

async function waitFor<Value>(what: string, look: () => Value | Promise<Value>): Promise<NonNullable<Value>> {
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(250)) {
    if (isInterrupted) throw new Refusal('interrupted.');
    const value = await look();
    if (value) return value;
  }
  throw new Refusal(`waited ${WAIT_MS / 1000} s for ${what}.`);
}

const isOnPage = (tab: Tab, xpath: string): Promise<boolean> =>
  tab.evaluate(`document.evaluate(${JSON.stringify(`boolean(${xpath})`)}, document).booleanValue`);
const isReadyOffline = (tab: Tab): Promise<boolean> =>
  tab.evaluate(`document.body.innerText.includes('Ready offline')`);
const peakOf = (samples: Float32Array): number => samples.reduce((most, one) => Math.max(most, Math.abs(one)), 0);
const decibels = (level: number): string => `${Math.round(20 * Math.log10(level))} dBFS`;

async function startOffline(tab: Tab, defer: Defer): Promise<void> {
  const site = await startSite();
  defer(site.stop);
  await tab.open(site.url);
  await waitFor('"Ready offline"', () => isReadyOffline(tab));
  await site.stop();
  await tab.open('about:blank');
  await tab.open(site.url);
  await waitFor('the app to start with the server stopped', () => isReadyOffline(tab));
}

async function setAlarm(tab: Tab): Promise<void> {
  async function choose(what: string, xpath: string): Promise<void> {
    await waitFor(what, () => isOnPage(tab, xpath));
    await tab.click(xpath);
  }
  await tab.type(SEARCH_FIELD, STOP_CODE);
  await choose(`stop ${STOP_CODE}`, choice(`contains(., "${STOP_CODE}")`));
  await choose('a 99', '//a[starts-with(@href, "#/trip/")][starts-with(normalize-space(), "99")]');
  await choose(DESTINATION, choice(`contains(., "${DESTINATION}")`));
  await waitFor('the countdown', () => isOnPage(tab, '//*[@role="timer"]'));
}

/** Listens to the hum, rides until the alarm shows, and listens to that. Returns what was heard. */
async function listen(tab: Tab, speaker: Speaker): Promise<string> {
  const humLevel = await waitFor('the hum', () => {
    const lately = speaker.recording().samples.subarray(-HUM_S * RECORDING_RATE_HZ);
    return peakOf(lately.subarray(0, RECORDING_RATE_HZ / 10)) > HUM_LEVEL / 2 ? peakOf(lately) : null;
  });
  const quiet = speaker.recording().samples;
  if (peakOf(quiet) > LEAST_TIMES_HUM * HUM_LEVEL) throw new Refusal('it was loud before the alarm was due.');

  await waitFor('the alarm to show', async () => {
    if (await isOnPage(tab, '//*[@role="alertdialog"]')) return true;
    await tab.evaluate(`skip(${SKIP_MS})`);
    return false;
  });
  const bellLevel = await waitFor('the chime to be heard, well over the hum', () => {
    const samples = speaker.recording().samples.subarray(quiet.length);
    const level = peakOf(samples);
    return level > LEAST_TIMES_HUM * humLevel && findAlarmS(samples, RECORDING_RATE_HZ) !== null ? level : null;
  });
  return `hummed at ${decibels(humLevel)} and rang at ${decibels(bellLevel)}`;
}

async function ride(browser: OtherBrowser, { bell }: Options, defer: Defer): Promise<string> {
  const lacking = Object.entries({ ...browser.packages, ...COMMON_PACKAGES }).filter(([name]) => !findProgram(name));
  if (lacking.length > 0) {
    const [programs, packages] = [0, 1].map((part) => [...new Set(lacking.map((entry) => entry[part]))]);
    throw new Refusal(`${programs.join(', ')} not found. On Debian: apt-get install ${packages.join(' ')}`);
  }
  const folder = mkdtempSync(join(tmpdir(), 'browsers-'));
  defer(() => rmSync(folder, { recursive: true, maxRetries: 5 }));
  const speaker = await openSpeaker(folder);
  defer(speaker.close);
  const env = {
    ...speaker.env,
    DISPLAY: await openDisplay(defer),
    GDK_BACKEND: 'x11',
    LC_ALL: 'C.UTF-8',
    LANGUAGE: 'en',
    // A bus that is not there: none is started to outlive the check, and nothing shows on the user's desktop.
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(folder, 'no-bus')}`,
  };
  const tab = await browser.launch(env, defer);

  await startOffline(tab, defer);
  await tab.evaluate(SET_CLOCK);
  if (!bell) await tab.evaluate(WITHOUT_BELL);
  await setAlarm(tab);
  const heard = await listen(tab, speaker);
  if (browser.canNotify) await waitFor("the alarm's notification", () => tab.evaluate(ALARM_NOTIFICATIONS));
  return `${tab.version} started offline, ${heard}${browser.canNotify ? ', with a notification' : ''}.`;
}

async function check(browser: OtherBrowser, options: Options): Promise<void> {
  const undos: (() => unknown)[] = [];
  try {
    printLine(`Passed: ${browser.name} ${await ride(browser, options, (undo) => undos.push(undo))}`);
  } catch (error) {
    printNote(`Failed in ${browser.name}: ${error instanceof Refusal ? error.message : (error as Error).stack}`);
    process.exitCode = 1;
  }
  // One that fails must not leave the others' processes running.
  for (const undo of undos.reverse()) await Promise.resolve().then(undo).catch(console.error);
}

program
  .description('In Firefox and WebKitGTK, starts the app offline, sets an alarm, and listens for it.')
  .addOption(new Option('--only <browser>', 'try one browser').choices(Object.keys(OTHER_BROWSERS)))
  .option('--no-bell', 'take the bell away, with which the check must fail')
  .parse();
const options = program.opts<Options>();

for (const browser of options.only ? [OTHER_BROWSERS[options.only]] : Object.values(OTHER_BROWSERS)) {
  if (isInterrupted) process.exitCode = 1;
  else await check(browser, options);
}
