import type { LatLon, Stop } from '../../../gtfs/types.ts';
import type { NamedPlace } from '../../state/saved/types.ts';
import { timetable } from '../../state/timetable/client.ts';
import { words } from '../../words/index.ts';
import { HERE, pointOf, whereOf, type End } from './wish.ts';

/** An end of a journey, as found in the open timetable. */
export type Spot = Stop | LatLon;

export const isStop = (spot: Spot): spot is Stop => 'id' in spot;

/** Null for the rider's position too. A stop comes first, since an id may look like a point. */
export async function findSpot({ where }: End): Promise<Spot | null> {
  return where && where !== HERE ? ((await timetable.stop(where)) ?? pointOf(where)) : null;
}

export function endName({ where, name }: End, spot: Spot | null): string {
  const text = words.value.journeys;
  if (where === HERE) return text.here;
  if (!spot) return where ? text.unknownEnd : text.questions.to;
  return name || (isStop(spot) ? spot.name : text.point);
}

export async function endOfPlace(place: NamedPlace): Promise<End> {
  const stop = place.stop && (await timetable.findStop(place.stop));
  return { where: stop?.id ?? whereOf(place), name: place.name };
}
