import type { CourseTo, Instant, OtherRun, Stop } from '../../gtfs/types.ts';
import { isWaiting, seenUntil } from './follow.ts';
import {
  dueAt,
  forecastOf,
  NO_LEAN,
  runningDirect,
  runningFrom,
  runningFromCall,
  type Forecast,
  type Running,
} from './forecast.ts';
import { isConfirmed, liveExpiresAt, predictedAt } from './live.ts';
import { earliestOf } from './pace.ts';
import { runsOf } from './runs.ts';
import type { Glimpse, LegState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan, TripPlan } from './types.ts';

const { fix, direct, boarding, lean, lastResort, live: limits } = THRESHOLDS;

/** The forecasts that the phone and the timetable give. The first is the likeliest. */
export function phoneForecasts(plan: LegPlan, leg: LegState, run: CourseTo | null, destination: Stop): Forecast[] {
  const onLine = run ? onLineForecasts(plan, leg, run) : [];
  if (onLine.length > 0 && !leg.hasStrayed) return onLine;
  if (!leg.approach) return firstRunDue(runsOf(plan), leg);

  const isRough = leg.approach.fix.accuracyM > fix.roughM;
  const seen = runningDirect(leg.approach, destination, isRough ? direct.blindMps : direct.slowestMps);
  // A rider who was last seen standing may since have been carried off at speed.
  const lost = runningDirect(leg.approach, destination, direct.blindMps);
  const notBefore = onLine.length > 0 && leg.sighting ? soonestByShortCut(onLine[0]) : -Infinity;
  return [
    forecastOf('direct', seen, { notBefore }),
    forecastOf('direct', lost, { notBefore: Math.max(notBefore, lost.since + 2 * fix.freshS * 1000) }),
    // A detour may never come near the stop, and the rider must then get off where it comes nearest.
    ...(run && leg.abreast ? [forecastOf('direct', runningFrom(run, leg.abreast))] : []),
  ];
}

/** A line that winds may pass near the stop long before it calls there. */
function soonestByShortCut({ since, earliestS }: Running): Instant {
  return since + 1000 * (earliestS * (1 - direct.shortcutShare) - direct.shortcutS);
}

function onLineForecasts(plan: LegPlan, leg: LegState, run: CourseTo): Forecast[] {
  const { sighting, glimpse } = leg;
  const forecasts = sighting
    ? [forecastOf('own-run', runningFrom(run, sighting), { overrulesUntil: Infinity })]
    : plan.kind === 'trip'
      ? notSeenToBoard(plan, leg, run)
      : [];
  return glimpse ? forecasts.map((forecast) => withinGlimpse(forecast, glimpse, run)) : forecasts;
}

/** The chosen run, and each other that may have come since the rider was last known to be waiting. */
function notSeenToBoard(plan: TripPlan, leg: LegState, run: CourseTo): Forecast[] {
  const { departure } = plan.course.calls[plan.fromIndex];
  const waitingAt = leg.waitingAt ?? -Infinity;
  const notBefore = Math.max(waitingAt + boarding.holdS * 1000, leg.startedAt + boarding.firstFixS * 1000);
  const chosen = runningFromCall(run, plan.fromIndex, waitingAt);
  const { toldAt } = leg.live;
  const own = forecastOf('own-run', toldAt === null ? chosen : leftBy(chosen, Math.max(toldAt, waitingAt)), {
    measuredAt: waitingAt,
    overrulesUntil: Infinity,
    notBefore: Math.max(notBefore, Math.min(departure, toldAt ?? Infinity)),
  });
  if (toldAt !== null) return [own];

  const timetabled = runningFromCall(run, plan.fromIndex, -Infinity);
  const timetabledMs = run.course.calls[plan.toIndex].arrival - departure;
  const readyAt = leg.readyAt ?? leg.waitingAt ?? leg.startedAt;
  const others = (plan.otherRuns ?? []).filter((other) => mayBeTaken(other, readyAt, chosenLeavesAt(plan, leg)));
  return [
    own,
    ...others.map((other) => {
      const share = (other.arrival - other.departure) / (timetabledMs || 1);
      const since = Math.max(other.departure - boarding.earlyS * 1000, readyAt);
      const running = { ...timetabled, since, earliestS: timetabled.earliestS * share, arrival: other.arrival };
      return forecastOf('other-run', running, { notBefore: Math.max(notBefore, other.departure, readyAt) });
    }),
  ];
}

/** A rider who says that they are on the bus has boarded by then, however early that is. */
function leftBy(running: Running, at: Instant): Running {
  const earlyMs = Math.max(0, running.since - at);
  return { ...running, since: running.since - earlyMs, arrival: running.arrival - earlyMs };
}

