import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { upgrade } from '../../../gtfs/migrations.ts';
import { isHidden } from '../../device/visibility.ts';
import { changeValue, readValue } from '../../shared/database.ts';
import { city } from '../timetable/client.ts';
import { indexIn } from './choices.ts';
import { SAVED_FORMAT_VERSION, SAVED_MIGRATIONS, type Choice, type Saved, type SavedFile } from './types.ts';

export interface SavedList {
  all: ReadonlySignal<Saved[]>;
  /** Those of the open city. */
  here: ReadonlySignal<Saved[]>;
  status: ReadonlySignal<'loading' | 'ready' | 'failed'>;
  load(): Promise<void>;
  change(edit: (items: Saved[]) => Saved[]): Promise<void>;
}

function itemsOf(stored: unknown): Saved[] {
  return stored ? upgrade<SavedFile>(SAVED_MIGRATIONS, (stored as SavedFile).version, stored).items : [];
}

/** A city added again, or on another phone, has a new id but the same name. */
export function isOfOpenCity(item: Saved): boolean {
  return item.city.id === city.value?.id || item.city.name === city.value?.info.name;
}

export function inOpenCity(choice: Choice): Saved {
  return { ...choice, city: { id: city.value?.id ?? '', name: city.value?.info.name ?? '' } };
}

export function savedList(key: string): SavedList {
  const all = signal<Saved[]>([]);
  const status = signal<'loading' | 'ready' | 'failed'>('loading');
  return {
    all,
    status,
    here: computed(() => all.value.filter(isOfOpenCity)),
    async load() {
      try {
        all.value = itemsOf(await readValue(key));
        status.value = 'ready';
      } catch {
        status.value = 'failed';
      }
    },
    async change(edit) {
      const file = await changeValue<SavedFile>(key, (stored) => ({
        version: SAVED_FORMAT_VERSION,
        items: edit(itemsOf(stored)),
      }));
      all.value = file.items;
    },
  };
}

export const favourites = savedList('favourites');
export const recents = savedList('recents');

export function isFavourite(item: Saved): boolean {
  return indexIn(favourites.all.value, item) >= 0;
}

/** Again on each return, since another tab may have changed them. */
export function startSavedLists(): void {
  let isFirst = true;
  isHidden.subscribe((hidden) => {
    if (isFirst || !hidden) void Promise.all([favourites.load(), recents.load()]);
    isFirst = false;
  });
}
