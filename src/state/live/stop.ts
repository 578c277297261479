import type { StopLive } from '../../../gtfs/live/types.ts';
import type { StopId } from '../../../gtfs/types.ts';
import { whileLive } from './watch.ts';

/** Asks only while the page is visible. Null once there is nothing fresh to say. */
export function watchStop(stopId: StopId, onChange: (live: StopLive | null) => void): () => void {
  return whileLive(
    ({ followStop }, source) => followStop(source, stopId, onChange),
    () => onChange(null),
  );
}