function chosenLeavesAt({ course, fromIndex }: TripPlan, { live, waitingAt }: LegState): Instant {
  const predicted = live.course && predictedAt(course, live.course, fromIndex, 'departure');
  return Math.max(predicted ?? course.calls[fromIndex].departure, live.dueAt ?? 0, waitingAt ?? 0);
}

/** A rider takes the first vehicle that comes: not one that had gone, nor one well behind the chosen one. */
function mayBeTaken({ departure }: OtherRun, readyAt: Instant, chosenAt: Instant): boolean {
  const lateMs = boarding.lateS * 1000;
  return departure + lateMs >= readyAt && departure <= chosenAt + lateMs;
}

/** A rough fix moves a forecast only as far as it must: to the front of where the rider may be, or to the rear. */
function withinGlimpse(forecast: Forecast, { at, rearM, frontM }: Glimpse, run: CourseTo): Forecast {
  const [rear, front] = [rearM, frontM].map((alongM) => runningFrom(run, { alongM: alongM ?? 0, at }));
  const isAhead = dueAt(forecast, 0) < dueAt(front, 0);
  const isBehind = rearM !== null && dueAt(forecast, 0) > dueAt(rear, 0);
  if (isBehind) return { ...forecast, ...rear, notBefore: -Infinity };
  return isAhead ? { ...forecast, ...front, arrival: Math.max(forecast.arrival, front.arrival) } : forecast;
}

/** For a rider on board with no position: the first to arrive of the runs that they may be on. */
function firstRunDue(runs: CourseTo[], { startedAt }: LegState): Forecast[] {
  if (runs.length === 0) return [];
  const ahead = runs.map(({ course, toIndex }) => course.calls[toIndex].arrival).filter((at) => at > startedAt);
  const arrival = ahead.length > 0 ? Math.min(...ahead) : startedAt;
  const earliestS = earliestOf((arrival - startedAt) / 1000);
  const running = { since: startedAt, earliestS, arrival, lean: { mostS: lean.directS, share: 0 } };
  return [forecastOf('other-run', running, { notBefore: startedAt + boarding.holdS * 1000 })];
}

/** From where live data has the vehicle, then from when it says that it arrives, which can only bring the alarm forward. */
export function liveForecasts(plan: LegPlan, leg: LegState, run: CourseTo): Forecast[] {
  const { course: live, place, bus } = leg.live;
  if (!live || bus === 'other') return [];
  const isAwaited = plan.kind === 'trip' && isWaiting(leg);
  const story = isAwaited || isConfirmed(leg.live) ? 'own-run' : 'live-run';
  const notBefore = Math.max(seenUntil(leg), isAwaited ? (leg.waitingAt ?? 0) + boarding.holdS * 1000 : 0);
  const forecasts: Forecast[] = [];
  if (place) {
    const hasStarted = place.alongM > run.course.calls[0].alongM;
    const running = hasStarted ? runningFrom(run, place) : runningFromCall(run, 0, place.at);
    const leavesAt = isAwaited ? (predictedAt(run.course, live, plan.fromIndex, 'departure') ?? 0) : 0;
    forecasts.push(
      forecastOf(
        story,
        { ...running, earliestS: running.earliestS - (place.source === 'position' ? limits.datedS : limits.undatedS) },
        {
          measuredAt: place.at,
          overrulesUntil: liveExpiresAt(live),
          notBefore: Math.max(notBefore, Math.min(leavesAt, liveExpiresAt(live))),
        },
      ),
    );
  }
  const arrival = predictedAt(run.course, live, run.toIndex, 'arrival');
  if (arrival !== null && !isAwaited) {
    forecasts.push(
      forecastOf('live-run', { since: arrival, earliestS: limits.backstopS, arrival, lean: NO_LEAN }, { notBefore }),
    );
  }
  return forecasts;
}

/** Nothing overrules this, so a source that keeps the rider standing cannot do so for ever. */
export function lastResortForecast(plan: LegPlan, leg: LegState, likeliest: Running): Forecast {
  const departure = plan.kind === 'trip' ? plan.course.calls[plan.fromIndex].departure : -Infinity;
  const movedAt = Math.max(leg.headway?.at ?? leg.startedAt, leg.answeredAt ?? -Infinity, departure);
  // Nor may one that leads ever further away: the time to go is at most what it was at the nearest point.
  const earliestS = Math.min(likeliest.earliestS, (leg.headway?.leftM ?? Infinity) / direct.slowestMps);
  return forecastOf('last-resort', { ...likeliest, earliestS, since: movedAt + lastResort.patienceS * 1000 });
}
