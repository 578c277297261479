// A hub is a station or an exchange that the feed writes as several stops.
import type { StopRecord } from '../format/records.ts';
import { degreesEast, distanceM, METRES_PER_DEGREE } from '../geometry.ts';
import { addTo } from '../lists.ts';
import { lazy, memo } from '../memo.ts';
import type { LatLon, ServedStop, Stop, StopId } from '../types.ts';
import type { Catalogue } from './catalogue.ts';
import { busesLastByName, byName } from './names.ts';
import { wordsOf } from './search/words.ts';
import type { SearchResult, StopKey, Timetable } from './types.ts';

const HUB_WIDTH_M = 400;
const BAY =
  /[\s,@:/(–-]+((?:bay|stand|stance|berth|gate|platform|quai|voie|(?:bus)?steig|gleis|kante|and[eé]n) (?:[a-z]?\d{1,3}[a-z]?|[a-z]))\)?$/i;
/** As in "Waterfront Station @ West Coast Express". */
const PART_OF_STATION = /^(.+ station) ?[@,/(]/i;
/** After its first bay's id, this makes the id of a hub that has no station. Addresses and favourites hold it. */
const HUB_ID_ENDING = '~hub';
const RESULT_COUNT = 20;
/** Enough to fill the list once the bays of a few hubs are folded. */
const UNFOLDED_COUNT = 50;

export interface HubMember extends ServedStop {
  /** "Bay 5". Null for a station, and for a stop that has only the hub's name. */
  bay: string | null;
}

export interface Hub {
  /** The hub as one stop: its station, or else a stop amid its bays. */
  whole: ServedStop;
  /** Stations first, then bays in order. */
  members: HubMember[];
}

interface HubName {
  hubName: string;
  bay: string | null;
}

/** A stop that may be in a hub. */
interface Candidate extends HubName {
  record: StopRecord;
  name: string;
}

/** A hub before its routes are looked up. */
export interface HubOutline {
  whole: Pick<Stop, 'id' | 'name' | 'lat' | 'lon'>;
  members: Candidate[];
}

function splitName(name: string, isStation: boolean): HubName {
  if (isStation) return { hubName: name, bay: null };
  const label = BAY.exec(name);
  if (label?.index) return { hubName: name.slice(0, label.index), bay: label[1] };
  return { hubName: PART_OF_STATION.exec(name)?.[1] ?? name, bay: null };
}

/** The bays of "Lonsdale Quay Station" are named after "Lonsdale Quay". */
function keyOf(hubName: string): string {
  return hubName.toLowerCase().replace(/ station$/, '');
}

function isNear(a: LatLon, b: LatLon): boolean {
  return Math.abs(a.lat - b.lat) * METRES_PER_DEGREE <= HUB_WIDTH_M && distanceM(a, b) <= HUB_WIDTH_M;
}

function inHubOrder(a: Candidate, b: Candidate): number {
  return Number(b.record.isStation) - Number(a.record.isStation) || Number(!a.bay) - Number(!b.bay) || byName(a, b);
}

function middleOf(points: LatLon[]): LatLon {
  const mean = (of: (point: LatLon) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  return { lat: mean(({ lat }) => lat), lon: points[0].lon + mean(({ lon }) => degreesEast(points[0].lon, lon)) };
}

/** Null where these namesakes are only the two sides of a street, or the stations of two lines. */
function outlineOf(members: Candidate[]): HubOutline | null {
  const hasOneStation = members.filter(({ record }) => record.isStation).length === 1;
  if (members.length < 2 || !(hasOneStation || members.some(({ bay }) => bay))) return null;
  const [{ record: first, hubName: name }] = members;
  const { lat, lon } = first.isStation ? first : middleOf(members.map(({ record }) => record));
  return { whole: { id: first.isStation ? first.id : first.id + HUB_ID_ENDING, name, lat, lon }, members };
}

export function findHubs(catalogue: Catalogue): HubOutline[] {
  const byKey = new Map<string, Candidate[]>();
  const others: Candidate[] = [];
  for (const record of catalogue.places()) {
    const { name } = catalogue.naming(record.index);
    const { hubName, bay } = splitName(name, record.isStation);
    if (record.isStation || bay) addTo(byKey, keyOf(hubName), { hubName, bay, record, name });
    else others.push({ hubName, bay, record, name });
  }
  for (const other of others) byKey.get(keyOf(other.hubName))?.push(other);

  const hubs: HubOutline[] = [];
  for (const namesakes of byKey.values()) {
    for (let left = namesakes.toSorted(inHubOrder); left.length > 1;) {
      const [{ record: first }] = left;
      const outline = outlineOf(left.filter(({ record }) => isNear(first, record)));
      if (outline) hubs.push(outline);
      left = left.filter(({ record }) => !isNear(first, record));
    }
  }
  return hubs;
}

function hubOf(catalogue: Catalogue, outline: HubOutline): Hub {
  const members = outline.members.map(({ record, bay }) => ({ ...catalogue.servedStop(record.index), bay }));
  const first = catalogue.servedStop(outline.members[0].record.index);
  const routes = new Map(members.flatMap((member) => member.routes).map((route) => [route.id, route]));
  const whole = {
    ...first,
    ...(!first.isStation && { code: null, direction: null, bearingDeg: null, platform: null }),
    ...outline.whole,
    routes: [...routes.values()].sort(busesLastByName),
    canBoard: members.some(({ canBoard }) => canBoard),
    wheelchair: members.every(({ wheelchair }) => wheelchair === first.wheelchair) ? first.wheelchair : 'unknown',
  } as const;
  return { whole, members };
}

/** By its code, or as in "ubc bay 7". */
function isSingledOut(stop: Stop, text: string): boolean {
  const typed = wordsOf(text);
  const code = wordsOf(stop.code ?? stop.id).join('');
  const label = wordsOf(splitName(stop.name, stop.isStation).bay ?? '').at(-1);
  const isByCode = typed.join('') === code || typed.some((word) => /\d{3}/.test(word) && code.startsWith(word));
  return isByCode || (typed.length > 1 && typed.at(-1) === label);
}

type StopQueries = Pick<Timetable, 'stop' | 'findStop' | 'search'>;

/** Adds hubs to the queries that know only the feed's own stops. */
export function hubQueries(
  catalogue: Catalogue,
  outlines: () => HubOutline[],
  plain: StopQueries,
): Pick<Timetable, 'stop' | 'findStop' | 'hub' | 'membersOf' | 'foldHubs' | 'searchHubs'> {
  const { reader } = catalogue;
  const outlineByPlace = lazy(
    () =>
      new Map(outlines().flatMap((outline) => outline.members.map(({ record }) => [record.index, outline] as const))),
  );
  const filledIn = memo((outline: HubOutline) => hubOf(catalogue, outline));

  function hubAround(place: number): Hub | null {
    const outline = outlineByPlace().get(place);
    return outline ? filledIn(outline) : null;
  }

  const isHubId = (id: StopId): boolean => id.endsWith(HUB_ID_ENDING) && !reader.findStop(id);

  function hub(id: StopId): Hub | null {
    const record = reader.findStop(isHubId(id) ? id.slice(0, -HUB_ID_ENDING.length) : id);
    return record && hubAround(catalogue.placeOf(record.index));
  }

  function membersOf(id: StopId): HubMember[] {
    const stop = plain.stop(id);
    const members = (!stop || stop.isStation) && hub(id)?.members;
    return members || (stop ? [{ ...stop, bay: null }] : []);
  }

  /** A hub outlives the ids of its bays, and any one bay. */
  function findHub(key: StopKey): ServedStop | null {
    const wanted = keyOf(splitName(key.feedName, false).hubName);
    const found = catalogue
      .places()
      .find((record) => isNear(key, record) && keyOf(splitName(record.name, record.isStation).hubName) === wanted);
    return found ? (hubAround(found.index)?.whole ?? catalogue.servedStop(found.index)) : null;
  }

  return {
    hub,
    membersOf,
    foldHubs(stopIds) {
      const places = stopIds.flatMap((id) => hub(id)?.whole ?? plain.stop(id) ?? []);
      return [...new Set(places)];
    },
    stop: (id) => (isHubId(id) ? (hub(id)?.whole ?? null) : plain.stop(id)),
    findStop: (key) => (isHubId(key.id) ? findHub(key) : plain.findStop(key)),

    searchHubs(text, recent) {
      const results = plain.search(text, UNFOLDED_COUNT, {
        stopIds: recent.flatMap((one) => (one.kind === 'stop' ? (membersOf(one.stop.id)[0]?.id ?? []) : [])),
        routeIds: recent.flatMap((one) => (one.kind === 'route' ? one.route.id : [])),
      });
      const listed: SearchResult[] = [];
      const folded = new Set<string>();
      for (const result of results) {
        if (listed.length === RESULT_COUNT) break;
        const whole = result.kind === 'stop' && !isSingledOut(result.stop, text) && hub(result.stop.id)?.whole;
        if (!whole) listed.push(result);
        else if (!folded.has(whole.id)) listed.push({ kind: 'stop', stop: whole });
        if (whole) folded.add(whole.id);
      }
      return listed;
    },
  };
}
