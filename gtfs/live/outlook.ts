import { MINUTE_MS } from '../clock.ts';
import type { Call, Instant, Stop, StopId } from '../types.ts';
import { matchCalls } from './match-calls.ts';
import { predictCalls } from './predict.ts';
import type { Modification, StopEvent, StopSelector, StopUpdate, TripUpdate, VehicleProgress } from './snapshot.ts';

/** A vehicle that was to leave this recently may still have its doors open. */
const LEAVING_MS = 30_000;
/** How much sooner than its delay suggests a vehicle may have left a stop that the feed has dropped. */
const DROPPED_SLACK_MS = 5 * MINUTE_MS;
/** A vehicle that claims to be further ahead than this is still reporting the stop of its last trip. */
const MOST_EARLY_MS = 20 * MINUTE_MS;

export type StopFinder = (id: StopId) => Stop | null;

/** What is to become of one call. */
export interface Outlook {
  arrival: Instant | null;
  departure: Instant | null;
  /** False where the times are only a detour's plan. */
  isPredicted: boolean;
  isSkipped: boolean;
  isPickupWithdrawn: boolean;
  isDropOffWithdrawn: boolean;
  /** What the feed says of this very call. */
  update?: StopUpdate;
}

/** A call of the journey that a vehicle really makes. `plannedIndex` is null for one that the timetable lacks. */
export interface Visit {
  call: Call;
  plannedIndex: number | null;
  outlook: Outlook;
}

const SKIPPED: Outlook = {
  arrival: null,
  departure: null,
  isPredicted: false,
  isSkipped: true,
  isPickupWithdrawn: false,
  isDropOffWithdrawn: false,
};

export function outlooksOf(calls: readonly Call[], update: Pick<TripUpdate, 'delayS' | 'stops'> | null): Outlook[] {
  const matched = matchCalls(calls, update?.stops ?? []);
  return predictCalls(calls, update ?? { delayS: null, stops: [] }).map(({ arrival, departure, isSkipped }, index) => ({
    arrival,
    departure,
    isPredicted: arrival !== null,
    isSkipped,
    isPickupWithdrawn: matched[index]?.pickup === 'none' && calls[index].pickup !== 'none' && index < calls.length - 1,
    isDropOffWithdrawn: matched[index]?.dropOff === 'none' && calls[index].dropOff !== 'none' && index > 0,
    update: matched[index],
  }));
}

/** For each timetabled call: one that the journey leaves out is skipped, and nobody boards where it now ends. */
export function plannedOutlooks(planned: readonly Call[], journey: readonly Visit[]): Outlook[] {
  const outlooks = planned.map(() => SKIPPED);
  for (const visit of journey) {
    if (visit.plannedIndex === null) continue;
    const endsEarly = visit === journey.at(-1) && visit.plannedIndex < planned.length - 1;
    outlooks[visit.plannedIndex] = endsEarly ? { ...visit.outlook, isPickupWithdrawn: true } : visit.outlook;
  }
  return outlooks;
}

/** An update names its call by the assigned stop, which may be anywhere. This names it by the planned one. */
export function atPlannedStop(stop: StopUpdate, calls: readonly Call[], findStop: StopFinder): StopUpdate {
  if (stop.stopId === null) return stop;
  const isPlanned = calls.some((call) => call.stop.id === stop.stopId);
  const stationId = isPlanned ? null : findStop(stop.stopId)?.stationId;
  const isAtStation = stationId && calls.some((call) => call.stop.stationId === stationId);
  if (stop.assignedStopId && !isAtStation) {
    const stopId = stop.plannedStopId ?? calls.find((call) => call.sequence === stop.sequence)?.stop.id;
    if (stopId) return { ...stop, stopId };
  }
  return stationId ? { ...stop, stationId } : stop;
}

/** The calls of a run whose update lists its whole journey. Those with no known stop or no time are left out. */
export function listedCalls(stops: readonly StopUpdate[], findStop: StopFinder): Call[] {
  const plannedAt = (event: StopEvent | null): Instant | null =>
    event?.scheduledTime ?? (event?.time == null ? null : event.time - (event.delayS ?? 0) * 1000);
  return stops.flatMap(({ stopId, sequence, arrival, departure, pickup, dropOff }, index): Call[] => {
    const stop = stopId === null ? null : findStop(stopId);
    const arrivesAt = plannedAt(arrival) ?? plannedAt(departure);
    if (!stop || arrivesAt === null) return [];
    const times = { arrival: arrivesAt, departure: plannedAt(departure) ?? arrivesAt };
    return [
      {
        stop,
        sequence: sequence ?? index + 1,
        ...times,
        alongM: 0,
        pickup: pickup ?? 'regular',
        dropOff: dropOff ?? 'regular',
      },
    ];
  });
}

/** A replacement's sequences and delays are its own, so only its stops and times say which calls it keeps. */
export function replacementJourney(planned: readonly Call[], update: TripUpdate, findStop: StopFinder): Visit[] {
  const timed = (event: StopEvent | null): StopEvent | null =>
    event?.time === null && event.scheduledTime !== undefined
      ? { time: event.scheduledTime + (event.delayS ?? 0) * 1000, delayS: null }
      : event;
  const stops = update.stops.map((stop) => ({
    ...stop,
    sequence: stop.stopId === null ? stop.sequence : null,
    arrival: timed(stop.arrival),
    departure: timed(stop.departure),
  }));
  const kept = outlooksOf(planned, { delayS: update.delayS, stops });
  return stops.flatMap((stop, index): Visit[] => {
    const plannedIndex = kept.findIndex((outlook) => outlook.update === stop);
    if (plannedIndex >= 0) return [{ call: planned[plannedIndex], plannedIndex, outlook: kept[plannedIndex] }];
    return listedCalls([update.stops[index]], findStop).map((call) => ({
      call,
      plannedIndex: null,
      outlook: outlooksOf([call], { delayS: null, stops: [update.stops[index]] })[0],
    }));
  });
}

