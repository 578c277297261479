import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { isOneSlip } from '../../../gtfs/query/search/words.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { stopAt, town } from './town.ts';

const NAMES = [
  'W 10 Ave @ Sasamat St',
  'E 10 Ave @ Main St',
  'W 4 Ave @ Alma St',
  'W 41 Ave @ Oak St',
  'E Broadway @ Clark Dr',
  'Clark Dr @ E Broadway',
  'Commercial Dr @ E 1 Ave',
  'Kingsway @ 2400 Block',
  'Saint Paul’s Hospital',
  'City Hall',
  'Bâle SNCF',
  'Zürich, Bahnhofstrasse',
  'Große Bergstraße',
  'Łódź Widzew',
  "Place de l'Église",
  'Площадь Революции',
  'Σύνταγμα',
  '新宿駅西口',
  'スカイツリー前',
  '서울역버스환승센터',
  'สถานีหมอชิต',
  'مَحطة رمسيس',
  'राजीव चौक',
  '<img src=x onerror=alert(1)>',
];

let timetable: Timetable;
beforeAll(async () => {
  const stops = Object.fromEntries(
    [...NAMES, 'Depot'].map((name, index) => [
      `s${index}`,
      stopAt(name, index * 100, 0, { stop_code: name === 'Depot' ? '2400' : 50_100 + index }),
    ]),
  );
  const calls = Object.keys(stops)
    .map((id, index) => `${id} 08:${10 + index}`)
    .join(', ');
  const routes = { 9: {}, 90: {}, '099': { route_long_name: 'Crosstown (B-Line)' }, R4: {}, SeaBus: {} };
  timetable = await town({
    stops,
    routes,
    trips: Object.fromEntries(Object.keys(routes).map((id) => [id, { route_id: id, calls }])),
  });
});

const names = (text: string) =>
  timetable.search(text).map((found) => (found.kind === 'stop' ? found.stop : found.route).name);

test.each([
  ['broadway and clark', 'E Broadway @ Clark Dr'],
  ['clark broadway', 'Clark Dr @ E Broadway'],
  ['east broadway & clark drive', 'E Broadway @ Clark Dr'],
  ['broadway at clark street', 'E Broadway @ Clark Dr'],
  ['west 10th', 'W 10 Ave @ Sasamat St'],
  ['tenth avenue main', 'E 10 Ave @ Main St'],
  ['west 4th', 'W 4 Ave @ Alma St'],
  ['west 4t', 'W 4 Ave @ Alma St'],
  ['sasam', 'W 10 Ave @ Sasamat St'],
  ['comercial', 'Commercial Dr @ E 1 Ave'],
  ['commerical', 'Commercial Dr @ E 1 Ave'],
  ['comerc', 'Commercial Dr @ E 1 Ave'],
  ['st pauls', 'Saint Paul’s Hospital'],
  ['cityhall', 'City Hall'],
  ['kings way', 'Kingsway @ 2400 Block'],
  ['bale', 'Bâle SNCF'],
  ['BÂLE', 'Bâle SNCF'],
  ['zuerich bahnhofstr.', 'Zürich, Bahnhofstrasse'],
  ['grosse bergstrasse', 'Große Bergstraße'],
  ['lodz', 'Łódź Widzew'],
  ['eglise', "Place de l'Église"],
  ['революц', 'Площадь Революции'],
  ['ΣΥΝΤΑΓΜΑ', 'Σύνταγμα'],
  ['西口', '新宿駅西口'],
  ['駅', '新宿駅西口'],
  ['すかいつりー', 'スカイツリー前'],
  ['ｽｶｲﾂﾘｰ', 'スカイツリー前'],
  ['환승', '서울역버스환승센터'],
  ['หมอชิต', 'สถานีหมอชิต'],
  ['محطة', 'مَحطة رمسيس'],
  ['चौक', 'राजीव चौक'],
  ['<img src', '<img src=x onerror=alert(1)>'],
  ['50104', 'E Broadway @ Clark Dr'],
  ['stop #50104', 'E Broadway @ Clark Dr'],
  ['５０１０４', 'E Broadway @ Clark Dr'],
  ['٥٠١٠٤', 'E Broadway @ Clark Dr'],
  ['99', '099'],
  ['099', '099'],
  ['route 9', '9'],
  ['b-line', '099'],
  ['bline', '099'],
  ['r 4', 'R4'],
  ['sea bus', 'SeaBus'],
])('"%s" finds %s first', (text, name) => {
  expect(names(text)[0]).toBe(name);
});

test("digits that are one stop's code and part of another's name put the code first", () => {
  expect(names('2400')).toEqual(['Depot', 'Kingsway @ 2400 Block']);
});

test('a corner that no stop is named after finds the stops around it', () => {
  expect(names('main and alma').sort()).toEqual(['E 10 Ave @ Main St', 'W 4 Ave @ Alma St']);
});

test('recent choices that match come first, from beyond the limit too, but not before an exact code', () => {
  const first = (text: string, stopIds: string[]) =>
    timetable.search(text, 1, { stopIds, routeIds: ['gone'] }).map((found) => found.kind === 'stop' && found.stop.id);
  expect(first('ave', ['s9', 'gone', 's6', 's0'])).toEqual(['s6']);
  expect(first('ave', ['s0', 's6'])).toEqual(['s0']);
  expect(first('501', ['s12'])).toEqual(['s12']);
  expect(first('2400', ['s7'])).toEqual(['s24']);
});

test('a code is found as it is typed', () => {
  expect(names('5011')).toEqual(NAMES.slice(10, 20));
});

test('words that are spelt right bring no near misses, and an ordinal no longer numbers', () => {
  expect(names('hall')).toEqual(['City Hall']);
  expect(names('w 4th')).toEqual(['W 4 Ave @ Alma St']);
});

test.each(['', '  ', '%', "';--", '50199', '777', 'qwxzj', 'qwxzj street'])('"%s" finds nothing', (text) => {
  expect(names(text)).toEqual([]);
});

test('a word that fits nothing with the rest is left out', () => {
  expect(names('broadway sasamat')).toEqual(['E Broadway @ Clark Dr', 'Clark Dr @ E Broadway']);
});

test('routes are filtered by the start of their numbers, or by words', () => {
  const routes = (text: string) => timetable.searchRoutes(text).map(({ name }) => name);
  expect(routes('9')).toEqual(['9', '90', '099']);
  expect(routes('crostown')).toEqual(['099']);
  expect(routes('')).toEqual(timetable.routes().map(({ name }) => name));
});

test('any text gets an answer within the limit, and every name finds its own stop first', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300 }), (text) => timetable.search(text, 3).length <= 3),
    { seed: 1 },
  );
  for (const name of NAMES) expect(names(name)[0]).toBe(name);
});

test('one slip is a letter changed, dropped, added or swapped, and no more', () => {
  const slipsOf = (word: string) =>
    [...word, ''].flatMap((_, at) => {
      const [head, tail] = [word.slice(0, at), word.slice(at)];
      const swapped = head + tail.slice(1, 2) + tail.slice(0, 1) + tail.slice(2);
      return [
        head + tail.slice(1),
        swapped,
        ...[...'abc'].flatMap((letter) => [head + letter + tail, head + letter + tail.slice(1)]),
      ];
    });
  const words = fc.string({ unit: fc.constantFrom(...'abc'), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(words, words, (typed, word) => isOneSlip(typed, word, false) === slipsOf(word).includes(typed)),
    { seed: 1, numRuns: 3000 },
  );
});
