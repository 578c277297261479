import type { Command } from 'commander';
import type { Hono } from 'hono';
import { HOUR_MS } from '../../../gtfs/clock.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { describeFeed, warnIfExpired } from '../feed/describe.ts';
import { followFeed } from '../feed/follow.ts';
import { causeOf, examples, FEED_HELP, printLine, printNote, printWarning, Refusal } from '../output/index.ts';
import { addLiveOptions, feedsFromOptions, type LiveOptions, livePreset, startRelay } from '../relay/options.ts';
import { addListenOptions, listen, type ListenOptions } from '../server/listen.ts';

async function makeRelay(feed: string, options: LiveOptions): Promise<Hono> {
  const preset = livePreset(feed, options);
  const feeds = feedsFromOptions(options, preset);
  if (!feeds) {
    const byKey = preset ? `Set ${preset.live.keyVariable}, or give` : 'Give';
    throw new Refusal(`There is nothing to relay. ${byKey} --trip-updates, --vehicles or --alerts.`);
  }
  let timetable: Timetable;
  const relay = startRelay({ ...feeds, timetable: () => timetable, isCrossOrigin: true });
  await followFeed(feed, {
    fileEveryMs: 1000,
    urlEveryMs: 6 * HOUR_MS,
    async onChange(next) {
      timetable = next.timetable;
      printNote(`Relaying for ${describeFeed(next)}`);
      warnIfExpired(next);
    },
    onError: (error) => printWarning(`Still using the last good timetable. ${causeOf(error)}`),
  });
  return relay;
}

export function register(program: Command): void {
  const command = program
    .command('relay')
    .summary('serve live data alone, beside a static site')
    .description('Serves only live data, to a site on any origin that was built with --live-url.')
    .argument('<feed>', FEED_HELP);
  addListenOptions(command, 8081);
  addLiveOptions(command)
    .addHelpText('after', examples('relay translink', 'relay feed.zip --trip-updates https://agency.example/trips.pb'))
    .action(async (feed: string, options: ListenOptions & LiveOptions) => {
      const { url } = await listen(options, () => makeRelay(feed, options));
      printLine(`The relay is at ${url}`);
    });
}
