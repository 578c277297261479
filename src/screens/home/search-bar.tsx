import { ChevronLeft, Menu as MenuIcon, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { hrefOf } from '../../state/address.ts';
import { goBack, goTo, replaceWith } from '../../state/router.ts';
import { openBestResult } from '../../actions/search.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { late } from '../../ui/late.tsx';
import { firstWords } from '../../words/first.ts';

const Menu = late(async () => (await import('./menu.tsx')).Menu);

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
          aria-label={search.label}
          placeholder={search.label}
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
