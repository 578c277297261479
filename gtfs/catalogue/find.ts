import { distanceM } from '../geometry.ts';
import type { Bounds, LatLon } from '../types.ts';
import type { ListedFeed } from './list.ts';

/** From corner to corner, of a typical big city's network. */
const CITY_SPAN_M = 50_000;
/** How far outside a feed's bounds a rider is still offered it. */
const REACH_M = 30_000;
/** Feeds whose middles are this close serve one town. */
const SAME_TOWN_M = 40_000;
/** A feed whose middle is this close tells the name of the rider's town. */
const AROUND_M = 12_000;
/** A feed wider than this says nothing of where a town is. */
const REGION_SPAN_M = 300_000;
/** How many of a town's best feeds are found by its name, though they do not bear it. */
const UNNAMED_COUNT = 3;
/** Beyond this many, a name's matches are not searched for its town. */
const VOTER_COUNT = 200;
/** Enough to put every match that is near the rider before the rest. */
const NEARBY_BONUS = 10;

/** Words in the name of a service that is seldom a city's main network. */
const SIDELINE = /\b(ferry|ferries|water|waterway|cruises?|shuttles?|airport|taxi|university|college|coach|flex)\b/i;

/** Words that end a municipality's name without telling which it is. */
const KIND_OF_PLACE = /^(area|city|county|district|municipality|parish|township)$/;

const middleOf = ({ south, north, west, east }: Bounds): LatLon => ({
  lat: (south + north) / 2,
  lon: (west + east) / 2,
});
const spanM = ({ south, north, west, east }: Bounds): number =>
  Math.max(500, distanceM({ lat: south, lon: west }, { lat: north, lon: east }));

type Bounded = ListedFeed & { bounds: Bounds };
const isLocal = (feed: ListedFeed): feed is Bounded => !!feed.bounds && spanM(feed.bounds) < REGION_SPAN_M;

function outsideM({ south, north, west, east }: Bounds, { lat, lon }: LatLon): number {
  const nearest = { lat: Math.min(north, Math.max(south, lat)), lon: Math.min(east, Math.max(west, lon)) };
  return distanceM({ lat, lon }, nearest);
}

