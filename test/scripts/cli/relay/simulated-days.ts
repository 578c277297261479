import { brotliDecompressSync } from 'node:zlib';
import { vi } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../../gtfs/clock.ts';
import { createRelay } from '../../../../scripts/cli/relay/relay.ts';
import { Topic } from '../../../../src/state/live/topic.ts';
import { at, town } from '../../../gtfs/live/town.ts';
import { feedMessage, seconds } from '../../../support/mock-upstream.ts';

const BEAT_MS = 5000;
const RIDE_MS = 20 * MINUTE_MS;
/** How often the agency makes a new snapshot, so that one is 15 s old on average when it is fetched. */
const PUBLISH_MS = 30_000;
const STOP_COUNT = 25;
const RIDE_DATE = '20260318';

export interface Demand {
  dayCount: number;
  /** From 05:00. */
  ridingHours: number;
  ridesPerHour: number;
}

export interface SimulatedDay {
  /** Of the predictions that each riding phone holds, at each of its beats, least first. */
  agesS: number[];
  requests: { at: number; path: string }[];
}

/** The real relay on 1,000 requests a day and the app's own polling, on a fake clock, with no network. */
export async function simulateDays({ dayCount, ridingHours, ridesPerHour }: Demand): Promise<SimulatedDay[]> {
  let seed = 15;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  let now = at('05:00');
  const days: SimulatedDay[] = [];
  const feeds = Object.fromEntries(
    ['tripUpdates', 'vehicles', 'alerts'].map((kind) => [kind, `https://agency.invalid/${kind}`]),
  );
  const relay = createRelay({ feeds, dailyBudget: 1000, patienceMs: 60_000, timetable: () => town, now: () => now });

  function agencyMessage(path: string) {
    const stopTimeUpdate = Array.from({ length: STOP_COUNT }, (_, index) => ({
      stopId: String(1000 + ((index * 7919) % 9000)),
      stopSequence: index + 1,
      arrival: { time: seconds(now + (index + random()) * MINUTE_MS) },
    }));
    const tripUpdate = { trip: { tripId: 'ridden', startDate: RIDE_DATE }, stopTimeUpdate };
    return feedMessage(now - (now % PUBLISH_MS), path === '/tripUpdates' ? [{ tripUpdate }] : []);
  }

  const realNow = Date.now;
  Date.now = () => now;
  vi.stubGlobal('fetch', async (address: string | URL) => {
    const { host, pathname } = new URL(address);
    if (host === 'agency.invalid') {
      days.at(-1)!.requests.push({ at: now, path: pathname });
      return new Response(new Uint8Array(agencyMessage(pathname)));
    }
    const response = await relay.request(pathname, { headers: { 'Accept-Encoding': 'br' } });
    if (!response.headers.has('content-encoding')) return response;
    return new Response(String(brotliDecompressSync(await response.arrayBuffer())), { headers: response.headers });
  });

  try {
    let rides: { topic: Topic; endsAt: number }[] = [];
    for (let day = 0; day < dayCount; day++) {
      const agesS: number[] = [];
      days.push({ agesS, requests: [] });
      for (let intoDayMs = 0; intoDayMs < DAY_MS; intoDayMs += BEAT_MS, now += BEAT_MS) {
        if (intoDayMs < ridingHours * HOUR_MS && random() < (ridesPerHour * BEAT_MS) / HOUR_MS) {
          const runs = [{ tripId: 'ridden', date: RIDE_DATE }];
          const topic = new Topic({ url: 'https://relay.invalid/', language: 'en' }, { kind: 'trips', runs });
          rides.push({ topic, endsAt: now + RIDE_MS });
        }
        rides = rides.filter(({ endsAt }) => now < endsAt);
        for (const { topic } of rides) {
          await topic.askIfDue(() => {});
          // At some moment before the next beat.
          agesS.push((now + random() * BEAT_MS - (topic.news().answer?.madeAt ?? 0)) / 1000);
        }
      }
      agesS.sort((a, b) => a - b);
    }
  } finally {
    Date.now = realNow;
    vi.unstubAllGlobals();
  }
  return days;
}
