import type { Zone } from '../../../gtfs/types.ts';
import { stopZone } from '../../words/format.ts';
import { isStop, type Spot } from './spots.ts';
import type { Side, When } from './wish.ts';

/** A time to arrive by is on the destination's clock, and any other on the start's. Undefined for the city's. */
export function wishZone(when: When, spots: Record<Side, Spot | null> | null): Zone | undefined {
  const spot = spots?.[when === 'arrive' ? 'to' : 'from'];
  return spot && isStop(spot) ? stopZone(spot) : undefined;
}
