import { type Command, InvalidArgumentError } from 'commander';
import { presetNamed } from '../../../gtfs/presets/index.ts';
import type { CatalogueOptions } from '../feed/catalogue.ts';
import { isUrl, publicPart } from '../feed/download.ts';
import { Refusal } from '../output/index.ts';
import { readBasemap } from './basemap.ts';
import type { CityExtras } from './city.ts';
import { mayConnectTo } from './headers.ts';
import { placeIndexOf } from './places.ts';

export interface MapOptions {
  basemap?: string;
  /** False for --no-map-style. */
  mapStyle?: string | false;
}

/** An address that the page itself will fetch. */
export function parsePageUrl(address: string): string {
  if (address.trim() && mayConnectTo(address)) return address.trim();
  throw new InvalidArgumentError('A phone can only fetch an https: address, or one relative to the site.');
}

/** The catalogue that the site's riders search, where --catalogue is an address and not a file. */
export function catalogueUrlFromOptions({ catalogue }: CatalogueOptions): string | undefined {
  if (!catalogue || !isUrl(catalogue)) return undefined;
  if (!mayConnectTo(catalogue)) {
    throw new Refusal(`A phone cannot fetch ${publicPart(catalogue)}. Give --catalogue an https: address, or a file.`);
  }
  const { username, password, href } = new URL(catalogue);
  if (username || password) throw new Refusal('--catalogue is published with the site, so it cannot hold a password.');
  return href;
}

export function addMapOptions(command: Command): Command {
  return command
    .option('--basemap <file>', 'a Protomaps PMTiles extract, for streets and places that work offline')
    .option('--map-style <url>', 'a hosted MapLibre style, used while online', parsePageUrl)
    .option('--no-map-style', "leave out a preset's hosted style");
}

export async function mapsFromOptions(feed: string, options: MapOptions): Promise<Omit<CityExtras, 'liveUrl'>> {
  const basemap = options.basemap === undefined ? null : await readBasemap(options.basemap);
  return {
    basemap,
    placeIndex: basemap && (await placeIndexOf(basemap.path)),
    mapStyleUrl: (options.mapStyle ?? presetNamed(feed)?.mapStyleUrl) || null,
  };
}
