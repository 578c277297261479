import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { RideState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { RideEvent } from './types.ts';

const { clock } = THRESHOLDS;

/**
 * The ride keeps its own time, which never goes back. `clockOffsetMs` is what must be added to the phone's clock,
 * once that has been set, to get it.
 */
export function clockAfter(state: RideState, event: RideEvent): Pick<RideState, 'now' | 'clockOffsetMs'> {
  const { now, clockOffsetMs } = state;
  const phoneNow = event.kind === 'fix' ? (event.now ?? event.fix.at) : event.now;
  const stepMs = phoneNow + clockOffsetMs - now;
  if (!Number.isFinite(stepMs)) return { now, clockOffsetMs };
  if (event.kind === 'clock-jump' && event.isSure && Number.isFinite(event.jumpMs)) {
    return { now: now + Math.max(0, stepMs - event.jumpMs), clockOffsetMs: clockOffsetMs - event.jumpMs };
  }
  if (event.kind === 'tick' && stepMs < -clock.stepS * 1000) return { now, clockOffsetMs: now - phoneNow };
  const isPutRight = clockOffsetMs > 0 && Math.abs(stepMs - clockOffsetMs) < clock.stepS * 1000;
  if (isPutRight) return { now: Math.max(now, phoneNow), clockOffsetMs: 0 };
  return { now: now + Math.max(0, stepMs), clockOffsetMs };
}

/** Live data comes on the phone's clock. */
export function onRideClock(live: LiveCourse, offsetMs: number): LiveCourse {
  if (offsetMs === 0) return live;
  const shifted = (at: Instant | null): Instant | null => at && at + offsetMs;
  return {
    ...live,
    madeAt: live.madeAt + offsetMs,
    calls: live.calls.map((call) => ({ ...call, arrival: shifted(call.arrival), departure: shifted(call.departure) })),
    vehicle: live.vehicle && { ...live.vehicle, at: live.vehicle.at + offsetMs },
  };
}
