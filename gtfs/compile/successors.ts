import type { StopRecord, Successor } from '../format/records.ts';
import { distanceM } from '../geometry.ts';
import type { Warnings } from '../read/warnings.ts';
import type { Trip } from './patterns.ts';
import { stayingOnJudge } from './through.ts';
import type { TripLink } from './transfers.ts';
import { DAY_S } from './trips.ts';

/** Riders are not left to sit on a parked bus for longer, unless the feed says that they may. */
const MAX_LAYOVER_S = 15 * 60;
const MAX_LINKED_LAYOVER_S = DAY_S / 2;
const MAX_LINKED_GAP_M = 1000;
const MAX_CANDIDATES = 200;

const arrivalS = (trip: Trip): number => trip.startS + trip.arrivesAfterS;

/** Fills in what each trip's vehicle carries on as, from blocks, and from transfers, which overrule them. */
export function linkTrips(
  tripsByRow: readonly (Trip | null)[],
  links: readonly TripLink[],
  stops: readonly StopRecord[],
  warnings: Warnings,
): void {
  const judge = stayingOnJudge(stops);
  for (const block of blocksOf(tripsByRow, warnings)) followBlock(block, judge);
  applyLinks(tripsByRow, links, stops, warnings);
  for (const trip of tripsByRow) {
    const needed = trip ? trip.successors.findLastIndex((successor) => successor.isThrough) + 1 : 0;
    if (trip && needed < trip.successors.length) trip.successors = trip.successors.slice(0, needed);
  }
}

/** Each in the order of its starts. */
function blocksOf(trips: readonly (Trip | null)[], warnings: Warnings): Trip[][] {
  const blocks = new Map<string, Trip[]>();
  for (const trip of trips) {
    if (!trip?.row.blockId || trip.frequencies.length > 0) continue;
    const block = blocks.get(trip.row.blockId);
    if (block) block.push(trip);
    else blocks.set(trip.row.blockId, [trip]);
  }
  return [...blocks.values()].filter((block) => {
    block.sort((a, b) => a.startS - b.startS || arrivalS(a) - arrivalS(b));
    const busyUntilS = new Map<number, number>();
    const clash = block.find((trip) => {
      const isEarly = trip.startS < (busyUntilS.get(trip.service) ?? 0) - MAX_LAYOVER_S;
      busyUntilS.set(trip.service, arrivalS(trip));
      return isEarly;
    });
    const message = 'trips of one block run at the same time, so the block is ignored';
    if (clash) warnings.add('trips.txt', clash.row.line, message, clash.row.blockId);
    return !clash;
  });
}

/** A block's trips may run on different days, so each that could be next is listed, and the day decides. */
function followBlock(block: readonly Trip[], isWorthIt: ReturnType<typeof stayingOnJudge>): void {
  const starts = block.map((trip) => ({ trip, daysLater: 0, startS: trip.startS }));
  const latestS = block.reduce((most, trip) => Math.max(most, arrivalS(trip)), 0) + MAX_LAYOVER_S;
  for (const trip of block) {
    if (trip.startS + DAY_S > latestS) break;
    starts.push({ trip, daysLater: 1, startS: trip.startS + DAY_S });
  }
  if (starts.length > block.length) starts.sort((a, b) => a.startS - b.startS);
  starts.forEach(({ trip, daysLater }, at) => {
    if (daysLater > 0) return;
    const successors: Successor[] = [];
    for (let later = at + 1; later < Math.min(starts.length, at + MAX_CANDIDATES); later++) {
      const next = starts[later];
      const layoverS = next.startS - arrivalS(trip);
      if (layoverS > MAX_LAYOVER_S) break;
      // One that leaves before this has arrived is another vehicle, or this one on other days.
      if (layoverS < 0) continue;
      const isThrough = isWorthIt(trip.pattern, next.trip.pattern, layoverS);
      successors.push({ trip: next.trip.index, daysLater: next.daysLater, isThrough });
      if (next.trip.service === trip.service && next.daysLater === 0) break;
    }
    if (successors.length > 0) trip.successors = successors;
  });
}

function applyLinks(
  tripsByRow: readonly (Trip | null)[],
  links: readonly TripLink[],
  stops: readonly StopRecord[],
  warnings: Warnings,
): void {
  // Each goes to the front of its list, so the earliest comes last, and after it any that forbids.
  const startOf = (link: TripLink): number => tripsByRow[link.to]?.startS ?? 0;
  const inOrder = links.toSorted(
    (a, b) => Number(b.isInSeat) - Number(a.isInSeat) || startOf(b) - startOf(a) || b.to - a.to,
  );
  for (const link of inOrder) {
    const [from, to] = [tripsByRow[link.from], tripsByRow[link.to]];
    if (!from || !to) continue;
    if (!link.isInSeat) {
      from.successors = from.successors.map((each) => (each.trip === to.index ? { ...each, isThrough: false } : each));
      continue;
    }
    const daysLater = to.startS < arrivalS(from) ? 1 : 0;
    const layoverS = to.startS + daysLater * DAY_S - arrivalS(from);
    const gapM = distanceM(
      stops[from.pattern.calls[from.pattern.calls.length - 1].stop],
      stops[to.pattern.calls[0].stop],
    );
    const isTimed = from.frequencies.length + to.frequencies.length === 0;
    if (from !== to && isTimed && layoverS >= 0 && layoverS <= MAX_LINKED_LAYOVER_S && gapM <= MAX_LINKED_GAP_M) {
      const others = from.successors.filter((each) => each.trip !== to.index).slice(0, MAX_CANDIDATES);
      from.successors = [{ trip: to.index, daysLater, isThrough: true }, ...others];
    } else {
      const message = 'the second trip does not start where and after the first ends, so the row is left out';
      warnings.add('transfers.txt', link.line, message, to.row.id);
    }
  }
}