function wordsIn(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f'’]/g, '')
    .replace(/[łøđıß]/g, (letter) => ({ ł: 'l', ø: 'o', đ: 'd', ı: 'i' })[letter] ?? 'ss');
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** The list gives no count of trips, so a main network is known by a city's size and by a feed that is well kept. */
function merit({ name, bounds, featureCount, isOfficial, isInactive }: ListedFeed): number {
  const misfit = bounds ? Math.abs(Math.log(spanM(bounds) / CITY_SPAN_M)) : 1.5;
  const upkeep = Math.min(featureCount, 20) / 12 + (isOfficial ? 0.2 : 0) - (isInactive ? 0.15 : 0);
  const isSideline = SIDELINE.test(name.split(',')[0]);
  return upkeep - (isSideline ? 1 : 0) - Math.min(misfit ** 2, misfit) / 2;
}

/** A network spreads around its city, so a box with the rider near its edge is likely another city's. */
function remoteness(bounds: Bounds, position: LatLon): number {
  const offMiddle = distanceM(position, middleOf(bounds)) / spanM(bounds);
  const awayM = outsideM(bounds, position);
  return 4 * Math.min(offMiddle, 0.6) + (awayM > 0 ? 1 + awayM / 3000 : 0);
}

function scoresNear(feeds: readonly ListedFeed[], position: LatLon): Map<ListedFeed, number> {
  const inReach = feeds.filter((feed): feed is Bounded => !!feed.bounds && outsideM(feed.bounds, position) <= REACH_M);
  // One misplaced stop stretches a box across an ocean, so a wide box counts only in the country of the local ones.
  const countries = new Set(inReach.filter(isLocal).map(({ country }) => country));
  const likely = inReach.filter(({ country }) => countries.size === 0 || countries.has(country));
  const towns = townWords(likely, position);
  const isNamesake = (feed: ListedFeed): boolean => fieldWords(feed).name.some((word) => towns.has(word));
  return new Map(
    likely.map((feed) => [feed, merit(feed) + (isNamesake(feed) ? 0.6 : 0) - remoteness(feed.bounds, position)]),
  );
}

/** What the towns around a position are called, going by the feeds that are centred there. */
function townWords(feeds: Bounded[], position: LatLon): Set<string> {
  const around = feeds.filter(({ bounds }) => distanceM(middleOf(bounds), position) < AROUND_M);
  return new Set(
    around.flatMap((feed) =>
      fieldWords(feed)
        .municipality.filter((word) => !KIND_OF_PLACE.test(word))
        .slice(-1),
    ),
  );
}

const bestFirst = (scores: Map<ListedFeed, number>): ListedFeed[] =>
  [...scores].sort(([, a], [, b]) => b - a).map(([feed]) => feed);

type FieldWords = Record<'name' | 'municipality' | 'region', string[]>;
const wordsOfFeeds = new WeakMap<ListedFeed, FieldWords>();

function fieldWords(feed: ListedFeed): FieldWords {
  const words = wordsOfFeeds.get(feed) ?? {
    name: wordsIn(feed.name),
    municipality: wordsIn(feed.municipality),
    region: wordsIn(`${feed.subdivision} ${feed.country}`),
  };
  wordsOfFeeds.set(feed, words);
  return words;
}

/** 1 for a whole word, less for its start, or for any part in a script with no spaces. */
function wordFit(typed: string, words: string[]): number {
  if (words.includes(typed)) return 1;
  const isUnspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(typed);
  return words.some((word) => (isUnspaced ? word.includes(typed) : word.startsWith(typed))) ? 0.4 : 0;
}

/** From 0, where a word is missing, to 1.3, where all are in both the name and the town. */
function textFit(feed: ListedFeed, typed: string[]): number {
  const { name, municipality, region } = fieldWords(feed);
  const fits = typed.map((word) => {
    const [inName, inTown, inRegion] = [name, municipality, region].map((words) => wordFit(word, words));
    return Math.max(inName, 0.7 * inTown, 0.5 * inRegion) + 0.3 * inName * inTown;
  });
  return fits.includes(0) ? 0 : fits.reduce((sum, fit) => sum + fit) / fits.length;
}

/** Where most of the feeds that bear a town's name are, if the text is one. */
function townNamed(matches: ListedFeed[], typed: string[]): LatLon | null {
  const bears = (words: string[]): boolean => typed.some((word) => words.includes(word));
  if (!matches.some((feed) => bears(fieldWords(feed).municipality))) return null;
  const middles = matches
    .filter((feed) => bears(fieldWords(feed).municipality) || bears(fieldWords(feed).name))
    .filter(isLocal)
    .map(({ bounds }) => middleOf(bounds))
    .slice(0, VOTER_COUNT);
  // Of towns that share a name, the one that has an agency named after it is meant.
  const namesakes = matches
    .filter((feed) => bears(fieldWords(feed).municipality) && bears(fieldWords(feed).name))
    .flatMap(({ bounds }) => (bounds ? [middleOf(bounds)] : []));
  const [crowd] = (namesakes.length > 0 ? namesakes.slice(0, VOTER_COUNT) : middles)
    .map((middle) => middles.filter((other) => distanceM(middle, other) < SAME_TOWN_M))
    .sort((a, b) => b.length - a.length);
  if (!crowd?.length) return null;
  const median = (axis: keyof LatLon): number =>
    crowd.map((middle) => middle[axis]).sort((a, b) => a - b)[crowd.length >> 1];
  return { lat: median('lat'), lon: median('lon') };
}

function findByText(feeds: readonly ListedFeed[], typed: string[], near?: LatLon | null): ListedFeed[] {
  const fits = new Map(feeds.map((feed) => [feed, textFit(feed, typed)] as const).filter(([, fit]) => fit > 0));
  const scores = new Map([...fits].map(([feed, fit]) => [feed, 3 * fit + merit(feed)]));
  const matches = bestFirst(scores);
  const matchesNear = near ? [...scoresNear(matches, near).keys()] : [];
  const town = townNamed(matchesNear.length > 0 ? matchesNear : matches, typed);

  // A city's main network is often listed under a suburb, and named for neither.
  const inTown = town ? scoresNear(feeds, town) : new Map<ListedFeed, number>();
  for (const [rank, feed] of bestFirst(inTown).entries()) {
    if (!fits.has(feed) && rank >= UNNAMED_COUNT) continue;
    const score = 4 + (fits.get(feed) ?? 0) * 0.5 + (inTown.get(feed) ?? 0);
    scores.set(feed, Math.max(score, scores.get(feed) ?? score));
  }
  if (near)
    for (const feed of scoresNear([...scores.keys()], near).keys())
      scores.set(feed, (scores.get(feed) ?? 0) + NEARBY_BONUS);
  return bestFirst(scores);
}

/** Best first: the feeds that the text names, those near the rider before others; with no text, those near the rider. */
export function findFeeds(
  feeds: readonly ListedFeed[],
  { text = '', near }: { text?: string; near?: LatLon | null },
): ListedFeed[] {
  const withId = feeds.filter(({ id }) => id === text.trim());
  if (withId.length > 0) return withId;
  const typed = wordsIn(text);
  if (typed.length > 0) return findByText(feeds, typed, near);
  return near ? bestFirst(scoresNear(feeds, near)) : [];
}
