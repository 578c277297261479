import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Hono } from 'hono';
import { type Preset, presetFor, presetNamed, PRESETS } from '../../../gtfs/presets/index.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { CatalogueOptions } from '../feed/catalogue.ts';
import { printNote, printWarning, Refusal } from '../output/index.ts';
import { FEED_KINDS, type FeedKind, type FeedsOptions, type FeedUrls } from './feeds.ts';
import { createRelay, type RelayOptions } from './relay.ts';

export interface LiveOptions extends FeedUrls, CatalogueOptions {
  liveHeader?: string | string[];
  liveBudget?: number;
  liveHourlyBudget?: number;
  liveInterval?: number;
  liveState?: string;
}

const FLAGS: Record<FeedKind, string> = { tripUpdates: '--trip-updates', vehicles: '--vehicles', alerts: '--alerts' };

function parseBudget(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 24) return Number(text);
  throw new InvalidArgumentError('Give a whole number of requests a day, 24 or more.');
}

function parseHourlyBudget(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('Give a whole number of requests an hour, 1 or more.');
}

/** A variable cannot be repeated, so it holds one value on each line. */
function repeatable(flags: string, description: string, variable: string): Option {
  return new Option(flags, `${description} (repeatable)`)
    .env(variable)
    .argParser((text: string, earlier: string[] = []) => [...earlier, ...text.split(/\r?\n/)]);
}

function listOf(given: string | string[] = []): string[] {
  return [given].flat().filter((text) => text.trim() !== '');
}

function parseSeconds(text: string): number {
  if (Number(text) >= 1 && Number(text) <= 240) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds from 1 to 240.');
}

/** Addresses and headers are checked later, as commander would print a faulty one, key and all. */
export function addLiveOptions(command: Command): Command {
  return command
    .addOption(repeatable('--trip-updates <url>', "the agency's GTFS-Realtime trip updates", 'TYT_TRIP_UPDATES'))
    .addOption(repeatable('--vehicles <url>', 'its vehicle positions', 'TYT_VEHICLES'))
    .addOption(repeatable('--alerts <url>', 'its service alerts', 'TYT_ALERTS'))
    .addOption(repeatable('--live-header <header>', 'a header for those, as "Name: value"', 'TYT_LIVE_HEADER'))
    .option('--live-budget <requests>', 'the most requests to the agency in any 24 hours', parseBudget)
    .option('--live-hourly-budget <requests>', 'the most in any 60 minutes', parseHourlyBudget)
    .option('--live-interval <seconds>', 'the least time between two (default: 15, or 30 on a budget)', parseSeconds)
    .addOption(new Option('--live-state <file>', 'where the budget outlives a restart').env('TYT_LIVE_STATE'));
}

function checkedUrl(text: string, flag: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Refusal(`${flag} needs an http:// or https:// address.`);
  if (url.username || url.password) {
    throw new Refusal(
      `${flag} cannot hold a user name or password. Give them with --live-header "Authorization: Basic …".`,
    );
  }
  return url.href;
}

function parseHeader(text: string): [name: string, value: string] {
  const [, name, value] = /^([\w-]+):\s*([ -~]+)$/.exec(text.trim()) ?? [];
  if (!name) throw new Refusal('--live-header needs the form "Name: value", in plain ASCII.');
  return [name.toLowerCase(), value];
}

function presetUrls({ live }: Preset, env: NodeJS.ProcessEnv): FeedUrls {
  const key = env[live.keyVariable]?.trim();
  if (!key) return {};
  const query = new URLSearchParams({ [live.keyParameter]: key });
  return Object.fromEntries(FEED_KINDS.map((kind) => [kind, `${live[kind]}?${query}`]));
}

/** The preset that FEED names, or that of the agency whose catalogue id it was. */
export function livePreset(feed: string, { listed }: LiveOptions): Preset | null {
  return listed ? presetFor([{ url: listed.agencyUrl }]) : presetNamed(feed);
}

function listedUrls({ listed }: LiveOptions): FeedUrls {
  return Object.fromEntries(Object.entries(listed?.live ?? {}).filter(([, urls]) => urls.length > 0));
}

/**
 * Null where no live feed is set. Given addresses replace all of a preset's, and never get its key.
 * A preset's replace the catalogue's, which can be stale.
 */
export function feedsFromOptions(options: LiveOptions, preset: Preset | null, env = process.env): FeedsOptions | null {
  const given = FEED_KINDS.flatMap((kind) => {
    const urls = listOf(options[kind]).map((text) => checkedUrl(text, FLAGS[kind]));
    return urls.length > 0 ? [[kind, urls] as const] : [];
  });
  const feeds: FeedUrls =
    given.length > 0 ? Object.fromEntries(given) : preset ? presetUrls(preset, env) : listedUrls(options);
  const hosts = Object.values(feeds)
    .flat()
    .map((url) => new URL(url).host);
  if (hosts.length === 0) return null;
  const limited = PRESETS.find(({ live }) => hosts.includes(new URL(live.tripUpdates).host));
  const stateHome = env.XDG_STATE_HOME || env.LOCALAPPDATA || join(homedir(), '.local', 'state');
  return {
    feeds,
    headers: Object.fromEntries(listOf(options.liveHeader).map(parseHeader)),
    dailyBudget: options.liveBudget ?? limited?.live.dailyBudget,
    hourlyBudget: options.liveHourlyBudget,
    stateFile: options.liveState || join(stateHome, 'time-your-trip', 'live-budget.json'),
    intervalMs: options.liveInterval && options.liveInterval * 1000,
  };
}

export function startRelay(options: RelayOptions): Hono {
  const relay = createRelay({ ...options, log: printWarning });
  const { dailyBudget, hourlyBudget } = options;
  const limits = [dailyBudget && `${dailyBudget} requests a day`, hourlyBudget && `${hourlyBudget} requests an hour`];
  const within = limits.filter(Boolean).join(' and ');
  printNote(`Live data is on${within && `, within ${within}`}.`);
  return relay;
}

export function relayFromOptions(options: LiveOptions, preset: Preset | null, timetable: () => Timetable): Hono | null {
  const feeds = feedsFromOptions(options, preset);
  if (!feeds && preset) printNote(`Live data is off. Set ${preset.live.keyVariable} to turn it on.`);
  return feeds && startRelay({ ...feeds, timetable });
}
