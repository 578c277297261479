import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { BusFront, Play, Route } from 'lucide-preact';
import { hasRidden } from '../../state/first-ride.ts';
import { followPosition, locationAccess, riderPoint } from '../../state/position.ts';
import { Heading } from '../../ui/heading.tsx';
import { Settled } from '../../ui/settled.tsx';
import { Loading } from '../../ui/states.tsx';
import { usePatience } from '../../ui/use-patience.ts';
import { firstWords } from '../../words/first.ts';
import { HomeFavourites, HomeJourneys } from '../saved/home-saved.tsx';
import type { ScreenProps } from '../shell/screens.ts';
import { TimetableGate } from '../shell/timetable-status.tsx';
import { HomeStops, useNearbyLines } from './home-stops.tsx';
import { SearchBar, SearchResults } from './search.tsx';
import { hrefOf } from '../../state/address.ts';
import { city } from '../../state/timetable/client.ts';
import { tryRide } from '../../actions/demo.ts';

/** A first fix mostly comes within this, and would replace any list that had not waited for it. */
const FIRST_FIX_MS = 2500;

function Shortcuts(): VNode {
  const { home, menu } = firstWords.value;
  return (
    <div class="chips">
      {city.value?.info.isSample && (
        <button class="button primary" onClick={() => void tryRide()}>
          <Play />
          {home.tryRide}
        </button>
      )}
      {city.value?.info.isSample && (
        <a class="button" href={hrefOf(['find-city'])}>
          {home.findCity}
        </a>
      )}
      <a class="button" href={hrefOf(['on-board'])}>
        <BusFront />
        {menu.onBoard}
      </a>
      {!city.value?.info.isSample && (
        <a class="button" href={hrefOf(['routes'])}>
          <Route />
          {menu.routes}
        </a>
      )}
    </div>
  );
}

function AroundRider({ children }: { children: VNode }): VNode {
  const [expectsFix] = useState(locationAccess.peek() === 'granted');
  if (usePatience(FIRST_FIX_MS) && expectsFix && !riderPoint.value) return <Loading />;
  return (
    <Settled then={children}>
      <HomeJourneys />
    </Settled>
  );
}

function HomeLists(): VNode {
  const lines = useNearbyLines();
  const aroundRider = (
    <AroundRider>
      <HomeStops lines={lines} />
    </AroundRider>
  );
  return (
    <>
      <Shortcuts />
      <Settled then={aroundRider}>
        <HomeFavourites />
      </Settled>
    </>
  );
}

/** Search shares this screen, so that its field keeps the focus and the keyboard as the address changes. */
export function Home({ address }: ScreenProps): VNode {
  const isSearching = address.screen === 'search';
  const text = isSearching ? (address.query.get('q') ?? '') : '';
  useEffect(() => followPosition({ ask: false }), []);
  return (
    <>
      <Heading title={isSearching ? firstWords.value.search.title : undefined} isHidden />
      <SearchBar text={text} isSearching={isSearching} />
      {!isSearching && !hasRidden.value && <p class="footnote">{firstWords.value.welcome.how}</p>}
      <TimetableGate isNeeded>{isSearching ? <SearchResults text={text} /> : <HomeLists />}</TimetableGate>
    </>
  );
}
