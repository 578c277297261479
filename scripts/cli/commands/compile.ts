import { mkdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import type { Command } from 'commander';
import { isGzip } from '../../../gtfs/format/file.ts';
import { areaOption, type AreaOptions } from '../feed/area.ts';
import { describeFeed } from '../feed/describe.ts';
import { loadFeed } from '../feed/load.ts';
import { examples, FEED_HELP, orRefuse, printLine, printWarning, Refusal } from '../output/index.ts';

async function checkTarget(feed: string, out: string): Promise<void> {
  const [source, target] = await Promise.all([feed, out].map((path) => stat(path, { bigint: true }).catch(() => null)));
  if (!target) return;
  if (!target.isFile()) throw new Refusal(`Cannot write ${out}: it is not a file. Give --out a file's name.`);
  if (source?.ino === target.ino && source.dev === target.dev) {
    throw new Refusal(`Cannot write ${out}: it is the feed itself.`);
  }
  const old = await orRefuse(`read ${out}`, () => readFile(out));
  if (old.length === 0 || isGzip(old)) return;
  const [folder, file] = await Promise.all([feed, out].map((path) => realpath(path).catch(() => path)));
  if (source?.isDirectory() && file.startsWith(folder + sep)) {
    throw new Refusal(`Cannot write ${out}: it is one of the feed's own files.`);
  }
  printWarning(`${out} is not a timetable, and will be replaced.`);
}

/** Whatever was there stays whole until the new file is. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, bytes);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

export function register(program: Command): void {
  program
    .command('compile')
    .summary('write the timetable file that a phone downloads')
    .description(
      'Writes the one timetable file that a phone downloads, as it is sent. Every command takes it as a feed.',
    )
    .argument('<feed>', FEED_HELP)
    .requiredOption('--out <file>', 'the file to write')
    .addOption(areaOption())
    .addHelpText('after', examples('compile feed.zip --out timetable.bin', 'compile translink --out vancouver.bin'))
    .action(async (feed: string, { out, area }: AreaOptions & { out: string }) => {
      await checkTarget(feed, out);
      const loaded = await loadFeed(feed, undefined, { area });
      await orRefuse(`write ${out}`, () => replaceFile(out, loaded.bytes));
      printLine(describeFeed(loaded));
    });
}
