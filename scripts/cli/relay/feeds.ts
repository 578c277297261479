import { createHash } from 'node:crypto';
import type { Instant } from '../../../gtfs/types.ts';
import { Refusal } from '../output/refusal.ts';
import { advanceSpentAt, PERIODS, PERIODS_MS, type Quotas, shareOut, spend, steadyIntervalMs } from './budget.ts';
import { fileLedger, memoryLedger } from './ledger.ts';
import { Upstream } from './upstream.ts';

export const LIVE_INTERVAL_MS = 15_000;
/** A phone draws a position for 90 s, so positions that come less often are mostly too old to use. */
const USEFUL_VEHICLES_INTERVAL_MS = 90_000;

/** `weight` is the feed's share of a budget: predictions time the alarm, so they get most of it. */
const FEEDS = {
  tripUpdates: { name: 'trip updates', weight: 75, intervals: 1 },
  vehicles: { name: 'vehicles', weight: 20, intervals: 1 },
  alerts: { name: 'alerts', weight: 5, intervals: 4 },
};

export type FeedKind = keyof typeof FEEDS;
export type FeedUrls = Partial<Record<FeedKind, string | string[]>>;
export type Upstreams = Record<FeedKind, Upstream[]>;

export const FEED_KINDS = Object.keys(FEEDS) as FeedKind[];

export interface FeedsOptions {
  feeds: FeedUrls;
  /** Sent with each request, for an agency that takes its key in a header. */
  headers?: Record<string, string>;
  /** Requests in any 24 hours, over all the feeds. Without it there is no limit but `intervalMs`. */
  dailyBudget?: number;
  /** The same for any 60 minutes. */
  hourlyBudget?: number;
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
interface Address {
  url: string;
  name: string;
  kinds: FeedKind[];
  weight: number;
}

function addressesOf(feeds: FeedUrls): Address[] {
  const urlsOf = (kind: FeedKind): string[] => [...new Set([feeds[kind] ?? []].flat())];
  return [...new Set(FEED_KINDS.flatMap(urlsOf))].map((url) => {
    const kinds = FEED_KINDS.filter((kind) => urlsOf(kind).includes(url));
    const place = urlsOf(kinds[0]).indexOf(url) + 1;
    const name = FEEDS[kinds[0]].name + (place > 1 ? ` no. ${place}` : '');
    return { url, name, kinds, weight: kinds.reduce((sum, kind) => sum + FEEDS[kind].weight, 0) };
  });
}

interface Share {
  account: string;
  quotas: Quotas;
  need: 'usual' | 'spare';
}

/** Where vehicles' own share would be too thin to help, it goes to trip updates, and they get what those can spare. */
function shareBudgets(addresses: Address[], budgets: Quotas): Share[] {
  const limits = PERIODS.map((period) => ({ period, budget: budgets[period] ?? 0 })).filter(({ budget }) => budget > 0);
  const totalWeight = addresses.reduce((sum, { weight }) => sum + weight, 0);
  const isTooThin = ({ weight }: Address): boolean =>
    limits.some(({ period, budget }) => {
      const quota = (budget * weight) / totalWeight;
      return steadyIntervalMs(quota, PERIODS_MS[period]) > USEFUL_VEHICLES_INTERVAL_MS;
    });
  const predictions = addresses.filter(({ kinds }) => kinds[0] === 'tripUpdates');
  const spares = addresses.filter((one) => predictions.length > 0 && one.kinds.join() === 'vehicles' && isTooThin(one));
  const payers = addresses.filter((address) => !spares.includes(address));
  const extraWeight = (spares.length * FEEDS.vehicles.weight) / predictions.length;
  const weights = payers.map((payer) => payer.weight + (predictions.includes(payer) ? extraWeight : 0));

  const quotas: Quotas[] = payers.map(() => ({}));
  for (const { period, budget } of limits) {
    const shares = shareOut(budget, weights);
    if (shares[0] < 1) {
      throw new Refusal(`A budget of ${budget} each ${period} is too small for ${addresses.length} feeds.`);
    }
    shares.forEach((quota, index) => (quotas[index][period] = quota));
  }
  return addresses.map((address) => {
    const isSpare = spares.includes(address);
    const payer = isSpare ? predictions[spares.indexOf(address) % predictions.length] : address;
    const account = accountOf(payer.url, payer.name);
    return { account, quotas: quotas[payers.indexOf(payer)], need: isSpare ? 'spare' : 'usual' };
  });
}

export function openFeeds(options: FeedsOptions): Upstreams {
  const { headers = {}, dailyBudget, hourlyBudget, stateFile, now = Date.now, log = () => {} } = options;
  const isBudgeted = Boolean(dailyBudget || hourlyBudget);
  const {
    intervalMs = LIVE_INTERVAL_MS * (isBudgeted ? 2 : 1),
    timeoutMs = 10_000,
    patienceMs = 2000,
    maxBytes = 32e6,
  } = options;
  const addresses = addressesOf(options.feeds);
  const shares = shareBudgets(addresses, { day: dailyBudget, hour: hourlyBudget });
  const ledger = isBudgeted && stateFile ? fileLedger(stateFile, advanceSpentAt(now()), log) : memoryLedger();

  const upstreams: Upstreams = { tripUpdates: [], vehicles: [], alerts: [] };
  addresses.forEach(({ url, name, kinds }, index) => {
    const { account, quotas, need } = shares[index];
    const upstream = new Upstream({
      ...{ name, url, headers, timeoutMs, patienceMs, maxBytes, now, log },
      intervalMs: intervalMs * FEEDS[kinds[0]].intervals,
      spend: (isRedirect) =>
        isBudgeted ? spend(ledger, account, quotas, now(), isRedirect ? 'redirect' : need) : null,
    });
    for (const kind of kinds) upstreams[kind].push(upstream);
  });
  return upstreams;
}

/** By host alone, since the rest of an address may hold the key. */
function accountOf(url: string, name: string): string {
  return `${name} ${createHash('sha256').update(new URL(url).host).digest('hex').slice(0, 12)}`;
}
