import { expect, test } from 'vitest';
import { presetFor, presetNamed } from '../../../gtfs/presets/index.ts';
import { translink } from '../../../gtfs/presets/translink.ts';
import { stopAt, town } from '../query/town.ts';

test.each([
  ['99 Broadway B-Line/To UBC Exchange', 'UBC Exchange'],
  ['20 Victoria/to 41st Ave', '41st Ave'],
  ['16 29th Ave Station', '29th Ave Station'],
  ['323 128 St to Newton Exchange', 'Newton Exchange'],
  ['503 Fraser Hwy Exp/Aldergrove', 'Aldergrove'],
  ['152 Lougheed Station/via Poirier Centre', 'Lougheed Station via Poirier Centre'],
  ['22 Knight to 63rd', 'Knight to 63rd'],
  ['N10 To 71ST Ave', '71st Ave'],
  ['N17 UBC NightBus', 'UBC'],
  ['250 Park Royal - Only', 'Park Royal'],
  ['361WHITE Rock Centre', 'White Rock Centre'],
  ['Canada Line To YVR-Airport', 'YVR-Airport'],
  ['School Special', 'School Special'],
])('the sign "%s" reads "%s"', (sign, read) => {
  expect(translink.habits.headsign(sign)).toBe(read);
});

test.each([
  ['Westbound E Broadway @ Clark Dr', 'E Broadway @ Clark Dr', 'west', null],
  ['Broadway-City Hall Station @ Bay 4', 'Broadway-City Hall Station, Bay 4', null, null],
  ['Braid Station @ Platform 2', 'Braid Station', null, '2'],
  ['Bridgeport Station @ Bay 1 Unloading Only', 'Bridgeport Station, Bay 1', null, null],
  ['UBC Exchange @ Unloading Only', 'UBC Exchange', null, null],
  ['Lonsdale Quay Southbound', 'Lonsdale Quay', 'south', null],
  ['(Eastbound Adams Rd In Cowan Rd Area) (Flag)', 'Adams Rd near Cowan Rd (flag stop)', 'east', null],
  ['(Northbound 272 St In 10000-Block Area) (Flag)', '272 St @ 10000 Block (flag stop)', 'north', null],
  ['Westwood St @ Northbound Ramp', 'Westwood St @ Northbound Ramp', null, null],
])('the stop "%s" reads "%s"', (feedName, name, direction, platform) => {
  expect(translink.habits.stop(feedName)).toEqual({ name, direction, platform });
});

test('a preset is known by its name, or by the address of its agency', () => {
  expect([presetNamed('translink'), presetNamed('constructor')]).toEqual([translink, null]);
  const urls = [
    'https://www.translink.ca',
    'HTTP://TransLink.ca/',
    'https://translink.com.au',
    'https://nottranslink.ca',
    null,
  ];
  expect(urls.map((url) => presetFor([{ url }]))).toEqual([translink, translink, null, null, null]);
});

test("the habits and the notice apply to the agency's feed however it arrives, and to no other", async () => {
  const open = (url: string) =>
    town({
      stops: { A: stopAt('Westbound Alder St @ Main St', 0) },
      trips: { bus: { route_id: '099', trip_headsign: '99 B-Line/To Birch', calls: 'A 08:00, B 08:05' } },
      tables: { agency: [{ agency_name: 'TransLink', agency_url: url, agency_timezone: 'UTC' }] },
    });
  const day = { stopId: 'A', date: '20260318' };

  const ours = await open('https://www.translink.ca');
  expect(ours.info()).toMatchObject({ presetId: 'translink', name: 'Metro Vancouver', notice: translink.notice });
  expect(ours.departuresOn(day)).toMatchObject([{ route: { name: '99' }, headsign: 'Birch' }]);
  expect(ours.stop('A')).toMatchObject({ name: 'Alder St @ Main St', direction: 'west' });

  const other = await open('https://translink.com.au');
  expect(other.info()).toMatchObject({ presetId: null, name: 'TransLink', notice: null });
  expect(other.departuresOn(day)).toMatchObject([{ route: { name: '099' }, headsign: '99 B-Line/To Birch' }]);
});
