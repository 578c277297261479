import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { wordsOf } from '../../gtfs/query/search/words.ts';
import type { Stop } from '../../gtfs/types.ts';
import { words } from '../words/index.ts';
import { FilterField } from './fields.tsx';
import { Empty } from './states.tsx';

/** About two screens of rows. */
const LONG_LIST_COUNT = 25;

interface StopFilter {
  isLong: boolean;
  isFiltering: boolean;
  matches(stop: Stop): boolean;
  /** Null for a short list. */
  field: VNode | null;
}

/** Narrows a long list to the stops whose name or code has a word that starts with each typed word. */
export function useStopFilter(stops: Stop[]): StopFilter {
  const [typed, setTyped] = useState('');
  const text = words.value.destination;
  const isLong = stops.length >= LONG_LIST_COUNT;
  const wanted = isLong ? wordsOf(typed) : [];
  const matches = ({ name, code }: Stop): boolean =>
    wanted.every((start) => wordsOf(`${name} ${code ?? ''}`).some((word) => word.startsWith(start)));
  const field = (
    <>
      <FilterField label={text.filter} value={typed} onInput={setTyped} />
      {!stops.some(matches) && <Empty text={text.noMatch(typed.trim())} />}
    </>
  );
  return { isLong, isFiltering: wanted.length > 0, matches, field: isLong ? field : null };
}
