import { InvalidArgumentError, type Command } from 'commander';
import type { SearchResult } from '../../../gtfs/query/types.ts';
import { loadFeed } from '../feed/load.ts';
import { examples, FEED_HELP, printJsonLines, printNote, printTable } from '../output/index.ts';

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

function asJson(result: SearchResult): object {
  if (result.kind === 'stop')
    return { kind: 'stop', id: result.stop.id, name: result.stop.feedName, code: result.stop.code };
  const { id, name, longName } = result.route;
  return { kind: 'route', id, name, longName };
}

function asRow(result: SearchResult): string[] {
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

async function search(feed: string, words: string[], options: { json?: boolean; limit?: number }): Promise<void> {
  const text = words.join(' ');
  const { timetable } = await loadFeed(feed);
  const results = timetable.search(text, options.limit);
  if (results.length === 0) printNote(`No stop or route matches "${text}".`);
  else if (options.json) printJsonLines(results.map(asJson));
  else printTable(['Kind', 'Id', 'Code', 'Name', 'Direction', 'Routes'], results.map(asRow));
}

export function register(program: Command): void {
  program
    .command('search')
    .description("Find stops and routes, as the app's search does")
    .argument('<feed>', FEED_HELP)
    .argument('<text...>', 'a stop code, words from a name, or a route')
    .option('--limit <count>', 'list at most this many (default: 20)', parseLimit)
    .option('--json', 'one JSON object a line, best first')
    .addHelpText('after', examples('search sample "broadway and clark"', 'search feed.zip 50913 --json'))
    .action(search);
}
