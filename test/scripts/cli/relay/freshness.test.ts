import { expect, test } from 'vitest';
import { DAY_MS } from '../../../../gtfs/clock.ts';
import { simulateDays } from './simulated-days.ts';

test('on 1,000 requests a day, what a riding phone holds is at most 80 s old at the median', async () => {
  const days = await simulateDays({ dayCount: 2, ridingHours: 20, ridesPerHour: 40 });
  const [first, usual] = days.map(({ agesS, requests }) => ({
    medianS: agesS[Math.floor(agesS.length / 2)],
    p95S: agesS[Math.floor(agesS.length * 0.95)],
    requestCount: requests.length,
    vehiclesCount: requests.filter(({ path }) => path === '/vehicles').length,
  }));
  console.table({ first, usual });

  const askedAts = days.flatMap(({ requests }) => requests.map(({ at }) => at));
  expect(askedAts.filter((at, index) => at - askedAts[index - 1000] < DAY_MS)).toEqual([]);
  expect(usual.medianS).toBeLessThanOrEqual(80);
  expect(usual.requestCount).toBeGreaterThan(940);
  // The first day cannot know that the night will be quiet.
  expect(first.medianS).toBeLessThanOrEqual(85);
}, 180_000);
