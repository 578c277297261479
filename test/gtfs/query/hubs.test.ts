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
      east: stopAt('Main @ Bay St', 2000),
      west: stopAt('Main @ Bay St', 2000, 20),
    },
    trips: {
      one: { calls: 'U2 08:00, P 08:05, east 08:10, far 08:15' },
      two: { route_id: '2', calls: 'U10 08:00, Q 08:05, west 08:10' },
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
