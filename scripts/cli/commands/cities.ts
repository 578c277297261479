import { type Command, InvalidArgumentError } from 'commander';
import { findFeeds } from '../../../gtfs/catalogue/find.ts';
import type { ListedFeed } from '../../../gtfs/catalogue/list.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { addCatalogueOption, type CatalogueOptions, loadCatalogue } from '../feed/catalogue.ts';
import { examples, printJsonLines, printNote, printTable } from '../output/index.ts';

interface CitiesOptions extends CatalogueOptions {
  near?: LatLon;
  json?: boolean;
}

const TABLE_ROWS = 20;
const NAME_LENGTH = 60;

function parsePosition(text: string): LatLon {
  const [, lat, lon] = (/^\s*([-+]?[\d.]+)\s*,\s*([-+]?[\d.]+)\s*$/.exec(text) ?? []).map(Number);
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InvalidArgumentError('Give a latitude and a longitude in degrees, such as 49.28,-123.12.');
}

function asJson({ id, name, country, provider, place, licenceUrl, downloadUrl, bounds, live }: ListedFeed): object {
  return { id, name, country, provider, place, licenceUrl, downloadUrl, bounds, live };
}

function asRow({ id, name, place, country, live }: ListedFeed): string[] {
  const shortName = name.length > NAME_LENGTH ? `${name.slice(0, NAME_LENGTH - 1)}…` : name;
  return [id, shortName, place, country, Object.values(live).flat().length > 0 ? 'yes' : ''];
}

async function cities(words: string[], { near, json, catalogue }: CitiesOptions): Promise<void> {
  const text = words.join(' ').trim();
  const { feeds } = await loadCatalogue(catalogue);
  const found = text || near ? findFeeds(feeds, { text, near }) : feeds;
  if (found.length === 0) return printNote('No feed that is open without a key was found.');
  if (json) return printJsonLines(found.map(asJson));
  printTable(['Id', 'Name', 'Place', 'Country', 'Live'], found.slice(0, TABLE_ROWS).map(asRow));
  if (found.length > TABLE_ROWS) printNote(`These are the first ${TABLE_ROWS} of ${found.length}. --json lists all.`);
}

export function register(program: Command): void {
  const command = program
    .command('cities')
    .summary('find a feed in the Mobility Database')
    .description("Searches the Mobility Database's feeds that need no key. Every command takes an id as its feed.")
    .argument('[text...]', 'a city, region or agency')
    .option('--near <lat,lon>', 'feeds that serve this position', parsePosition);
  addCatalogueOption(command)
    .option('--json', 'one JSON object a line, best first')
    .addHelpText('after', examples('cities vancouver', 'cities --near -23.55,-46.63', 'serve mdb-696'))
    .action(cities);
}
