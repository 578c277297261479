import type { VNode } from 'preact';
import type { Route } from '../../gtfs/types.ts';
import { hrefOf } from '../state/address.ts';
import { replaceWith } from '../state/router.ts';
import { timetable } from '../state/timetable/client.ts';
import { FilterField } from '../ui/fields.tsx';
import { Header } from '../ui/header.tsx';
import { RouteRow } from '../ui/rows.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { useGrowing } from '../ui/use-growing.ts';
import { useQuery } from '../ui/use-query.ts';
import { words } from '../words/index.ts';
import type { ScreenProps } from './shell/screens.ts';

function RouteList({ routes }: { routes: Route[] }): VNode {
  return (
    <ul class="list">
      {useGrowing(routes).map((route) => (
        <RouteRow key={route.id} route={route} />
      ))}
    </ul>
  );
}

export default function Routes({ address }: ScreenProps): VNode {
  const text = words.value.routes;
  const typed = address.query.get('q') ?? '';
  const query = useQuery(() => (typed.trim() ? timetable.searchRoutes(typed) : timetable.routes()), [typed]);
  return (
    <>
      <Header title={words.value.menu.routes} />
      <FilterField label={text.filter} value={typed} onInput={(q) => replaceWith(hrefOf(['routes'], { q }))} />
      <Answer to={query}>
        {(routes) => (routes.length > 0 ? <RouteList routes={routes} /> : <Empty text={text.none(typed)} />)}
      </Answer>
    </>
  );
}
