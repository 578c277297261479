import { type Command, InvalidArgumentError } from 'commander';
import { addAreaOptions, type AreaOptions, siteExtent } from '../feed/area.ts';
import type { CatalogueOptions } from '../feed/catalogue.ts';
import { describeFeed, expiryOf, warnIfExpired } from '../feed/describe.ts';
import { loadFeed, SAMPLE } from '../feed/load.ts';
import { examples, FEED_HELP, formatBytes, printLine, Refusal } from '../output/index.ts';
import { APP_DIR } from '../site/app-dir.ts';
import { extractCommand } from '../site/basemap.ts';
import { cityFiles } from '../site/city.ts';
import { readApp, type SiteFiles, sizeOf } from '../site/files.ts';
import {
  addMapOptions,
  catalogueUrlFromOptions,
  type MapOptions,
  mapsFromOptions,
  parsePageUrl,
} from '../site/options.ts';
import { writeSite } from '../site/write.ts';

interface BuildOptions extends AreaOptions, CatalogueOptions, MapOptions {
  out: string;
  liveUrl?: string;
  refuseExpired?: boolean;
}

function parseFolderUrl(address: string): string {
  if (/[?#]/.test(address)) throw new InvalidArgumentError("Give the relay's folder, with no query.");
  return parsePageUrl(address).replace(/\/?$/, '/');
}

function parseFolder(path: string): string {
  if (path) return path;
  throw new InvalidArgumentError("Give a folder's name.");
}

async function build(feed: string, options: BuildOptions): Promise<void> {
  const app = await readApp(APP_DIR);
  const catalogueUrl = catalogueUrlFromOptions(options);
  const maps = await mapsFromOptions(feed, options);
  const loaded = await loadFeed(feed, undefined, siteExtent(options));
  const expiry = expiryOf(loaded);
  if (expiry && options.refuseExpired) throw new Refusal(`${expiry} Nothing was written.`);
  const files: SiteFiles = new Map([
    ...app,
    ...(await cityFiles(loaded, { ...maps, catalogueUrl, liveUrl: options.liveUrl ?? null })),
  ]);
  await writeSite(options.out, files);

  warnIfExpired(loaded);
  const sizeBytes = [...files.values()].reduce((sum, file) => sum + sizeOf(file), 0);
  printLine(describeFeed(loaded));
  printLine(`Wrote the site, ${formatBytes(sizeBytes)}, to ${options.out}`);
  printLine(`To cut ${maps.basemap ? 'a newer' : 'a'} street map of this area for --basemap:`);
  printLine(`  ${extractCommand(loaded.timetable.info().bounds, Date.now())}`);
}

export function register(program: Command): void {
  const command = program
    .command('build')
    .summary('write the app and a timetable as a static site')
    .description('Writes a static site that any host can serve, under any path. Your own files in the folder are kept.')
    .argument('[feed]', FEED_HELP, SAMPLE)
    .requiredOption('--out <folder>', 'the folder to write', parseFolder);
  addAreaOptions(command);
  addMapOptions(command)
    .option('--live-url <url>', 'where a relay for live data runs; see "relay"', parseFolderUrl)
    .option('--refuse-expired', 'fail if the timetable has ended, for builds that nobody watches')
    .addHelpText(
      'after',
      examples(
        'build feed.zip --out site',
        'build translink --out site --basemap streets.pmtiles --live-url https://relay.example.org/live/',
      ),
    )
    .action(build);
}
