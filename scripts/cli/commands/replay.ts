import type { Command } from 'commander';
import { loadFeed } from '../feed/load.ts';
import { examples, FEED_HELP, printJsonLines, printNote, Refusal } from '../output/index.ts';
import { replayFile, type Replayed } from '../replay/lines.ts';
import { printRides } from '../replay/table.ts';

/** A file that is not rides at all would otherwise fill the terminal. */
const FAULTS_SHOWN = 20;

async function replay(feed: string, path: string, options: { json?: boolean }): Promise<void> {
  const { timetable } = await loadFeed(feed);
  const rides: Replayed[] = [];
  let [lines, faults] = [0, 0];
  for await (const result of replayFile(timetable, path)) {
    lines++;
    if ('fault' in result) {
      if (++faults <= FAULTS_SHOWN) printNote(`error: ${result.fault}`);
    } else if (options.json) printJsonLines([{ id: result.id, ...result.outcome }]);
    else rides.push(result);
  }
  if (rides.length > 0) printRides(rides, timetable.info().zone);
  if (lines === 0) printNote(`${path} has no rides.`);
  if (faults > 0) throw new Refusal(`${faults} of ${lines} ${lines === 1 ? 'ride' : 'rides'} could not be replayed.`);
}

export function register(program: Command): void {
  program
    .command('replay')
    .description("Run rides through the app's own alarm logic")
    .argument('<feed>', FEED_HELP)
    .argument('<rides>', 'a file with one ride a line, as JSON, or a record that the app saved')
    .option('--json', 'one JSON object a ride')
    .addHelpText('after', examples('replay feed.zip rides.jsonl --json', 'replay sample ride-record.jsonl'))
    .action(replay);
}
