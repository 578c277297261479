import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import {
  CATALOGUE_URL,
  type FeedList,
  feedsWithId,
  type ListedFeed,
  parseFeedList,
} from '../../../gtfs/catalogue/list.ts';
import { orRefuse, printNote, Refusal } from '../output/index.ts';
import { download, isUrl, withDownloadFile } from './download.ts';

export interface CatalogueOptions {
  catalogue?: string;
  /** The catalogue's entry, where FEED was its id. */
  listed?: ListedFeed;
}

const MAX_LIST_BYTES = 50e6;
/** Only the forms that the real list uses, so that a mistyped file name does not reach the network. */
const REAL_ID = /^(?:(?:mdb|ntd|tdg|tfs|tld)-\d|jbda-)[\w-]*$/;
const ANY_ID = /^[a-z]+-[\w-]+$/i;

export function addCatalogueOption(command: Command): Command {
  return command.option('--catalogue <file-or-url>', "a list of feeds, in place of the Mobility Database's");
}

export async function loadCatalogue(source = CATALOGUE_URL): Promise<FeedList> {
  if (!isUrl(source)) return parseFeedList(await orRefuse(`read ${source}`, () => readFile(source, 'utf8')));
  return withDownloadFile(async (file) => {
    await download(source, file, { maxBytes: MAX_LIST_BYTES });
    return parseFeedList(await readFile(file, 'utf8'), source);
  });
}

/** Null where FEED is not a catalogue id. A file of that name wins. */
export async function listedFeed(feed: string, catalogue?: string): Promise<ListedFeed | null> {
  if (!(catalogue ? ANY_ID : REAL_ID).test(feed) || existsSync(feed)) return null;
  const list = await loadCatalogue(catalogue);
  const found = feedsWithId(list, feed);
  if (found.length > 1) {
    throw new Refusal(
      `${feed} has been split. Choose from ${found.map(({ id, name }) => `${id} (${name})`).join(', ')}.`,
    );
  }
  if (found.length === 0) {
    const reason = list.leftOut.get(feed) ?? 'is neither a file nor an id in the catalogue';
    throw new Refusal(`${feed} ${reason}. Look for a feed with "cities".`);
  }
  const [listed] = found;
  if (listed.id !== feed) printNote(`${feed} has been replaced by ${listed.id}.`);
  printNote(`${listed.id} is ${listed.name}. Licence: ${listed.licenceUrl ?? 'not listed, so ask the agency'}`);
  return listed;
}

/** Lets a command whose first argument is FEED take a catalogue id. Its action gets the download's address instead. */
export function acceptCatalogueIds(command: Command): void {
  addCatalogueOption(command).hook('preAction', async () => {
    const listed = await listedFeed(command.processedArgs[0] as string, command.opts<CatalogueOptions>().catalogue);
    if (!listed) return;
    command.processedArgs[0] = listed.downloadUrl;
    command.setOptionValue('listed', listed);
  });
}
