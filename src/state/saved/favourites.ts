import { words } from '../../words/index.ts';
import { showToast } from '../toast.ts';
import { indexIn, without } from './choices.ts';
import { favourites, isFavourite } from './list.ts';
import type { Saved } from './types.ts';

async function change(edit: (items: Saved[]) => Saved[], onSaved?: () => void): Promise<void> {
  try {
    await favourites.change(edit);
    onSaved?.();
  } catch {
    showToast(words.value.favourites.saveFailed);
  }
}

function addFavourite(item: Saved): Promise<void> {
  return change(
    (items) => [...without(items, item), item],
    () => showToast(words.value.favourites.added),
  );
}

export function removeFavourite(item: Saved): Promise<void> {
  const index = indexIn(favourites.all.value, item);
  const putBack = (items: Saved[]): Saved[] => without(items, item).toSpliced(index, 0, item);
  return change(
    (items) => without(items, item),
    () => showToast(words.value.favourites.removed, () => void change(putBack)),
  );
}

export function toggleFavourite(item: Saved): Promise<void> {
  return isFavourite(item) ? removeFavourite(item) : addFavourite(item);
}
