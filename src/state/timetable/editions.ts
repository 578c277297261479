import { isInArea } from '../../../gtfs/area.ts';
import { dayNumber, HOUR_MS, serviceDayStart } from '../../../gtfs/clock.ts';
import type { Bounds, Instant } from '../../../gtfs/types.ts';
import {
  siteCity,
  type Edition,
  type FeedOrigin,
  type InspectedFile,
  type Library,
  type StoredCity,
} from '../../shared/library.ts';

/** The small hours of an edition's first day still belong to the night buses of the edition before. */
const TAKEOVER_MS = 4 * HOUR_MS;

export function describeEdition(file: InspectedFile, fileKey: string, sha256: string | null): Edition {
  const { name, firstDate, lastDate, zone } = file.info;
  const startsAt = serviceDayStart(zone, dayNumber(firstDate)) + TAKEOVER_MS;
  const sizeBytes = file.bytes.byteLength;
  return { fileKey, name, sizeBytes, firstDate, lastDate, startsAt, sha256, routeNames: file.routeNames };
}

export function editionsOf(city: StoredCity): Edition[] {
  return [city.current, ...city.upcoming];
}

function sharesRoutes(a: Edition, b: Edition): boolean {
  const names = new Set(a.routeNames);
  const sharedCount = new Set(b.routeNames.filter((name) => names.has(name))).size;
  return sharedCount * 2 >= Math.min(names.size, new Set(b.routeNames).size);
}

function withCity(library: Library, city: StoredCity): Library {
  const isKnown = library.cities.some(({ id }) => id === city.id);
  const cities = library.cities.map((other) => (other.id === city.id ? city : other));
  return { ...library, cities: isKnown ? cities : [...cities, city] };
}

/** A new edition overrules those that would start with it or after it. */
function queued(city: StoredCity, edition: Edition): StoredCity {
  return { ...city, upcoming: [...city.upcoming.filter((other) => other.startsAt < edition.startsAt), edition] };
}

/** Queues the site's new timetable. One for another place altogether has nothing to wait for. */
export function addSiteEdition(library: Library, id: string, edition: Edition): Library {
  const city = siteCity(library);
  if (!city) return withCity(library, { id, isSite: true, current: edition, upcoming: [] });
  const isSamePlace = city.id === id && (city.current.name === edition.name || sharesRoutes(city.current, edition));
  const next = queued(city, isSamePlace ? edition : { ...edition, startsAt: 0, cityId: id });
  return withCity(library, next);
}

/** A rider's own feed becomes a new edition of the city that it matches, so that favourites stay, or else a new city. */
export function addOwnEdition(
  library: Library,
  edition: Edition,
  origin?: FeedOrigin,
): { library: Library; id: string } {
  const isSameCity = (city: StoredCity): boolean => {
    const isAlike = city.current.name === edition.name && sharesRoutes(city.current, edition);
    if (!origin || !city.origin) return isAlike;
    // Areas of one feed are cities of their own, though each may have a route 1.
    return city.origin.url === origin.url && overlap(city.origin.area, origin.area);
  };
  const city = library.cities.find((other) => !other.isSite && isSameCity(other));
  if (city) return { library: withCity(library, { ...queued(city, edition), ...(origin && { origin }) }), id: city.id };
  let id = `own:${edition.name}`;
  for (let count = 2; library.cities.some((other) => other.id === id); count++) id = `own:${edition.name}:${count}`;
  return {
    library: withCity(library, { id, isSite: false, current: edition, upcoming: [], ...(origin && { origin }) }),
    id,
  };
}

/** No area stands for the whole feed. */
function overlap(a: Bounds | undefined, b: Bounds | undefined): boolean {
  if (!a || !b) return true;
  const lat = Math.max(a.south, b.south);
  return [a.west, b.west].some((lon) => isInArea({ lat, lon }, a) && isInArea({ lat, lon }, b));
}

/** Does nothing for a city that has been removed meanwhile. */
export function addEditionTo(library: Library, cityId: string, edition: Edition): Library {
  const city = library.cities.find(({ id }) => id === cityId);
  return city ? withCity(library, queued(city, edition)) : library;
}

export function changeCity(library: Library, cityId: string, change: Pick<StoredCity, 'origin' | 'label'>): Library {
  return { ...library, cities: library.cities.map((city) => (city.id === cityId ? { ...city, ...change } : city)) };
}

/** The city as it should be at `now`. An edition that has not started itself gives way to any that comes. */
export function advanced(city: StoredCity, now: Instant): StoredCity {
  const dueIndex = city.upcoming.findLastIndex(({ startsAt }) => startsAt <= Math.max(now, city.current.startsAt));
  return dueIndex < 0 ? city : promoted(city, dueIndex);
}

function promoted(city: StoredCity, index: number): StoredCity {
  const current = city.upcoming[index];
  return { ...city, id: current.cityId ?? city.id, current, upcoming: city.upcoming.slice(index + 1) };
}

/** Forgets a file that is gone or damaged. The next edition stands in; with none, the city goes too. */
export function dropEdition(library: Library, fileKey: string): Library {
  const cities = library.cities.flatMap((city) => {
    if (city.current.fileKey === fileKey) return city.upcoming.length > 0 ? [promoted(city, 0)] : [];
    return [{ ...city, upcoming: city.upcoming.filter((edition) => edition.fileKey !== fileKey) }];
  });
  return { ...library, cities };
}

/** When a site goes back to a timetable that is already stored, those that came after it are withdrawn. */
export function withdrawAfter(library: Library, sha256: string): Library {
  const city = siteCity(library);
  const index = city ? editionsOf(city).findIndex((edition) => edition.sha256 === sha256) : -1;
  return city && index >= 0 ? withCity(library, { ...city, upcoming: city.upcoming.slice(0, index) }) : library;
}
