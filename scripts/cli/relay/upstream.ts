import { HOUR_MS, MINUTE_MS } from '../../../gtfs/clock.ts';
import { FRESH_MS } from '../../../gtfs/live/freshness.ts';
import type { Snapshot } from '../../../gtfs/live/snapshot.ts';
import type { Instant } from '../../../gtfs/types.ts';
import { AgencyClock } from './agency-clock.ts';
import { describeFailure, download, type DownloadLimits, UpstreamError } from './download.ts';

const LONGEST_BACK_OFF_MS = 5 * MINUTE_MS;
/** Clocks that differ by less are not worth a warning. */
const CLOCK_NOISE_MS = 30_000;
/** A larger feed takes long enough to fetch and decode that riders are better off with the last one. */
const LARGE_BYTES = 2e6;

export interface UpstreamOptions extends DownloadLimits {
  /** For the log, which never gets the address. */
  name: string;
  url: string;
  headers: Record<string, string>;
  intervalMs: number;
  /** How long a rider waits for a slow refresh before getting the last good snapshot. */
  patienceMs: number;
  /** Takes one request from the budget, or says when there will be one. */
  spend(isRedirect: boolean): { retryAt: Instant } | null;
  now(): Instant;
  log(message: string): void;
}

/** One of the agency's addresses. It has no timer: it is fetched only when someone asks, and once for all who do. */
export class Upstream {
  /** The last good one. */
  snapshot: Snapshot | null = null;
  receivedAt: Instant = -Infinity;
  private rest = { from: 0, until: 0 };
  private failureCount = 0;
  private isLarge = false;
  private readonly clock = new AgencyClock();
  private hasWarnedOfClock = false;
  private refresh: { done: Promise<void>; doneOrSlow: Promise<void> } | null = null;

  constructor(private readonly options: UpstreamOptions) {}

  get name(): string {
    return this.options.name;
  }

  /**
   * Starts a refresh if one is due, and returns what to wait for, if anything. Only an answer that would be of no use
   * without this feed (`isEssential`) waits out a slow one.
   */
  renew(isEssential: boolean): Promise<void> | undefined {
    const now = this.options.now();
    // A clock that is set back must not stretch the rest.
    if (!this.refresh && (now >= this.rest.until || now < this.rest.from)) this.start(now);
    return isEssential && now - this.receivedAt > FRESH_MS ? this.refresh?.done : this.refresh?.doneOrSlow;
  }

  private start(now: Instant): void {
    const refusal = this.options.spend(false);
    this.rest = { from: now, until: refusal?.retryAt ?? now + this.options.intervalMs };
    if (refusal) return;
    let stopWaiting = (): void => {};
    const slow = new Promise<void>((resolve) => (stopWaiting = resolve));
    if (this.isLarge) stopWaiting();
    else setTimeout(stopWaiting, this.options.patienceMs).unref();
    const done = this.fetch(stopWaiting).finally(() => (this.refresh = null));
    this.refresh = { done, doneOrSlow: Promise.race([done, slow]) };
  }

  private accept(snapshot: Snapshot): void {
    const { name, now, log } = this.options;
    this.receivedAt = now();
    this.clock.correct(snapshot, this.receivedAt);
    this.snapshot = snapshot;
    if (this.hasWarnedOfClock || this.clock.aheadMs <= CLOCK_NOISE_MS) return;
    this.hasWarnedOfClock = true;
    log(`The ${name} feed is dated ${this.clock.aheadMs / 1000} s from now. Check that this machine's clock is right.`);
  }

  private async fetch(onLarge: () => void): Promise<void> {
    const { name, url, headers, intervalMs, now, log } = this.options;
    try {
      const bytes = await download(
        { url: new URL(url), headers },
        this.options,
        () => !this.options.spend(true),
        (sizeBytes) => sizeBytes > LARGE_BYTES && onLarge(),
      );
      this.isLarge = bytes.length > LARGE_BYTES;
      // Loaded late, so that commands with no live data start sooner.
      const { decodeSnapshotInSlices } = await import('../../../gtfs/live/decode.ts');
      this.accept(await decodeSnapshotInSlices(bytes, now()));
      if (this.failureCount > 0) log(`The ${name} feed is back.`);
      this.failureCount = 0;
    } catch (error) {
      const backOffMs = Math.min(intervalMs * 2 ** this.failureCount++, LONGEST_BACK_OFF_MS);
      const askedMs = error instanceof UpstreamError ? Math.min(error.retryAfterMs, HOUR_MS) : 0;
      const waitMs = Math.max(intervalMs, backOffMs, askedMs);
      this.rest = { from: now(), until: now() + waitMs };
      log(
        `Cannot use the ${name} feed: ${describeFailure(error)}. Not asking again for ${Math.ceil(waitMs / 1000)} s.`,
      );
    }
  }
}
