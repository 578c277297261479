import { distanceM } from '../geometry.ts';
import { wordsOf } from '../query/search/words.ts';
import { Feed } from '../read/feed.ts';
import type { FeedSource } from '../read/source.ts';
import type { LatLon } from '../types.ts';

const STOP_PLACES = {
  file: 'stops.txt',
  columns: ['stop_name', 'stop_lat', 'stop_lon'],
  required: ['stop_name', 'stop_lat', 'stop_lon'],
  need: 'required',
} as const;

const MAX_CENTRES = 8;
/** Closer than this, two stops would keep much the same area. */
const APART_M = 5000;

export interface Centre extends LatLon {
  name: string;
}

/** Stops to centre an area on, in a feed too large to compile whole. The shortest names that hold `text` come first. */
export async function findCentres(source: FeedSource, text: string): Promise<Centre[]> {
  const typed = wordsOf(text);
  if (typed.length === 0) return [];
  const matches: Centre[] = [];
  await new Feed(await source.files(), () => undefined).read(STOP_PLACES, (columns, row) => () => {
    const name = row.name(columns.stop_name);
    const plainName = wordsOf(name).join(' ');
    if (!typed.every((word) => plainName.includes(word))) return;
    const [lat, lon] = [row.decimal(columns.stop_lat), row.decimal(columns.stop_lon)];
    if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0)) matches.push({ name, lat, lon });
  });
  const centres: Centre[] = [];
  for (const match of matches.sort((a, b) => a.name.length - b.name.length)) {
    if (centres.every((centre) => distanceM(centre, match) > APART_M)) centres.push(match);
    if (centres.length === MAX_CENTRES) break;
  }
  return centres;
}
