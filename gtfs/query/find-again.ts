import type { RouteRecord, StopRecord } from '../format/records.ts';
import { distanceM } from '../geometry.ts';
import type { Route } from '../types.ts';
import { Best } from './best.ts';
import type { Catalogue } from './catalogue.ts';
import type { StopKey, Timetable } from './types.ts';

/** How far a stop may have moved and still be the same stop, by what else it has kept. */
const MAY_MOVE_M = { codeAndName: 2000, idAndName: 500, code: 300, name: 100, id: 25, pole: 8 };
/** Between two stops of one name, the id decides unless the other is nearer by this. */
const ID_WORTH_M = 10;

/** Higher is surer. Null where it is another stop. */
function likeness(catalogue: Catalogue, key: StopKey, stop: StopRecord): number | null {
  const hasId = stop.id === key.id;
  const hasName = stop.name === key.feedName;
  const hasCode = key.code !== null && stop.code === key.code;
  if (!hasId && !hasName && !hasCode) return null;

  // Under another code, a stop of the same name is likely the one across the street, unless the name says which way.
  const hasOtherCode = key.code !== null && stop.code !== null && !hasCode;
  const mayBeTwin = hasOtherCode && !catalogue.habits.stop(stop.name).direction;
  const reachM = Math.max(
    hasCode ? (hasName ? MAY_MOVE_M.codeAndName : MAY_MOVE_M.code) : 0,
    hasName ? (mayBeTwin ? MAY_MOVE_M.pole : hasId ? MAY_MOVE_M.idAndName : MAY_MOVE_M.name) : 0,
    hasId && !hasOtherCode ? MAY_MOVE_M.id : 0,
  );
  const movedM = distanceM(key, stop);
  if (movedM > reachM) return null;
  const evidence = 4 * Number(hasCode) + 2 * Number(hasName) + Number(stop.callCount > 0);
  return evidence * MAY_MOVE_M.codeAndName - movedM + (hasId ? ID_WORTH_M : Number(stop.isStation));
}

/** Finds what a rider saved from an earlier feed, whose ids may since have gone to something else. */
export function findAgainQueries(catalogue: Catalogue): Pick<Timetable, 'findStop' | 'findRoute'> {
  const { reader } = catalogue;
  return {
    findStop(key) {
      const same = reader.findStop(key.id);
      if (same?.name === key.feedName && same.code === key.code && same.callCount > 0 && distanceM(key, same) < 1) {
        return catalogue.servedStop(same.index);
      }
      const best = new Best<number>(1);
      for (const stop of reader.stops()) {
        const score = likeness(catalogue, key, stop);
        if (score !== null) best.offer(stop.index, score);
      }
      return best.items.map(catalogue.servedStop).at(0) ?? null;
    },

    findRoute({ id, name, longName }) {
      const record = reader.findRoute(id);
      const isSame = (route: Route): boolean => route.name === name && route.longName === longName;
      const isNamedSo = ({ index }: RouteRecord): boolean =>
        catalogue.inEveryLanguage().some((named) => isSame(named.route(index)));
      const same = record?.patterns.length && isNamedSo(record) ? record : catalogue.runningRoutes().find(isNamedSo);
      if (same) return catalogue.route(same.index);
      const routes = catalogue.runningRoutes().map(({ index }) => catalogue.route(index));
      const named = routes.filter((route) => route.name === name);
      return (
        named.find((route) => route.id === id || named.length === 1) ??
        routes.find((route) => route.id === id && longName !== '' && route.longName === longName) ??
        null
      );
    },
  };
}
