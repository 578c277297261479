// The next vehicle in words, which the screen, the alarm and the notifications share.
import type { CoursePart, Stop } from '../../gtfs/types.ts';
import type { RideView, TripPlan } from '../ride/types.ts';
import { partAt } from '../state/saved/journey-of-legs.ts';
import { words } from '../words/index.ts';
import { rideTime } from './ride-time.ts';

export const boardedPart = ({ course, fromIndex }: TripPlan): CoursePart => partAt(course, fromIndex);

/** A stop with its bay or platform, unless its name has that already. */
export function placeName({ name, platform }: Stop): string {
  const isNamed = !platform || name.endsWith(` ${platform}`);
  return isNamed ? name : `${name}, ${words.peek().stop.platform(platform)}`;
}

/** Null unless the change is at risk. */
export function changeWarning({ change, plan }: RideView): string | null {
  if (!change || change.outlook === 'fine') return null;
  return words.peek().alerts.change[change.outlook](rideTime(plan, change.leavesAt, change.stop));
}

/** What the rider does at the end of this leg. Null on the last. */
export function changeText(view: RideView): string | null {
  const { change, plan, legIndex } = view;
  const next = plan.legs.at(legIndex + 1);
  if (!change || next?.kind !== 'trip') return null;
  const { then, stayOn } = words.peek().alerts;
  const { route, headsign } = boardedPart(next);
  if (next.stayOn) return stayOn(route.name, headsign);
  if (change.outlook === 'missed' || change.outlook === 'cancelled') return changeWarning(view);
  const text = then(route.name, headsign, rideTime(plan, change.leavesAt, change.stop), placeName(change.stop));
  return [text, changeWarning(view)].filter(Boolean).join(' ');
}
