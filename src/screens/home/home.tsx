import type { ComponentType, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { followPosition } from '../../state/position.ts';
import { favourites, recents } from '../../state/saved/list.ts';
import { Heading } from '../../ui/heading.tsx';
import { late } from '../../ui/late.tsx';
import { firstWords } from '../../ui/words/first.ts';
import type { ScreenProps } from '../shell/screens.ts';
import { TimetableGate } from '../shell/timetable-status.tsx';
import { HomeStops } from './home-stops.tsx';
import { SearchBar } from './search-bar.tsx';
import { SearchResults } from './search-results.tsx';
import { Shortcuts } from './shortcuts.tsx';

const loadHomeSaved = async (): Promise<ComponentType> => (await import('../saved/home-saved.tsx')).HomeSaved;
const HomeSaved = late(loadHomeSaved);

// Fetched while the timetable opens, and not after it.
favourites.all.subscribe(({ length }) => length > 0 && void loadHomeSaved().catch(() => undefined));

/** Search shares this screen, so that its field keeps the focus and the keyboard as the address changes. */
export function Home({ address }: ScreenProps): VNode {
  const isSearching = address.screen === 'search';
  const text = isSearching ? (address.query.get('q') ?? '') : '';
  const hasSaved = favourites.here.value.length > 0 || recents.here.value.some(({ kind }) => kind === 'trip');
  useEffect(() => followPosition({ ask: false }), []);
  return (
    <>
      <Heading title={isSearching ? firstWords.value.search.title : undefined} isHidden />
      <SearchBar text={text} isSearching={isSearching} />
      <TimetableGate isNeeded>
        {isSearching ? (
          <SearchResults text={text} />
        ) : (
          <>
            <Shortcuts />
            {hasSaved && <HomeSaved />}
            <HomeStops />
          </>
        )}
      </TimetableGate>
    </>
  );
}
