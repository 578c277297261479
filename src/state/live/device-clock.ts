import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Instant } from '../../../gtfs/types.ts';

/** Less than this may be only the time that an answer spent in caches and on the way. */
const NOISE_MS = 30_000;
/** Further off, the device is looking at other trips altogether, and it is as likely the relay that is wrong. */
const MOST_MS = 90 * MINUTE_MS;
const SAMPLE_COUNT = 10;

/** Learns from the relay's answers how far the device's clock is ahead of the true time. */
export class DeviceClock {
  private samplesMs: number[] = [];

  /** Delays on the way only add to a sample, so the least is the truest. It is also the one that wakes earliest. */
  get aheadMs(): number {
    const leastMs = Math.min(...this.samplesMs);
    return Math.abs(leastMs) > NOISE_MS && Math.abs(leastMs) <= MOST_MS ? Math.round(leastMs / 1000) * 1000 : 0;
  }

  compare(headers: Headers, madeAt: Instant | null, now: Instant): void {
    const sentAt = Date.parse(headers.get('date') ?? '') + (Number(headers.get('age')) || 0) * 1000;
    if (Number.isNaN(sentAt)) return;
    // Data cannot come from the future, so a relay that is behind the agency's timestamp is slow by that much.
    this.samplesMs = [...this.samplesMs, now - Math.max(sentAt, madeAt ?? sentAt)].slice(-SAMPLE_COUNT);
  }
}
