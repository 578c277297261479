import type { Call } from '../types.ts';
import type { StopUpdate } from './snapshot.ts';

/**
 * The update for each of one trip's calls, where there is one. Live data is often made from another version of the
 * timetable, with its calls numbered differently, so the stop decides and the sequence only chooses between visits.
 */
export function matchCalls(calls: readonly Call[], updates: readonly StopUpdate[]): (StopUpdate | undefined)[] {
  const visits = updates.map((update) => visitsFor(calls, update));
  const matched = new Array<StopUpdate | undefined>(calls.length).fill(undefined);
  const misfits = new Array<number>(calls.length).fill(Infinity);
  let previousIndex = -1;

  updates.forEach((update, position) => {
    const drift = sequenceDrift(calls, updates, visits, position);
    let best = { index: -1, misfit: Infinity };
    for (const index of visits[position]) {
      const misfit = misfitOf(calls[index], update, drift, index > previousIndex);
      if (misfit < best.misfit) best = { index, misfit };
    }
    if (best.index < 0) return;
    previousIndex = best.index;
    if (!outranks(update, matched[best.index], best.misfit < misfits[best.index])) return;
    matched[best.index] = update;
    misfits[best.index] = best.misfit;
  });
  return matched;
}

function visitsFor(calls: readonly Call[], { stopId, stationId, sequence }: StopUpdate): number[] {
  const where = (fits: (call: Call) => boolean): number[] => {
    const indexes: number[] = [];
    for (let index = 0; index < calls.length; index++) if (fits(calls[index])) indexes.push(index);
    return indexes;
  };
  if (stopId === null) return where((call) => call.sequence === sequence);
  const exact = where((call) => call.stop.id === stopId);
  return exact.length > 0 ? exact : where((call) => call.stop.stationId === (stationId ?? stopId));
}

/** How far the feed's numbering runs ahead of the timetable's, at the nearest stop that is served only once. */
function sequenceDrift(
  calls: readonly Call[],
  updates: readonly StopUpdate[],
  visits: number[][],
  position: number,
): number {
  for (let distance = 1; distance < updates.length; distance++) {
    for (const other of [position - distance, position + distance]) {
      const sequence = updates[other]?.sequence;
      if (sequence != null && visits[other].length === 1) return sequence - calls[visits[other][0]].sequence;
    }
  }
  return 0;
}

/** Lower is better. With no sequence, the order of the updates decides, then the nearer time. */
function misfitOf(call: Call, update: StopUpdate, drift: number, isInOrder: boolean): number {
  if (update.sequence !== null) return Math.abs(update.sequence - drift - call.sequence) + (isInOrder ? 0 : 0.5);
  const event = update.arrival ?? update.departure;
  const offMs = event?.time == null ? 0 : Math.abs(event.time - (event.delayS ?? 0) * 1000 - call.arrival);
  return offMs + (isInOrder ? 0 : 1e15);
}

/** Some feeds move a vehicle by skipping one platform and adding another, and then the station is still served. */
function outranks(update: StopUpdate, rival: StopUpdate | undefined, fitsBetter: boolean): boolean {
  if (!rival) return true;
  return update.stopId !== rival.stopId && update.isSkipped !== rival.isSkipped ? rival.isSkipped : fitsBetter;
}
