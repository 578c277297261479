import { distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import { memo } from '../memo.ts';
import type { ServedStop, Stop } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { byName } from './names.ts';
import { wordsOf } from './search/words.ts';
import type { SearchResult, Timetable } from './types.ts';

const HUB_WIDTH_M = 400;
const BAY =
  /^(.+?)[\s,@:/(–-]+((?:bay|stand|stance|berth|gate|platform|quai|voie|(?:bus)?steig|gleis|kante|and[eé]n) (?:[a-z]?\d{1,3}[a-z]?|[a-z]))\)?$/i;
const RESULT_COUNT = 20;
/** Enough to fill the list once the bays of a few hubs are folded. */
const UNFOLDED_COUNT = 50;

export interface HubMember extends ServedStop {
  /** "Bay 5". Null for a station, and for a stop that has only the hub's name. */
  bay: string | null;
}

/** A station or an exchange that the feed writes as several stops. */
export interface Hub {
  /** The hub as one stop, under the id of its station or else of its first bay. */
  whole: ServedStop;
  /** Stations first, then bays in order. */
  members: HubMember[];
}

const bayOf = ({ name, isStation }: Stop): string | null => (isStation ? null : (BAY.exec(name)?.[2] ?? null));
const hubNameOf = ({ name, isStation }: Stop): string => (isStation ? name : (BAY.exec(name)?.[1] ?? name));

/** The bays of "Lonsdale Quay Station" are named after "Lonsdale Quay". */
function hubKeyOf(stop: Stop): string {
  return hubNameOf(stop)
    .toLowerCase()
    .replace(/ station$/, '');
}

/** Namesakes alone are only the two sides of a street, or the stations of two lines. */
function isHub(namesakes: Stop[]): boolean {
  const hasOneStation = namesakes.filter(({ isStation }) => isStation).length === 1;
  return namesakes.length > 1 && (hasOneStation || namesakes.some(bayOf));
}

function wholeOf(members: ServedStop[]): ServedStop {
  const [first] = members;
  const routes = new Map(members.flatMap((member) => member.routes).map((route) => [route.id, route]));
  return {
    ...first,
    ...(!first.isStation && { code: null, direction: null, bearingDeg: null, platform: null }),
    name: hubNameOf(first),
    routes: [...routes.values()].sort(byName),
    canBoard: members.some(({ canBoard }) => canBoard),
    wheelchair: members.every(({ wheelchair }) => wheelchair === first.wheelchair) ? first.wheelchair : 'unknown',
  };
}

/** By its code, or as in "ubc bay 7". */
function isSingledOut(stop: Stop, text: string): boolean {
  const typed = wordsOf(text);
  const code = wordsOf(stop.code ?? stop.id).join('');
  const label = wordsOf(bayOf(stop) ?? '').at(-1);
  const isByCode = typed.join('') === code || typed.some((word) => /\d{3}/.test(word) && code.startsWith(word));
  return isByCode || (typed.length > 1 && typed.at(-1) === label);
}

export function hubQueries(catalogue: Catalogue, search: Timetable['search']): Pick<Timetable, 'hub' | 'searchHubs'> {
  const hubAround = memo((index: number): Hub | null => {
    const stop = catalogue.stop(index);
    const key = hubKeyOf(stop);
    const namesakes = catalogue
      .places()
      .filter(
        (other) =>
          Math.abs(other.lat - stop.lat) * METRES_PER_DEGREE <= HUB_WIDTH_M &&
          distanceM(stop, other) <= HUB_WIDTH_M &&
          hubKeyOf(catalogue.stop(other.index)) === key,
      );
    if (!isHub(namesakes.map((other) => catalogue.stop(other.index)))) return null;
    const stops = namesakes
      .map((other) => catalogue.servedStop(other.index))
      .sort(
        (a, b) => Number(b.isStation) - Number(a.isStation) || Number(!bayOf(a)) - Number(!bayOf(b)) || byName(a, b),
      );
    return { whole: wholeOf(stops), members: stops.map((member) => ({ ...member, bay: bayOf(member) })) };
  });

  const hub: Timetable['hub'] = (id) => {
    const record = catalogue.reader.findStop(id);
    return record && hubAround(catalogue.placeOf(record.index));
  };

  return {
    hub,

    searchHubs(text, recent) {
      const results = search(text, UNFOLDED_COUNT, {
        stopIds: recent.flatMap((one) => (one.kind === 'stop' ? one.stop.id : [])),
        routeIds: recent.flatMap((one) => (one.kind === 'route' ? one.route.id : [])),
      });
      const listed: SearchResult[] = [];
      const folded = new Set<string>();
      for (const result of results) {
        if (listed.length === RESULT_COUNT) break;
        const whole = result.kind === 'stop' && !isSingledOut(result.stop, text) && hub(result.stop.id)?.whole;
        if (!whole) listed.push(result);
        else if (!folded.has(whole.id)) listed.push({ kind: 'stop', stop: whole, show: 'hub' });
        if (whole) folded.add(whole.id);
      }
      return listed;
    },
  };
}
