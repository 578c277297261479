import { expect, test } from 'vitest';
import { stopAt, town } from './town.ts';

const exchanges = () =>
  town({
    stops: {
      U10: stopAt('Campus Exchange @ Bay 10', 60, 0, { stop_code: '70010' }),
      U2: stopAt('Campus Exchange @ Bay 2', 0, 0, { stop_code: '70002' }),
      far: stopAt('Campus Exchange @ Bay 3', 3000),
      S: stopAt('Quay Station', 1000, 0, { location_type: 1 }),
      P: stopAt('Platform 1', 1000, 0, { parent_station: 'S' }),
      Q: stopAt('Quay (Stand B)', 1100),
      W: stopAt('Quay Station @ Commuter Rail', 900),
      east: stopAt('Main @ Bay St', 2000),
      west: stopAt('Main @ Bay St', 2000, 20),
    },
    trips: {
      one: { calls: 'U2 08:00, P 08:05, east 08:10, far 08:15' },
      two: { route_id: '2', calls: 'U10 08:00, Q 08:05, west 08:10, W 08:20' },
    },
  });

test('bays that share a name and are close are one hub, with their station if they have one', async () => {
  const timetable = await exchanges();
  const members = (id: string) => timetable.hub(id)?.members.map((member) => [member.id, member.bay]);
  expect(members('U10')).toEqual([
    ['U2', 'Bay 2'],
    ['U10', 'Bay 10'],
  ]);
  expect(timetable.hub('U10')?.whole).toMatchObject({ name: 'Campus Exchange', code: null, routes: { length: 2 } });
  expect(members('P')).toEqual([
    ['S', null],
    ['Q', 'Stand B'],
    ['W', null],
  ]);
  expect(['far', 'east', 'unknown'].map((id) => timetable.hub(id))).toEqual([null, null, null]);
});

test('the app finds a hub once, and a bay by its code or label', async () => {
  const timetable = await exchanges();
  const names = (text: string) =>
    timetable.searchHubs(text, []).flatMap((one) => (one.kind === 'stop' ? one.stop.name : []));
  expect(names('campus').sort()).toEqual(['Campus Exchange', 'Campus Exchange @ Bay 3']);
  expect(names('70010')).toEqual(['Campus Exchange @ Bay 10']);
  expect(names('campus bay 2')[0]).toBe('Campus Exchange @ Bay 2');
  expect(timetable.search('campus').filter(({ kind }) => kind === 'stop')).toHaveLength(3);
});

test('a hub with no station has an id of its own, which stands for all its bays', async () => {
  const timetable = await exchanges();
  const whole = timetable.hub('U10')!.whole;
  const [bay2, bay10] = ['U2', 'U10'].map((id) => timetable.stop(id)!);
  expect(timetable.stop(whole.id)).toEqual(whole);
  expect(whole.lon).toBeCloseTo((bay2.lon + bay10.lon) / 2, 6);
  const memberIds = (id: string) => timetable.membersOf(id).map((member) => member.id);
  expect([whole.id, 'S', 'U2', 'Q', 'unknown'].map(memberIds)).toEqual([
    ['U2', 'U10'],
    ['S', 'Q', 'W'],
    ['U2'],
    ['Q'],
    [],
  ]);
  expect(timetable.foldHubs(['U10', 'east', 'Q', 'U2']).map(({ id }) => id)).toEqual([whole.id, 'east', 'S']);
  expect(timetable.stop('east~hub')).toBeNull();
});

test('a saved hub is found in a feed that has renumbered its bays and closed the first', async () => {
  const saved = (await exchanges()).hub('U2')!.whole;
  const later = await town({
    stops: { x: stopAt('Campus Exchange @ Bay 10', 60), y: stopAt('Campus Exchange @ Bay 11', 90) },
    trips: { one: { calls: 'x 08:00, C 08:05' }, two: { calls: 'y 08:00, C 08:05' } },
  });
  expect(later.findStop(saved)).toMatchObject({ id: 'x~hub', name: 'Campus Exchange' });
  expect(later.findStop({ ...saved, feedName: 'Other Exchange @ Bay 1' })).toBeNull();
});

test('the map has one place for a hub, with the weight of its bays, which keep only their labels', async () => {
  const { ids, names, isInHub, weights } = (await exchanges()).network().stops;
  const drawn = (inHub: number) =>
    ids.flatMap((id, at) => (isInHub[at] === inHub ? `${id} ${names[at]} ${weights[at]}` : []));
  expect(drawn(1)).toEqual(['Q Stand B 1', 'U10 Bay 10 1', 'U2 Bay 2 1', 'W Quay Station @ Commuter Rail 1']);
  expect(drawn(0)).toEqual(expect.arrayContaining(['S Quay Station 3', 'U2~hub Campus Exchange 2']));
});
