// What the rider asks the planner for, as a page address holds it.
import { offsetMsAt, wallClock } from '../../../gtfs/clock.ts';
import type { Instant, LatLon, Zone } from '../../../gtfs/types.ts';
import { journeysHref } from '../../state/address.ts';

export type Side = 'from' | 'to';
export type When = 'now' | 'leave' | 'arrive' | 'last';

/** `where` is a stop's id, LAT,LON or `HERE`; or empty while the rider has yet to choose. */
export interface End {
  where: string;
  name?: string;
}

export interface Wish {
  from: End;
  to: End;
  when: When;
  /** On the city's clock, as 2026-03-18T08:30. Only `leave` and `arrive` have one. */
  at?: string;
  isLessWalking: boolean;
  isStepFree: boolean;
}

export const HERE = '@here';

const LOCAL_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d$/;
const POINT = /^(-?\d+(?:\.\d+)?), ?(-?\d+(?:\.\d+)?)$/;

export const isLocalTime = (text: string): boolean => LOCAL_TIME.test(text) && !Number.isNaN(Date.parse(`${text}Z`));

export function localTime(zone: Zone, instant: Instant): string {
  return wallClock(zone, instant).toISOString().slice(0, 16);
}

export function instantOf(zone: Zone, time: string): Instant {
  const asUtc = Date.parse(`${time}Z`);
  return asUtc - offsetMsAt(zone, asUtc - offsetMsAt(zone, asUtc));
}

export const whereOf = ({ lat, lon }: LatLon): string => `${lat.toFixed(5)},${lon.toFixed(5)}`;

export function pointOf(where: string): LatLon | null {
  const [, lat, lon] = POINT.exec(where)?.map(Number) ?? [];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : null;
}

export function readWish(query: URLSearchParams): Wish {
  const [when, at] = [query.get('when'), query.get('at') ?? ''];
  const isTimed = when !== 'last' && isLocalTime(at);
  return {
    from: { where: query.get('from') || HERE, name: query.get('fromName') ?? undefined },
    to: { where: query.get('to') ?? '', name: query.get('toName') ?? undefined },
    when: when === 'last' ? when : !isTimed ? 'now' : when === 'arrive' ? when : 'leave',
    at: isTimed ? at : undefined,
    isLessWalking: query.get('walk') === 'less',
    isStepFree: query.get('stepFree') === '1',
  };
}

export function wishHref({ from, to, when, at, isLessWalking, isStepFree }: Wish): string {
  return journeysHref({
    from: from.where === HERE ? undefined : from.where,
    fromName: from.name,
    to: to.where,
    toName: to.name,
    when: when === 'now' ? undefined : when,
    at: when === 'leave' || when === 'arrive' ? at : undefined,
    walk: isLessWalking ? 'less' : undefined,
    stepFree: isStepFree ? 1 : undefined,
  });
}
