import type { VNode } from 'preact';
import { Header } from '../ui/header.tsx';
import { Empty, Failed, Loading } from '../ui/states.tsx';
import type { Query } from '../ui/use-query.ts';
import { HOME_HREF } from '../state/address.ts';
import { words } from '../words/index.ts';

type Thing = 'stop' | 'route' | 'trip' | 'addedTrip';

interface FoundProps<Value> {
  what: Thing;
  query: Query<Value | null>;
  children(value: Value): VNode;
}

/** For a screen about one thing named in its address, which this timetable may not have. */
export function Found<Value>({ what, query, children }: FoundProps<Value>): VNode {
  if (query.status === 'loading') return <Loading />;
  if (query.status === 'ready') return query.value === null ? <NotFound what={what} /> : children(query.value);
  return (
    <>
      <Header title="Time Your Trip" />
      <Failed retry={query.retry} />
    </>
  );
}

export default function NotFound({ what = 'page' }: { what?: 'page' | Thing; address?: unknown }): VNode {
  const text = words.value.notFound;
  return (
    <>
      <Header title={text.title} />
      <Empty text={text[what]}>
        <a class="button" href={HOME_HREF}>
          {text.home}
        </a>
      </Empty>
    </>
  );
}
