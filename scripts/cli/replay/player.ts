import type { Instant } from '../../../gtfs/types.ts';
import { startRide, step, viewRide, type Ride } from '../../../src/ride/index.ts';
import type { RideRecord } from '../../../src/ride/record.ts';
import type { AlertKind, RideEvent, RidePlan } from '../../../src/ride/types.ts';

export const ETA_EVERY_MS = 30_000;

/** What a ride did. `wake` and `next` are those of its last leg. */
export interface Outcome {
  wake: Instant | null;
  next: Instant | null;
  eta: [Instant, Instant][];
  alerts: { at: Instant; alert: AlertKind; leg: number; silent: boolean }[];
  ended: Instant | null;
}

/** Steps a ride as the app does, and notes what the rider would have heard and seen. */
export class Player {
  ride: Ride;
  private etaAt: Instant;
  private readonly seen: Pick<Outcome, 'eta' | 'alerts' | 'ended'> = { eta: [], alerts: [], ended: null };

  constructor(plan: RidePlan, start: Instant) {
    this.ride = startRide(plan, start);
    this.etaAt = start;
  }

  send(event: RideEvent): void {
    const { ride, effects } = step(this.ride, event);
    const at = ride.state.now;
    this.ride = ride;
    for (const effect of effects) {
      if (effect.kind === 'end') this.seen.ended = at;
      if (effect.kind !== 'alert') continue;
      this.seen.alerts.push({ at, alert: effect.alert, leg: effect.legIndex, silent: effect.isSilent });
    }
    if (event.kind === 'tick' && at >= this.etaAt && !ride.state.isOver) this.readCountdown(at);
  }

  outcome(): Outcome {
    const lastLeg = this.seen.alerts.filter(({ leg }) => leg === this.ride.plan.legs.length - 1);
    const [wake, next] = ['wake', 'next'].map((kind) => lastLeg.find(({ alert }) => alert === kind)?.at ?? null);
    return { wake, next, ...this.seen };
  }

  private readCountdown(at: Instant): void {
    const { arrival } = viewRide(this.ride);
    if (arrival !== null) this.seen.eta.push([at, arrival]);
    this.etaAt += ETA_EVERY_MS * (1 + Math.floor((at - this.etaAt) / ETA_EVERY_MS));
  }
}

export function playRecord({ plan, start, events }: RideRecord): Outcome {
  const player = new Player(plan, start);
  for (const event of events) player.send(event);
  return player.outcome();
}
