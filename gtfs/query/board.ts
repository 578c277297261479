import { MINUTE_MS } from '../clock.ts';
import type { Departure, Instant, RouteId, StopId } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { boardingsAt, departureOf, leavingFrom, type Boarding, type Leaving } from './departures.ts';

/** A line that runs through the night has no last bus, though its service day ends. */
const NIGHT_BREAK_MS = 120 * MINUTE_MS;
/** Timetabled times this far past are still looked up, since live data may show that bus yet to come. */
export const LOOK_BACK_MS = 90 * MINUTE_MS;

export interface BoardMarks {
  /** The last of its line from these stops before the night's break. */
  isLast?: boolean;
  /**
   * The same for one trip that the feed has under several ids. Live data may name any of them, so all are given.
   * Absent where nothing else leaves at the same time, as there can then be no copy.
   */
  copyKey?: string;
}

export interface BoardQuery {
  stopIds: StopId[];
  from: Instant;
  until: Instant;
  routeId?: RouteId;
  /** In any of the feed's languages. */
  headsign?: string;
  /** How many more to give from after `until`, however far off. */
  laterCount?: number;
}

/** One list for each stop that was asked for, soonest first. */
export type BoardLists = (Departure & BoardMarks)[][];

/** The first of two rows for a layover or a terminus: the vehicle does not leave yet, or at all. */
function staysPut({ reader }: Catalogue, { pattern, callIndex, call }: Boarding): boolean {
  const [next, ...rest] = reader.calls(pattern).slice(callIndex + 1);
  return next.stop === call.stop && (next.pickup !== 'none' || rest.every(({ stop }) => stop === call.stop));
}

/** A route in one direction. A feed with no directions has only its signs to tell them apart. */
export function lineOf({
  route,
  directionId,
  headsign,
}: Pick<Departure, 'route' | 'directionId' | 'headsign'>): string {
  return JSON.stringify([route.id, directionId ?? headsign]);
}

function lineAt(catalogue: Catalogue, { pattern, call }: Boarding): string {
  const directionId = catalogue.reader.patterns()[pattern].direction;
  return lineOf({ route: catalogue.routeOf(pattern), directionId, headsign: catalogue.headsignAt(pattern, call) });
}

function copyKeyOf(catalogue: Catalogue, { boarding: { pattern, callIndex, call }, run, at }: Leaving): string {
  const onwards = catalogue.reader.calls(pattern).slice(callIndex);
  return JSON.stringify([
    catalogue.routeOf(pattern).id,
    catalogue.headsignAt(pattern, call),
    catalogue.numbered(run.trip.index).number,
    at,
    onwards.map(({ stop }) => stop),
  ]);
}

export function boardOf(
  catalogue: Catalogue,
  { stopIds, from, until, routeId, headsign, laterCount = 0 }: BoardQuery,
): BoardLists {
  const boardings = stopIds.map((id) =>
    boardingsAt(catalogue, id, routeId, headsign).filter((one) => !staysPut(catalogue, one)),
  );
  const lines = new Map(boardings.flat().map((boarding) => [boarding, lineAt(catalogue, boarding)]));
  const listed: Leaving[] = [];
  let laterLeft = laterCount;
  for (const leaving of leavingFrom(catalogue, boardings.flat(), from)) {
    if (leaving.at > until && laterLeft-- <= 0) break;
    listed.push(leaving);
  }

  function nextOfLine({ boarding, at }: Leaving): Leaving | undefined {
    const line = lines.get(boarding);
    const next = listed.find((other) => other.at > at && lines.get(other.boarding) === line);
    if (next) return next;
    const ofLine = boardings.flat().filter((other) => lines.get(other) === line);
    const [unlisted] = leavingFrom(catalogue, ofLine, at + 1);
    return unlisted;
  }

  function marked(leaving: Leaving, place: number): Departure & BoardMarks {
    const departure = departureOf(catalogue, leaving);
    const next = nextOfLine(leaving);
    const isLast =
      !next || (next.at - leaving.at > NIGHT_BREAK_MS && departureOf(catalogue, next).trip.date > departure.trip.date);
    const mayBeCopy = [place - 1, place + 1].some((other) => listed[other]?.at === leaving.at);
    return { ...departure, isLast, ...(mayBeCopy && { copyKey: copyKeyOf(catalogue, leaving) }) };
  }

  return boardings.map((atStop) =>
    listed.flatMap((leaving, place) => (atStop.includes(leaving.boarding) ? marked(leaving, place) : [])),
  );
}
