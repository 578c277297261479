import type { Snapshot } from '../../../gtfs/live/snapshot.ts';
import type { Instant } from '../../../gtfs/types.ts';

/** A phone takes data from the future as a sign that its own clock is slow, so none may leave the relay. */
export class AgencyClock {
  /** At least this, by the last snapshot. In whole seconds, as answers count their times from `madeAt` in those. */
  aheadMs = 0;
  private lastStamp: Instant | null = null;

  /** Moves back when things were measured, keeping their ages. Predicted times stay as the agency gave them. */
  correct(snapshot: Snapshot, receivedAt: Instant): void {
    const aheadMs = Math.max(0, Math.ceil((snapshot.madeAt - receivedAt) / 1000) * 1000);
    // A feed that has frozen must grow old, however far ahead its last timestamp was.
    this.aheadMs = snapshot.madeAt === this.lastStamp ? Math.max(this.aheadMs, aheadMs) : aheadMs;
    this.lastStamp = snapshot.madeAt;
    if (this.aheadMs === 0) return;
    snapshot.agencyAheadMs = this.aheadMs;
    snapshot.madeAt -= this.aheadMs;
    const { updates, vehicles, progress, extraUpdates, extraVehicles, extraProgress } = snapshot;
    for (const entries of [updates, vehicles, progress, extraUpdates, extraVehicles, extraProgress]) {
      for (const entry of entries) entry.madeAt -= this.aheadMs;
    }
  }
}
