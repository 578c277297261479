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
}

const { feed, feeds, staticText } = JSON.parse(process.argv[2]) as ServerSetup;
const { timetable } = await loadFeed(feed);
const files = new Map([['static.json', Buffer.from(staticText)]]);
const relay = createRelay({ feeds, timetable: () => timetable, log: console.error });
const { url } = await listen({ port: 0, host: '127.0.0.1' }, async () => siteApp(() => files, relay));

process.on('message', () => {
  globalThis.gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  process.send?.({ liveBytes: heapUsed + external, residentBytes: rss, cpuUs: user + system });
});
process.on('disconnect', () => process.exit());
process.send?.({ url, stopIds: timetable.network().stops.ids });
