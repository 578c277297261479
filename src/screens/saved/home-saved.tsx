import type { VNode } from 'preact';
import { hrefOf } from '../../state/address.ts';
import { keyOf } from '../../state/saved/choices.ts';
import { favourites } from '../../state/saved/list.ts';
import { firstWords } from '../../words/first.ts';
import { RecentJourneys } from './recent-journeys.tsx';
import { SavedRow } from './saved-row.tsx';

const MOST_FAVOURITES = 6;
const MOST_RECENT = 2;

export function HomeSaved(): VNode {
  const text = firstWords.value.saved;
  return (
    <>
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
