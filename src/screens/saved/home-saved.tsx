import type { VNode } from 'preact';
import { ArrowLeftRight } from 'lucide-preact';
import { hrefOf } from '../../state/address.ts';
import { keyOf } from '../../state/saved/choices.ts';
import { favourites, isFavourite, namedPlaces, recents } from '../../state/saved/list.ts';
import { firstWords } from '../../words/first.ts';
import { SavedRow } from './saved-row.tsx';
import { openSavedJourneyBack } from '../../actions/saved-taps.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { late } from '../../ui/late.tsx';

const HomePlaces = late(async () => (await import('../journeys/places.tsx')).HomePlaces);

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

const MOST_FAVOURITES = 6;
const MOST_RECENT = 2;

export function HomeSaved(): VNode {
  const text = firstWords.value.saved;
  return (
    <>
      {namedPlaces.here.value.length > 0 && <HomePlaces />}
      {favourites.here.value.length > 0 && (
        <section>
          <div class="section-head">
            <h2>{text.favourites}</h2>
            <a href={hrefOf(['favourites'])}>{text.seeAll}</a>
          </div>
          <ul class="list">
            {favourites.here.value.slice(0, MOST_FAVOURITES).map((item) => (
              <li key={keyOf(item)}>
                <SavedRow item={item} />
              </li>
            ))}
          </ul>
        </section>
      )}
      <RecentJourneys most={MOST_RECENT} />
    </>
  );
}
