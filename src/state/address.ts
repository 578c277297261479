import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { RouteId, StopId, TripRef } from '../../gtfs/types.ts';

/** A page address. It lives in the hash, so that any static host serves every screen, under any path. */
export interface Address {
  screen: string;
  parts: string[];
  query: URLSearchParams;
}

type Query = Record<string, string | number | undefined>;

function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function parseAddress(hash: string): Address {
  const [path, ...query] = hash.replace(/^#\/?/, '').split('?');
  const [screen, ...parts] = path.split('/').map(decodePart);
  return { screen, parts, query: new URLSearchParams(query.join('?')) };
}

export function hrefOf(path: string[], query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `#/${path.map(encodeURIComponent).join('/')}${search && `?${search}`}`;
}

export const HOME_HREF = '#/';
export const RIDE_HREF = '#/ride';

export const stopHref = (id: StopId): string => hrefOf(['stop', id]);
export const routeHref = (id: RouteId, query?: Query): string => hrefOf(['route', id], query);
export const timesHref = (id: StopId, query?: Query): string => hrefOf(['times', id], query);
export const journeysHref = (query: Query): string => hrefOf(['journeys'], query);

/** With `isNextLeg`, choosing a destination adds to the ride under way instead of replacing it. */
export function tripHref(
  { tripId, date, startS }: TripRef,
  fromIndex: number,
  isNextLeg = false,
  added?: StopId,
): string {
  return hrefOf(['trip', tripId, date], { from: fromIndex, start: startS, added, then: isNextLeg ? 1 : undefined });
}

/** An added trip's address names the stop too, as its calls are counted anew when the feed drops those passed. */
export function departureHref({ trip, callIndex, isAdded, stopId }: LiveDeparture, isNextLeg?: boolean): string {
  return tripHref(trip, callIndex, isNextLeg, isAdded && stopId);
}
