import { InvalidArgumentError, type Command } from 'commander';
import { PlaceFinder, type Found } from '../../../gtfs/places/search.ts';
import { loadFeed } from '../feed/load.ts';
import { examples, FEED_HELP, printJsonLines, printNote, printTable } from '../output/index.ts';
import { readBasemap } from '../site/basemap.ts';
import { readPlaces } from '../site/places.ts';

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

function asJson(result: Found): object {
  if (result.kind === 'place') {
    const { name, lat, lon } = result.place;
    return { kind: 'place', name, lat, lon };
  }
  if (result.kind === 'stop')
    return { kind: 'stop', id: result.stop.id, name: result.stop.feedName, code: result.stop.code };
  const { id, name, longName } = result.route;
  return { kind: 'route', id, name, longName };
}

function asRow(result: Found): string[] {
  if (result.kind === 'place') {
    const { category, name, district, lat, lon } = result.place;
    return [category, `${lat},${lon}`, '', district ? `${name} (${district})` : name, '', ''];
  }
  if (result.kind === 'route') {
    const { id, name, longName } = result.route;
    return ['route', id, '', `${name} ${longName}`.trim(), '', ''];
  }
  const { id, code, name, direction, routes } = result.stop;
  const routeNames = [...new Set(routes.map((route) => route.name))].join(', ');
  return [
    result.stop.isStation ? 'station' : 'stop',
    id,
    code ?? '',
    name,
    direction ? `${direction}bound` : '',
    routeNames,
  ];
}

async function search(
  feed: string,
  words: string[],
  options: { json?: boolean; limit?: number; basemap?: string },
): Promise<void> {
  const text = words.join(' ');
  const basemap = options.basemap === undefined ? null : await readBasemap(options.basemap);
  const places = basemap && new PlaceFinder(await readPlaces(basemap.path));
  const { timetable } = await loadFeed(feed);
  const inTimetable = timetable.search(text, options.limit);
  const results = places?.among(inTimetable, text, options.limit) ?? inTimetable;
  if (results.length === 0) printNote(`No ${places ? 'stop, route or place' : 'stop or route'} matches "${text}".`);
  else if (options.json) printJsonLines(results.map(asJson));
  else printTable(['Kind', 'Id', 'Code', 'Name', 'Direction', 'Routes'], results.map(asRow));
  if (!options.json && results.some(({ kind }) => kind === 'place')) printNote('Places © OpenStreetMap contributors');
}

export function register(program: Command): void {
  program
    .command('search')
    .description("Find stops and routes, as the app's search does")
    .argument('<feed>', FEED_HELP)
    .argument('<text...>', 'a stop code, words from a name, or a route')
    .option('--basemap <file>', 'also find the landmarks, districts and streets of this PMTiles extract')
    .option('--limit <count>', 'list at most this many (default: 20)', parseLimit)
    .option('--json', 'one JSON object a line, best first')
    .addHelpText('after', examples('search sample "broadway and clark"', 'search feed.zip 50913 --json'))
    .action(search);
}
