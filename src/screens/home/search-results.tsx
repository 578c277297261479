import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { recents } from '../../state/saved/list.ts';
import { prepareSearch, searchResults } from '../../actions/search.ts';
import { RouteRow, StopRow } from '../../ui/rows.tsx';
import { Answer, Empty } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { firstWords } from '../../words/first.ts';

function whyNothing(typed: string): string {
  const text = firstWords.value.search;
  if (!typed) return text.hint;
  return /^\d+$/.test(typed) ? text.noNumber(typed) : text.noMatch(typed);
}

export function SearchResults({ text }: { text: string }): VNode {
  const query = useQuery(
    async () => ({ typed: text.trim(), results: await searchResults(text) }),
    [text, recents.all.value],
  );
  useEffect(prepareSearch, []);
  const { search } = firstWords.value;
  return (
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
                result.kind === 'stop' ? <StopRow stop={result.stop} /> : <RouteRow route={result.route} />,
              )}
            </ul>
          </>
        )
      }
    </Answer>
  );
}
