import type { VNode } from 'preact';
import { ArrowLeftRight } from 'lucide-preact';
import { hrefOf } from '../../state/address.ts';
import { hasRidden } from '../../state/first-ride.ts';
import { riderPoint } from '../../state/position.ts';
import { asQuestion } from '../../state/timetable/client.ts';
import type { Saved } from '../../state/saved/types.ts';
import { indexIn, keyOf } from '../../state/saved/choices.ts';
import { favourites, isFavourite, namedPlaces, recents } from '../../state/saved/list.ts';
import { firstWords } from '../../words/first.ts';
import { SavedRow } from './saved-row.tsx';
import { openSavedJourneyBack } from '../../actions/saved-taps.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { late } from '../../ui/late.tsx';
import { useQuery } from '../../ui/use-query.ts';

const HomePlaces = late(async () => (await import('../journeys/places.tsx')).HomePlaces);

export function RecentJourneys({ most, except }: { most?: number; except?: Saved | null }): VNode | null {
  const journeys = recents.here.value
    .filter((item) => item.kind === 'trip')
    .filter((item) => !isFavourite(item) && !(except && keyOf(item) === keyOf(except)));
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

const shownFavourites = (): Saved[] => favourites.here.value.slice(0, MOST_FAVOURITES);

export function HomeFavourites(): VNode {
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
            {shownFavourites().map((item) => (
              <li key={keyOf(item)}>
                <SavedRow item={item} />
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}

/** The usual trip is chosen once, so that it does not come or go as the rider moves. */
export function HomeJourneys(): VNode {
  const text = firstWords.value.saved;
  const findUsual = async (): Promise<Saved | null> =>
    hasRidden.value ? (await import('../../state/saved/usual.ts')).usualJourney(riderPoint.value) : null;
  const usual = useQuery(() => asQuestion(findUsual()), []).value;
  return (
    <>
      {usual && indexIn(shownFavourites(), usual) < 0 && (
        <section>
          <h2>{text.usualJourney}</h2>
          <SavedRow key={keyOf(usual)} item={usual} />
        </section>
      )}
      <RecentJourneys most={MOST_RECENT} except={usual} />
    </>
  );
}
