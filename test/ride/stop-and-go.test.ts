import { expect, test } from 'vitest';
import { simulateFixes } from '../../scripts/harness/simulated-bus.ts';
import { Rider } from './rider.ts';
import { crosstown, trip } from './town.ts';

test.each([0.75, 1, 1.3])(
  'a bus that dwells and waits at red lights, at %d × the timetable, rings in time',
  (slowness) => {
    for (let seed = 1; seed <= 10; seed++) {
      const rider = new Rider(trip(crosstown, 0, 8));
      for (const fix of simulateFixes(crosstown, 0, 8, { slowness, seed })) {
        rider.now = fix.at;
        rider.send({ kind: 'fix', fix, now: fix.at });
      }
      expect(rider.alerts).toEqual(['wake', '(next)']);
      expect(rider.warningS).toBeGreaterThanOrEqual(60);
      expect(rider.warningS).toBeLessThanOrEqual(240 * Math.max(1, slowness));
    }
  },
);
