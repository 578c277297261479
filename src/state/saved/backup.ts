import { downloadText } from '../../device/download.ts';
import { words } from '../../words/index.ts';
import { merged, readFavouritesFile, writeFavouritesFile } from './file.ts';
import { favourites } from './list.ts';

/** Far more than anyone's favourites, and little enough to read at once. */
const LARGEST_FILE_BYTES = 5_000_000;

export function exportFavourites(): void {
  downloadText('time-your-trip-favourites.json', writeFavouritesFile(favourites.all.value), 'application/json');
}

/** Returns what to tell the rider. */
export async function importFavourites(file: File): Promise<string> {
  const text = words.value.favourites;
  try {
    const read = readFavouritesFile(file.size > LARGEST_FILE_BYTES ? '' : await file.text());
    if ('problem' in read) return text.importProblems[read.problem];
    const countBefore = favourites.all.value.length;
    await favourites.change((items) => merged(items, read.items));
    return text.imported(favourites.all.value.length - countBefore, read.unreadableCount);
  } catch {
    return text.saveFailed;
  }
}
