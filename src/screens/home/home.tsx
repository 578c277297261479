import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { followPosition } from '../../state/position.ts';
import { Heading } from '../../ui/heading.tsx';
import { firstWords } from '../../words/first.ts';
import { HomeSaved } from '../saved/home-saved.tsx';
import type { ScreenProps } from '../shell/screens.ts';
import { TimetableGate } from '../shell/timetable-status.tsx';
import { HomeStops } from './home-stops.tsx';
import { SearchBar } from './search-bar.tsx';
import { SearchResults } from './search-results.tsx';
import { Shortcuts } from './shortcuts.tsx';

/** Search shares this screen, so that its field keeps the focus and the keyboard as the address changes. */
export function Home({ address }: ScreenProps): VNode {
  const isSearching = address.screen === 'search';
  const text = isSearching ? (address.query.get('q') ?? '') : '';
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
            <HomeSaved />
            <HomeStops />
          </>
        )}
      </TimetableGate>
    </>
  );
}
