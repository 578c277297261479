import { expose } from 'comlink';
import { findFeeds } from '../gtfs/catalogue/find.ts';
import { parseFeedList, type ListedFeed } from '../gtfs/catalogue/list.ts';
import type { LatLon } from '../gtfs/types.ts';

const MAX_FOUND = 20;

let feeds: ListedFeed[] = [];

const service = {
  async read(csv: Blob, url: string): Promise<void> {
    feeds = parseFeedList(await csv.text(), url).feeds;
  },
  find: (text: string, near: LatLon | null): ListedFeed[] => findFeeds(feeds, { text, near }).slice(0, MAX_FOUND),
};

export type FeedListService = typeof service;

expose(service);
