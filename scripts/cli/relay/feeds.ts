import { createHash } from 'node:crypto';
import type { Instant } from '../../../gtfs/types.ts';
import { advanceSpentAt, shareOut, spend } from './budget.ts';
import { fileLedger, memoryLedger } from './ledger.ts';
import { Upstream } from './upstream.ts';

export const LIVE_INTERVAL_MS = 15_000;

/** `weight` is the feed's share of a daily budget: predictions time the alarm, so they get most of it. */
const FEEDS = {
  tripUpdates: { name: 'trip updates', weight: 75, intervals: 1 },
  vehicles: { name: 'vehicles', weight: 20, intervals: 1 },
  alerts: { name: 'alerts', weight: 5, intervals: 4 },
};

export type FeedKind = keyof typeof FEEDS;
export type FeedUrls = Partial<Record<FeedKind, string>>;
export type Upstreams = Partial<Record<FeedKind, Upstream>>;

export const FEED_KINDS = Object.keys(FEEDS) as FeedKind[];

export interface FeedsOptions {
  feeds: FeedUrls;
  /** Sent with each request, for an agency that takes its key in a header. */
  headers?: Record<string, string>;
  /** Requests in any 24 hours, over all the feeds. Without it there is no limit but `intervalMs`. */
  dailyBudget?: number;
  /** Where the budget's state outlives a restart. */
  stateFile?: string;
  /** The least time between two requests for trip updates. */
  intervalMs?: number;
  timeoutMs?: number;
  patienceMs?: number;
  maxBytes?: number;
  now?: () => Instant;
  log?: (message: string) => void;
}

/** Feeds that share an address share its requests. */
export function openFeeds(options: FeedsOptions): Upstreams {
  const { feeds, headers = {}, dailyBudget, stateFile, now = Date.now, log = () => {} } = options;
  const {
    intervalMs = LIVE_INTERVAL_MS * (dailyBudget ? 2 : 1),
    timeoutMs = 10_000,
    patienceMs = 2000,
    maxBytes = 32e6,
  } = options;
  const urls = [...new Set(FEED_KINDS.flatMap((kind) => feeds[kind] ?? []))];
  const kindsAt = (url: string): FeedKind[] => FEED_KINDS.filter((kind) => feeds[kind] === url);
  const weights = urls.map((url) => kindsAt(url).reduce((sum, kind) => sum + FEEDS[kind].weight, 0));
  const quotas = dailyBudget ? shareOut(dailyBudget, weights) : null;
  const ledger = dailyBudget && stateFile ? fileLedger(stateFile, advanceSpentAt(now()), log) : memoryLedger();

  const upstreams: Upstreams = {};
  urls.forEach((url, index) => {
    const { name, intervals } = FEEDS[kindsAt(url)[0]];
    const account = accountOf(url, name);
    const upstream = new Upstream({
      ...{ name, url, headers, timeoutMs, patienceMs, maxBytes, now, log },
      intervalMs: intervalMs * intervals,
      spend: () => quotas && spend(ledger, account, quotas[index], now()),
    });
    for (const kind of kindsAt(url)) upstreams[kind] = upstream;
  });
  return upstreams;
}

/** By host alone, since the rest of an address may hold the key. */
function accountOf(url: string, name: string): string {
  return `${name} ${createHash('sha256').update(new URL(url).host).digest('hex').slice(0, 12)}`;
}
