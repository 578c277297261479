import { afterEach, expect, test, vi } from 'vitest';
import { applyLive } from '../../../gtfs/live/apply.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import { printDeparturesAsTable } from '../../../scripts/cli/departures/print.ts';
import { compileFiles, feedWith, table, testSql, timetableFrom } from '../../support/feeds.ts';

const DATE = '20250602';
const railway = feedWith({
  'stops.txt': table(
    'stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station,stop_timezone',
    'S,Alder,49.26,-123.14,1,,America/Edmonton',
    'A,Alder,49.26,-123.14,0,S,Asia/Tokyo',
    'B,Birch,49.26,-123.12,0,,America/Vancouver',
    'C,Cedar,49.26,-123.10,0,,Mars/Olympus',
  ),
  'routes.txt': table('route_id,route_short_name,route_long_name,route_type', 'r,,Coast Line,2'),
  'trips.txt': table('route_id,service_id,trip_id,trip_headsign,trip_short_name', 'r,s,t1,Cedar,696'),
  'translations.txt': table(
    'table_name,field_name,language,translation,field_value',
    'routes,route_long_name,fr,Ligne de la côte,Coast Line',
    'stops,stop_name,fr,Aulne,Alder',
    'stops,stop_name,fr,Cèdre,Cedar',
  ),
});

afterEach(() => vi.restoreAllMocks());

test("a platform keeps its station's clock, and a zone that is unknown or the agency's is left out", async () => {
  const timetable = await timetableFrom(railway);
  expect(['A', 'B', 'C'].map((id) => timetable.stop(id)?.zoneName)).toEqual(['America/Edmonton', undefined, undefined]);
  expect((await compileFiles(railway)).warnings).toEqual([expect.stringMatching(/line 5: stop_timezone.*Mars/)]);
});

test("the table gives the stop's time, its zone and the train's number, at the same instant", async () => {
  const timetable = await timetableFrom(railway);
  const departures = timetable.departuresOn({ stopId: 'S', date: DATE });
  expect(departures[0].scheduled).toBe(Date.parse('2025-06-02T08:00-07:00'));
  const stdout = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  printDeparturesAsTable(applyLive(departures, null), timetable);
  expect(stdout.mock.calls.join('')).toMatch(/09:00:00 +America\/Edmonton +Coast Line +696/);
});

test('a course carries only the offsets of the days around it', async () => {
  const timetable = await timetableFrom(railway);
  const zonesOn = (date: string) => timetable.course({ tripId: 't1', date })?.stopZones;
  expect(zonesOn(DATE)).toEqual([{ name: 'America/Edmonton', offsetsMin: [-360], changes: [] }]);
  expect(zonesOn('20251101')).toMatchObject([{ offsetsMin: [-360, -420], changes: [Date.parse('2025-11-02T08:00Z')] }]);
});

test("a train's number finds its route, and a bus has no number", async () => {
  const trains = await timetableFrom(railway);
  for (const text of ['696', 'train 696'])
    expect(trains.search(text)[0]).toMatchObject({ kind: 'route', route: { id: 'r', foundNumber: '696' } });
  const buses = await timetableFrom(feedWith({ 'trips.txt': railway['trips.txt'] }));
  expect(buses.search('696')).toEqual([]);
  expect(buses.departuresOn({ stopId: 'A', date: DATE })[0]).not.toHaveProperty('number');
});

test.each([
  ['en', 'fr', 'Aulne', 'Ligne de la côte'],
  ['fr', 'en', 'Alder', 'Coast Line'],
])('a stop, a route and a sign saved in %s are found in %s', async (savedIn, shownIn, stopName, routeName) => {
  const { bytes } = await compileFiles(railway);
  const [before, after] = await Promise.all(
    [savedIn, shownIn].map(async (language) => openTimetable(await testSql(), bytes, [language])),
  );
  const [{ route, headsign, scheduled }] = before.departuresOn({ stopId: 'S', date: DATE });
  const [stop] = before.nearby({ lat: 49.26, lon: -123.14 }, { limit: 1 });
  expect(after.findStop(stop)?.name).toBe(stopName);
  expect(after.findRoute(route)?.name).toBe(routeName);
  expect(after.nextDepartures({ stopId: 'S', from: scheduled, limit: 1, headsign })).toHaveLength(1);
});

test.each([
  ['To Cedar St', 'Cedar St'],
  ['To Kwa Wan', 'To Kwa Wan'],
])('a sign translated as "%s" reads "%s"', async (translation, headsign) => {
  const rows = ['table_name,field_name,language,translation,record_id', `trips,trip_headsign,en,${translation},t1`];
  const { bytes } = await compileFiles(feedWith({ 'translations.txt': table(...rows) }));
  const timetable = await openTimetable(await testSql(), bytes, ['en']);
  expect(timetable.departuresOn({ stopId: 'A', date: DATE })).toMatchObject([{ headsign }]);
});

test('attributions are listed once each, with only web links', async () => {
  const rows = ['Maps,javascript:alert(1)', 'Data,https://example.org', 'Data,'];
  const files = feedWith({ 'attributions.txt': table('organization_name,attribution_url', ...rows) });
  expect((await timetableFrom(files)).info().attributions).toEqual([
    { name: 'Data', url: 'https://example.org' },
    { name: 'Maps', url: null },
  ]);
});
