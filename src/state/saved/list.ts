import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { upgrade } from '../../../gtfs/migrations.ts';
import { isHidden } from '../../device/visibility.ts';
import { changeValue, readValue } from '../../shared/database.ts';
import { city } from '../timetable/client.ts';
import { indexIn } from './choices.ts';
import {
  SAVED_FORMAT_VERSION,
  SAVED_MIGRATIONS,
  type Choice,
  type InCity,
  type NamedPlace,
  type Saved,
  type SavedFile,
} from './types.ts';

export interface SavedList<Item = Saved> {
  all: ReadonlySignal<Item[]>;
  /** Those of the open city. */
  here: ReadonlySignal<Item[]>;
  status: ReadonlySignal<'loading' | 'ready' | 'failed'>;
  load(): Promise<void>;
  change(edit: (items: Item[]) => Item[]): Promise<void>;
}

function itemsOf<Item>(stored: unknown): Item[] {
  return stored ? upgrade<SavedFile<Item>>(SAVED_MIGRATIONS, (stored as SavedFile).version, stored).items : [];
}

/** A city added again, or on another phone, has a new id but the same name. */
export function isOfOpenCity(item: InCity): boolean {
  return item.city.id === city.value?.id || item.city.name === city.value?.info.name;
}

export function inOpenCity<const Item extends Choice | Omit<NamedPlace, 'city'>>(choice: Item): Item & InCity {
  return { ...choice, city: { id: city.value?.id ?? '', name: city.value?.info.name ?? '' } };
}

export function savedList<Item extends InCity = Saved>(key: string): SavedList<Item> {
  const all = signal<Item[]>([]);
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
      const file = await changeValue<SavedFile<Item>>(key, (stored) => ({
        version: SAVED_FORMAT_VERSION,
        items: edit(itemsOf(stored)),
      }));
      all.value = file.items;
    },
  };
}

export const favourites = savedList('favourites');
export const recents = savedList('recents');
export const namedPlaces = savedList<NamedPlace>('places');

export function isFavourite(item: Saved): boolean {
  return indexIn(favourites.all.value, item) >= 0;
}

/** Again on each return, since another tab may have changed them. */
export function startSavedLists(): void {
  let isFirst = true;
  isHidden.subscribe((hidden) => {
    if (isFirst || !hidden) void Promise.all([favourites.load(), recents.load(), namedPlaces.load()]);
    isFirst = false;
  });
}
