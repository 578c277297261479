import { ChevronLeft, Menu as MenuIcon, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState, useEffect } from 'preact/hooks';
import { hrefOf, journeysHref } from '../../state/address.ts';
import { hasPlaces, placeSearch } from '../../state/place-search.ts';
import { goBack, goTo, replaceWith } from '../../state/router.ts';
import { hrefOfResult, openBestResult, prepareSearch, searchResults } from '../../actions/search.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { late } from '../../ui/late.tsx';
import { firstWords } from '../../words/first.ts';
import { recents } from '../../state/saved/list.ts';
import { RouteRow, StopLabel } from '../../ui/rows.tsx';
import { Answer, Empty } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';

const Menu = late(async () => (await import('./menu.tsx')).Menu);
const PlaceRow = late(async () => (await import('../journeys/map-places.tsx')).PlaceRow);
const PlacesNote = late(async () => (await import('../journeys/map-places.tsx')).PlacesNote);

export function SearchBar({ text, isSearching }: { text: string; isSearching: boolean }): VNode {
  const field = useRef<HTMLInputElement>(null);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const { common, menu, search } = firstWords.value;

  function showResultsFor(typed: string): void {
    (isSearching ? replaceWith : goTo)(hrefOf(['search'], { q: typed }));
    field.current?.focus();
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    void openBestResult(text);
  }

  return (
    <>
      <form class="search-bar" role="search" onSubmit={onSubmit}>
        {isSearching ? (
          <IconButton icon={ChevronLeft} label={common.back} onClick={goBack} />
        ) : (
          <IconButton icon={MenuIcon} label={menu.title} onClick={() => setMenuOpen(true)} />
        )}
        <input
          ref={field}
          type="search"
          aria-label={`${search.label}. ${search.whereTo}`}
          placeholder={search.whereTo}
          value={text}
          maxLength={100}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          enterKeyHint="search"
          onClick={() => isSearching || showResultsFor('')}
          onInput={({ currentTarget }) => showResultsFor(currentTarget.value)}
        />
        {text && <IconButton icon={X} label={search.clear} onClick={() => showResultsFor('')} />}
      </form>
      {isMenuOpen && <Menu onClose={() => setMenuOpen(false)} />}
    </>
  );
}

function whyNothing(typed: string): string {
  const text = firstWords.value.search;
  if (!typed) return text.hint;
  return /^\d+$/.test(typed) ? text.noNumber(typed) : text.noMatch(typed);
}

export function SearchResults({ text }: { text: string }): VNode {
  const query = useQuery(
    async () => ({ typed: text.trim(), results: await searchResults(text) }),
    [text, recents.all.value, placeSearch.value],
  );
  useEffect(prepareSearch, []);
  const { search } = firstWords.value;
  return (
    <>
      <Answer to={query}>
        {({ typed, results }) =>
          results.length === 0 ? (
            <Empty text={whyNothing(typed)} />
          ) : (
            <>
              {!typed && <h2>{search.recent}</h2>}
              <p class="unseen" role="status">
                {search.count(results.length)}
              </p>
              <ul class="list">
                {results.map((result) =>
                  result.kind === 'stop' ? (
                    <li class="with-button">
                      <a class="row" href={hrefOfResult(result)}>
                        <StopLabel stop={result.stop} />
                      </a>
                      <button class="button" onClick={() => goTo(journeysHref({ to: result.stop.id }))}>
                        {search.go}
                      </button>
                    </li>
                  ) : result.kind === 'place' ? (
                    <PlaceRow place={result.place} />
                  ) : (
                    <RouteRow route={result.route} />
                  ),
                )}
              </ul>
            </>
          )
        }
      </Answer>
      {query.value?.typed && hasPlaces() && (
        <PlacesNote isAnyShown={query.value.results.some(({ kind }) => kind === 'place')} />
      )}
    </>
  );
}
