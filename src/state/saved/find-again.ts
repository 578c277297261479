import type { HubMember } from '../../../gtfs/query/hubs.ts';
import type { Route, ServedStop, Stop } from '../../../gtfs/types.ts';
import { timetable } from '../timetable/client.ts';
import type { Saved, SavedLeg } from './types.ts';

/** A saved leg, in today's timetable. Where its route has gone, any route between the two stops will do. */
export interface FoundLeg {
  from: Stop;
  route: Route | null;
  to: Stop;
}

/** `members` are a hub's stops, or else the stop itself. */
export type FoundStop = { kind: 'stop'; stop: ServedStop; members: HubMember[] };
export type FoundBus = { kind: 'bus'; stop: Stop; route: Route; headsign: string };

export type Found =
  | FoundStop
  | FoundBus
  | { kind: 'route'; route: Route }
  | { kind: 'trip'; legs: FoundLeg[] }
  | { kind: 'gone'; name: string };

async function findJourney(saved: SavedLeg[]): Promise<Found> {
  const legs: FoundLeg[] = [];
  for (const leg of saved) {
    const [from, route, to] = await Promise.all([
      timetable.findStop(leg.from),
      timetable.findRoute(leg.route),
      timetable.findStop(leg.to),
    ]);
    if (!from || !to) return { kind: 'gone', name: (from ? leg.to : leg.from).name };
    legs.push({ from, route, to });
  }
  return { kind: 'trip', legs };
}

/** Looks for something saved in the open timetable, whose ids may have changed since. */
export async function findAgain(item: Saved): Promise<Found> {
  if (item.kind === 'trip') return findJourney(item.legs);
  if (item.kind === 'stop') {
    const stop = await timetable.findStop(item.stop);
    return stop
      ? { kind: 'stop', stop, members: await timetable.membersOf(stop.id) }
      : { kind: 'gone', name: item.stop.name };
  }
  const [route, stop] = await Promise.all([
    timetable.findRoute(item.route),
    item.kind === 'bus' ? timetable.findStop(item.stop) : null,
  ]);
  if (!route) return { kind: 'gone', name: item.route.name };
  if (item.kind === 'route') return { kind: 'route', route };
  return stop ? { kind: 'bus', stop, route, headsign: item.headsign } : { kind: 'gone', name: item.stop.name };
}
