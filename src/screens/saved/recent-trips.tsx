import { ArrowLeftRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { keyOf } from '../../state/saved/choices.ts';
import { isFavourite } from '../../state/saved/favourites.ts';
import { recents } from '../../state/saved/list.ts';
import { openTripBack } from '../../state/trips/actions.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { words } from '../../ui/words/index.ts';
import { SavedRow } from './saved-row.tsx';

export function RecentTrips({ most }: { most?: number }): VNode | null {
  const trips = recents.here.value.filter((item) => item.kind === 'trip').filter((item) => !isFavourite(item));
  if (trips.length === 0) return null;
  return (
    <section>
      <h2>{words.value.favourites.recentTrips}</h2>
      <ul class="list">
        {trips.slice(0, most).map((item) => (
          <li key={keyOf(item)} class="with-button">
            <SavedRow item={item} />
            <IconButton
              icon={ArrowLeftRight}
              label={words.value.plan.tripBack}
              onClick={() => void openTripBack(item.legs)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
