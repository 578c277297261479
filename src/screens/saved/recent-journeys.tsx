import { ArrowLeftRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { keyOf } from '../../state/saved/choices.ts';
import { isFavourite, recents } from '../../state/saved/list.ts';
import { openSavedJourneyBack } from '../../actions/saved-taps.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { firstWords } from '../../words/first.ts';
import { SavedRow } from './saved-row.tsx';

export function RecentJourneys({ most }: { most?: number }): VNode | null {
  const journeys = recents.here.value.filter((item) => item.kind === 'trip').filter((item) => !isFavourite(item));
  if (journeys.length === 0) return null;
  return (
    <section>
      <h2>{firstWords.value.saved.recentJourneys}</h2>
      <ul class="list">
        {journeys.slice(0, most).map((item) => (
          <li key={keyOf(item)} class="with-button">
            <SavedRow item={item} />
            <IconButton
              icon={ArrowLeftRight}
              label={firstWords.value.saved.journeyBack}
              onClick={() => void openSavedJourneyBack(item.legs)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