function indexOfStop(calls: readonly Call[], selector: StopSelector): number {
  const stop = { ...selector, isSkipped: false, arrival: null, departure: null };
  return matchCalls(calls, [stop]).indexOf(stop);
}

/** The timetable as trip modifications leave it, numbered from 1 as the reference has it. */
function detouredCalls(
  planned: readonly Call[],
  modifications: readonly Modification[],
  findStop: StopFinder,
): Omit<Visit, 'outlook'>[] {
  const spans = modifications
    .map((one) => ({ ...one, from: indexOfStop(planned, one.first), to: one.last && indexOfStop(planned, one.last) }))
    .filter(({ from, to }) => from >= 0 && (to ?? from) >= from)
    .sort((a, b) => a.from - b.from);
  const visits: Omit<Visit, 'outlook'>[] = [];
  let [next, sequence, delayMs] = [0, 0, 0];
  const keepUntil = (end: number): void => {
    for (; next < end; next++) {
      const { arrival, departure } = planned[next];
      const call = {
        ...planned[next],
        sequence: ++sequence,
        arrival: arrival + delayMs,
        departure: departure + delayMs,
      };
      visits.push({ call, plannedIndex: next });
    }
  };
  for (const { from, to, replacements, propagatedDelayS } of spans) {
    keepUntil(to === null && replacements.length === 0 ? from + 1 : from);
    const startsAt = planned[Math.max(0, from - 1)].arrival + delayMs;
    if (to !== null) next = Math.max(next, to + 1);
    delayMs += propagatedDelayS * 1000;
    const stepMs =
      (planned[Math.min(next, planned.length - 1)].arrival + delayMs - startsAt) / (replacements.length + 1);
    for (const [index, { stopId, travelS }] of replacements.entries()) {
      const event = {
        time: startsAt + (travelS === null ? Math.round(stepMs * (index + 1)) : travelS * 1000),
        delayS: null,
      };
      const stop = { stopId, sequence: ++sequence, isSkipped: false, arrival: event, departure: event };
      visits.push(...listedCalls([stop], findStop).map((call) => ({ call, plannedIndex: null })));
    }
  }
  keepUntil(planned.length);
  return visits;
}

/** An update that names the modifications speaks of the detoured calls. Any other speaks of the timetabled ones. */
export function detourJourney(
  planned: readonly Call[],
  modifications: readonly Modification[],
  update: TripUpdate | null,
  findStop: StopFinder,
): Visit[] {
  const visits = detouredCalls(planned, modifications, findStop);
  const isOfDetour = update?.run.modificationsId !== undefined;
  const outlooks = outlooksOf(isOfDetour ? visits.map(({ call }) => call) : planned, update);
  return visits.map(({ call, plannedIndex }, index) => {
    const at = isOfDetour ? index : plannedIndex;
    const outlook = at === null ? { ...SKIPPED, isSkipped: false } : outlooks[at];
    const isRetimed = plannedIndex !== null && call.arrival !== planned[plannedIndex].arrival;
    const takesPlan = isRetimed && !outlook.isPredicted && !outlook.isSkipped;
    return {
      call,
      plannedIndex,
      outlook: takesPlan ? { ...outlook, arrival: call.arrival, departure: call.departure } : outlook,
    };
  });
}

/** How many of a run's first calls its vehicle had left behind by `madeAt`, going by its predictions. */
export function countPassed(calls: readonly Call[], outlooks: readonly Outlook[], madeAt: Instant): number {
  // Only a time that the feed gives is evidence. A delay that was carried on to a call is a guess.
  const isStated = ({ update, isPredicted }: Outlook): boolean => isPredicted && update !== undefined;
  const left = outlooks.findLastIndex((one) => isStated(one) && (one.departure ?? Infinity) < madeAt - LEAVING_MS);
  const next = outlooks.findIndex(isStated);
  if (left >= 0 || next <= 0) return left + 1;

  // Feeds drop the calls that are behind, but some also start at a stop far ahead. The next call's delay tells which.
  const delayMs = (outlooks[next].arrival ?? NaN) - calls[next].arrival;
  const hasLeft = (call: Call, slackMs: number): boolean => call.departure + delayMs < madeAt + slackMs;
  const listedCount = outlooks.filter(({ update }) => update).length;
  const listsEachCall = listedCount > 1 && listedCount >= (calls.length - next) / 2;
  const isOvertaken = (call: Call): boolean => call.departure >= calls[next].arrival + delayMs;
  const slackMs = (call: Call): number =>
    hasLeft(calls[0], 0) && (listsEachCall || isOvertaken(call)) ? DROPPED_SLACK_MS : 0;
  return calls.slice(0, next).findLastIndex((call) => hasLeft(call, slackMs(call))) + 1;
}

/** The same, going by the stop that the vehicle says it is at or is making for. */
export function countPassedBy(calls: readonly Call[], { sequence, stopId, madeAt }: VehicleProgress): number {
  const index = indexOfStop(calls, { sequence, stopId });
  return index > 0 && calls[index - 1].departure - madeAt <= MOST_EARLY_MS ? index : 0;
}
