import { distanceM } from '../../../gtfs/geometry.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import type { LegPlan } from '../../../src/ride/types.ts';
import { printTable } from '../../output/index.ts';
import { playLine } from '../play.ts';
import type { RideLine } from '../schema.ts';
import type { ScoredRide } from '../score.ts';
import { SCORE_HEADER, scoreRow } from '../table.ts';

type Script = Pick<RideLine, 'start' | 'end' | 'fixes'>;
type Answer = ScoredRide['outcome'];

export const CIRCLES_M = [300, 800];

export function alarm(leg: LegPlan, { start, end, fixes }: Script): Answer {
  return playLine({ legs: [leg], lead: { kind: 'time', seconds: 120 } }, { start, end, fixes, live: [] });
}

export function circle(destination: LatLon, radiusM: number, { fixes }: Script): Answer {
  const inside = fixes.find(([, lat, lon]) => distanceM({ lat, lon }, destination) < radiusM);
  return { wake: inside?.[0] ?? null, next: null, eta: [] };
}

/** Rides gathered by what they are and the rule that rang, for one table of scores. */
export class Tally {
  private readonly rows = new Map<string, { labels: string[]; rides: ScoredRide[] }>();

  add(group: string, rule: string, ride: ScoredRide): void {
    const key = `${group} ${rule}`;
    const row = this.rows.get(key) ?? { labels: [group, rule], rides: [] };
    row.rides.push(ride);
    this.rows.set(key, row);
  }

  print(): void {
    const rows = [...this.rows.values()].map(({ labels, rides }) => [...labels, ...scoreRow(rides)]);
    printTable(['Group', 'Rule', ...SCORE_HEADER], rows);
  }
}
