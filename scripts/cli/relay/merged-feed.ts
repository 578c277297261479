import { ALERTS_FRESH_MS, FRESH_MS } from '../../../gtfs/live/freshness.ts';
import { mergeSnapshots, type Snapshot } from '../../../gtfs/live/snapshot.ts';
import type { Instant } from '../../../gtfs/types.ts';
import type { Upstream } from './upstream.ts';

/** All the feeds of one kind, as one. It gives the same snapshot until one of theirs changes. */
export class MergedFeed {
  private parts: Snapshot[] = [];
  private merged: Snapshot | null = null;

  constructor(private readonly upstreams: readonly Upstream[]) {}

  /** While one feed has something to say, another that hangs holds nobody up for long. */
  renew(isEssential: boolean, now: Instant): (Promise<void> | undefined)[] {
    const hasFresh = this.upstreams.some(({ receivedAt }) => now - receivedAt <= FRESH_MS);
    return this.upstreams.map((upstream) => upstream.renew(isEssential && !hasFresh));
  }

  /** An answer has one age, so a feed that has gone stale is left out while another is fresh. */
  latest(now: Instant): Snapshot | null {
    const all = this.upstreams.flatMap(({ snapshot }) => snapshot ?? []);
    const fresh = all.filter(({ madeAt }) => now - madeAt <= FRESH_MS);
    return this.merge(fresh.length > 0 ? fresh : all);
  }

  /** For alerts, which hold however long ago they were written. */
  heardLately(now: Instant): Snapshot | null {
    const heard = this.upstreams.filter(({ receivedAt }) => now - receivedAt <= ALERTS_FRESH_MS);
    return this.merge(heard.flatMap(({ snapshot }) => snapshot ?? []));
  }

  private merge(parts: Snapshot[]): Snapshot | null {
    const isSame = parts.length === this.parts.length && parts.every((part, index) => part === this.parts[index]);
    if (!isSame) [this.parts, this.merged] = [parts, mergeSnapshots(parts)];
    return this.merged;
  }
}
