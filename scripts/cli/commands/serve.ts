import { type Command, InvalidArgumentError } from 'commander';
import type { Hono } from 'hono';
import { addAreaOptions, type AreaOptions, siteExtent } from '../feed/area.ts';
import { describeFeed, warnIfExpired } from '../feed/describe.ts';
import { followFeed } from '../feed/follow.ts';
import { type LoadedFeed, SAMPLE } from '../feed/load.ts';
import { causeOf, examples, FEED_HELP, printLine, printNote, printWarning } from '../output/index.ts';
import { APP_DIR } from '../site/app-dir.ts';
import { addLiveOptions, livePreset, relayFromOptions } from '../relay/options.ts';
import { LIVE_FOLDER, siteApp } from '../server/app.ts';
import { addListenOptions, listen, type ListenOptions } from '../server/listen.ts';
import { cityFiles } from '../site/city.ts';
import { readApp, type SiteFiles } from '../site/files.ts';
import { addMapOptions, catalogueUrlFromOptions, type MapOptions, mapsFromOptions } from '../site/options.ts';

type ServeOptions = AreaOptions &
  ListenOptions &
  MapOptions &
  Parameters<typeof relayFromOptions>[0] & { refresh: number };

const WEEK_MIN = 7 * 24 * 60;

function parseMinutes(text: string): number {
  if (Number(text) >= 1 && Number(text) <= WEEK_MIN) return Number(text);
  throw new InvalidArgumentError(`Give a number of minutes from 1 to ${WEEK_MIN}.`);
}

async function makeApp(feed: string, options: ServeOptions): Promise<Hono> {
  let current: LoadedFeed;
  let city: SiteFiles = new Map();
  let files: SiteFiles;
  const app = await readApp(APP_DIR);
  const catalogueUrl = catalogueUrlFromOptions(options);
  const relay = relayFromOptions(options, livePreset(feed, options), () => current.timetable);
  const extras = { ...(await mapsFromOptions(feed, options)), catalogueUrl, liveUrl: relay && LIVE_FOLDER };

  await followFeed(feed, {
    extent: siteExtent(options),
    fileEveryMs: 1000,
    urlEveryMs: options.refresh * 60_000,
    async onChange(next) {
      const previous = city;
      city = await cityFiles(next, extras);
      // A phone that has just read the old site.json still finds the timetable that it names.
      files = new Map([...app, ...previous, ...city]);
      current = next;
      printNote(`Serving ${describeFeed(next)}`);
      warnIfExpired(next);
    },
    onError: (error) => printWarning(`Still serving the last good timetable. ${causeOf(error)}`),
  });
  return siteApp(() => files, relay);
}

export function register(program: Command): void {
  const command = program
    .command('serve')
    .summary('serve the app with a timetable')
    .description('Serves the app with a timetable, and picks up each new version of the feed without a restart.')
    .argument('[feed]', FEED_HELP, SAMPLE);
  addListenOptions(command, 8080);
  addAreaOptions(command);
  addMapOptions(command);
  addLiveOptions(command);
  command
    .option('--refresh <minutes>', 'how often to ask for a downloaded feed again', parseMinutes, 360)
    .addHelpText('after', examples('serve', 'serve translink', 'serve feed.zip --port 3000 --basemap streets.pmtiles'))
    .action(async (feed: string, options: ServeOptions) => {
      const { url } = await listen(options, () => makeApp(feed, options));
      printLine(`Time Your Trip is at ${url}`);
    });
}
