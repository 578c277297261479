import { expect, test } from 'vitest';
import { feedsWithId, parseFeedList } from '../../../gtfs/catalogue/list.ts';
import { catalogueCsv } from '../../support/mock-catalogue.ts';

test('only timetables that a rider can download are listed, with their text whole', () => {
  const provider = 'Bus, "Tram"\nand Boat';
  const csv = catalogueCsv([
    { id: 'a', provider, status: 'inactive', licenceUrl: 'javascript:alert(1)', south: 1, north: 'x' },
    { id: 'b', status: 'future', copyUrl: '', agencyUrl: 'https://agency.example/b.zip' },
    { id: 'trial', status: 'development' },
    { id: 'old', status: 'deprecated' },
    { id: 'keyed', authentication: 2 },
    { id: 'nowhere', copyUrl: '', agencyUrl: 'file:///b.zip' },
  ]);
  expect(parseFeedList(`\ufeff${csv}`, 'https://mirror.example/lists/all.csv').feeds).toMatchObject([
    { id: 'a', provider, licenceUrl: null, bounds: null, downloadUrl: 'https://mirror.example/lists/a/latest.zip' },
    { id: 'b', downloadUrl: 'https://agency.example/b.zip' },
  ]);
});

test('live addresses that need no key reach each timetable that they name', () => {
  const live = { type: 'gtfs_rt', entities: 'tu|vp', timetable: 'a|b' };
  const csv = catalogueCsv([
    { ...live, id: 'open', agencyUrl: 'https://agency.example/open' },
    { ...live, id: 'keyed', agencyUrl: 'https://agency.example/keyed', authentication: 1 },
    { ...live, id: 'old', agencyUrl: 'https://agency.example/old', status: 'deprecated' },
    { id: 'a' },
    { id: 'b' },
  ]);
  const urls = { tripUpdates: ['https://agency.example/open'], vehicles: ['https://agency.example/open'], alerts: [] };
  expect(parseFeedList(csv).feeds.map((feed) => feed.live)).toEqual([urls, urls]);
});

test('a deprecated id leads to its successors, through a loop too', () => {
  const old = (id: string, successor: string) => ({ id, successor, status: 'deprecated' });
  const list = parseFeedList(catalogueCsv([old('a', 'b'), old('b', 'a|c|d'), { id: 'c' }, { id: 'd' }, { id: 'e' }]));
  expect(feedsWithId(list, 'a').map(({ id }) => id)).toEqual(['c', 'd']);
});

test.each(['', '<!doctype html>'])('"%s" is refused as a list', (text) => {
  expect(() => parseFeedList(text)).toThrow('it has no column "id"');
});
