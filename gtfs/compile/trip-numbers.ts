import type { RouteRecord } from '../format/records.ts';
import { modeOf } from '../modes.ts';
import type { TripRow } from './trips.ts';

/** Anything longer is a description. */
const MAX_CHARACTERS = 24;

/** Only a train's: on a bus the field tends to hold a duty or a sign, which riders would take for the route. */
export function tripNumbersOf(
  trips: readonly { row: TripRow }[],
  routes: readonly RouteRecord[],
): string[] | undefined {
  const numberOf = ({ row: { shortName, headsign, route } }: { row: TripRow }): string => {
    if (!shortName || shortName.length > MAX_CHARACTERS || modeOf(routes[route].type) !== 'rail') return '';
    return /\p{Nd}/u.test(shortName) && shortName !== headsign && shortName !== routes[route].shortName
      ? shortName
      : '';
  };
  return trips.some(numberOf) ? trips.map(numberOf) : undefined;
}
