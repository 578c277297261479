import { wallClock } from '../../../gtfs/clock.ts';
import type { Instant, Zone } from '../../../gtfs/types.ts';
import { printLine, printTable } from '../output/index.ts';
import type { Replayed } from './lines.ts';
import { score, warningS, type ScoredRide } from './score.ts';

const SCORE_HEADER = ['Rides', 'Late', 'On time', 'p5', 'Median', 'p95', 'Next', 'ETA'];

export function printRides(rides: Replayed[], zone: Zone): void {
  const time = (at: Instant | null): string => (at === null ? '-' : wallClock(zone, at).toISOString().slice(11, 19));
  const rows = rides.map(({ id, start, arrival, outcome }) => [
    id,
    time(start),
    time(outcome.wake),
    time(outcome.next),
    time(arrival),
    arrival === null ? '-' : seconds(warningS(arrival, outcome.wake)),
    outcome.alerts.map(({ alert, silent }) => (silent ? `(${alert})` : alert)).join(' '),
  ]);
  printTable(['Ride', 'Set', 'Woken', 'Next', 'Arrived', 'Warning', 'Alerts (silent)'], rows);

  const scored = rides.flatMap(({ arrival, ...ride }) => (arrival === null ? [] : [{ ...ride, arrival }]));
  if (scored.length === 0) return;
  printLine();
  printTable(SCORE_HEADER, [scoreRow(scored)]);
}

function scoreRow(scored: ScoredRide[]): (string | number)[] {
  const { rides, late, onTime, p5, median, p95, next, eta } = score(scored);
  return [
    rides,
    ...[late, onTime].map(percent),
    ...[p5, median, p95].map(seconds),
    percent(next),
    eta?.toFixed(1) ?? '-',
  ];
}

function seconds(value: number): string {
  return Number.isFinite(value) ? `${Math.round(value)} s` : 'never';
}

function percent(value: number | null): string {
  return value === null ? '-' : `${value.toFixed(1)}%`;
}
