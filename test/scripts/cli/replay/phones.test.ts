import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { distanceM } from '../../../../gtfs/geometry.ts';
import { stopAt } from '../../../../scripts/cli/replay/legs.ts';
import { playLine } from '../../../../scripts/cli/replay/play.ts';
import type { RideLine } from '../../../../scripts/cli/replay/schema.ts';
import { score, type ScoredRide } from '../../../../scripts/cli/replay/score.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';

/** A trace that comes no nearer than this did not reach the stop. */
const REACHED_M = 100;
/** Arrival is a little short of the nearest point. */
const AT_STOP_M = 25;

function rideOf(path: string): ScoredRide[] {
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const [head, ...rows] = lines.map((line) => line.split(',').map(Number));
  const destination = stopAt(head[2], head[3]);
  // Some wall clocks are frozen, so times come from the elapsed nanoseconds.
  const bootedAt = rows[0][4] - rows[0][3] / 1e6;
  const fixes: RideLine['fixes'] = rows.map((row) => [
    Math.round(bootedAt + row[3] / 1e6),
    row[5],
    row[6],
    row[10],
    row[8],
  ]);
  const distancesM = fixes.map(([, lat, lon]) => distanceM({ lat, lon }, destination));
  const nearestM = Math.min(...distancesM);
  if (nearestM > REACHED_M) return [];

  const [[start], [arrival]] = [fixes[0], fixes[distancesM.findIndex((leftM) => leftM <= nearestM + AT_STOP_M)]];
  const outcome = playLine(
    { legs: [{ kind: 'stop', destination }], lead: { kind: 'time', seconds: 120 } },
    { start, end: Math.max(arrival, start), fixes, live: [] },
  );
  return [{ start, arrival, atPrevious: null, outcome }];
}

test.skipIf(!hasShared)('a stop alone is never late on the real bus approaches', () => {
  const folder = join(sharedPath(), 'rides', 'phones', 'onebusaway');
  const rides = readdirSync(folder).flatMap((name) => rideOf(join(folder, name)));
  expect(score(rides)).toMatchObject({ rides: 30, late: 0 });
});
