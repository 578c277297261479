import { loadFeed } from '../cli/feed/load.ts';
import type { FeedUrls } from '../cli/relay/feeds.ts';
import { createRelay } from '../cli/relay/relay.ts';
import { siteApp } from '../cli/server/app.ts';
import { listen } from '../cli/server/listen.ts';

// The server under load, put together as `serve` does it, in a process of its own that reports its memory when asked.

export interface ServerSetup {
  feed: string;
  feeds: FeedUrls;
  staticText: string;
  intervalMs?: number;
}

export interface Usage {
  liveBytes: number;
  residentBytes: number;
  peakBytes: number;
  /** The peak before any live data. */
  startPeakBytes: number;
  cpuUs: number;
}

const { feed, feeds, staticText, intervalMs } = JSON.parse(process.argv[2]) as ServerSetup;
const { timetable } = await loadFeed(feed);
const files = new Map([['static.json', Buffer.from(staticText)]]);
const relay = createRelay({ feeds, intervalMs, timetable: () => timetable, log: console.error });
const { url } = await listen({ port: 0, host: '127.0.0.1' }, async () => siteApp(() => files, relay));

const peakBytes = (): number => process.resourceUsage().maxRSS * 1024;
const startPeakBytes = peakBytes();

function usage(): Usage {
  globalThis.gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  return {
    liveBytes: heapUsed + external,
    residentBytes: rss,
    peakBytes: peakBytes(),
    startPeakBytes,
    cpuUs: user + system,
  };
}

/** The peer of our decoder: from bytes to plain data, in one go. */
async function decodeWithBindings(address: string): Promise<number> {
  const { FeedMessage } = (await import('gtfs-realtime-bindings')).default.transit_realtime;
  const bytes = Buffer.from(await (await fetch(address)).arrayBuffer());
  return (FeedMessage.toObject(FeedMessage.decode(bytes), { longs: Number }).entity as unknown[]).length;
}

process.on('message', (message: 'usage' | { decodeWithBindings: string }) => {
  if (message === 'usage') process.send?.(usage());
  else void decodeWithBindings(message.decodeWithBindings).then((entityCount) => process.send?.({ entityCount }));
});
process.on('disconnect', () => process.exit());
process.send?.({ url, stopIds: timetable.network().stops.ids });
