import { expect, test } from 'vitest';
import { dayNumber } from '../../../gtfs/clock.ts';
import { baseFeed, feedWith, readerFrom, table } from '../../support/feeds.ts';

const [FRIDAY, SATURDAY] = ['20260320', '20260321'].map(dayNumber);

/** Each trip is "id route service block stops start", with five minutes a hop. Stops A to E lie in a row. */
async function nextOf(trips: string[], transfers: string[] = []) {
  const rows = trips.map((trip) => trip.split(' '));
  const calls = rows.flatMap(([id, , , , stops, start]) =>
    [...stops].map((stop, call) => {
      const minutes = Number(start.slice(0, -3)) * 60 + Number(start.slice(-2)) + call * 5;
      return `${id},${Math.floor(minutes / 60)}:${minutes % 60},${stop},${call}`;
    }),
  );
  const { reader, warnings } = await readerFrom(
    feedWith({
      'stops.txt':
        baseFeed['stops.txt'] +
        table(
          'D,,Dogwood,49.26,-123.08',
          'E,,Elm,49.26,-123.06',
          'N,,North,49.28,-123.12',
          'b,,Birch westbound,49.2603,-123.12',
        ),
      'routes.txt': baseFeed['routes.txt'] + table('q,8,,3'),
      'calendar.txt':
        baseFeed['calendar.txt'] + table('fri,0,0,0,0,1,0,0,20260101,20261231', 'sat,0,0,0,0,0,1,0,20260101,20261231'),
      'trips.txt': table(
        'trip_id,route_id,service_id,block_id',
        ...rows.map((row) => row.slice(0, 4).join().replace('-', '')),
      ),
      'stop_times.txt': table('trip_id,departure_time,stop_id,stop_sequence', ...calls),
      'transfers.txt': table('from_trip_id,to_trip_id,transfer_type', ...transfers),
    }),
  );
  const on = (day: number) => {
    const next = reader.nextTrip(reader.findTrip('a')!, day);
    return next && reader.tripId(next.trip.index) + '+'.repeat(next.daysLater);
  };
  return { friday: on(FRIDAY), saturday: on(SATURDAY), warnings };
}

test.each([
  ['carries on under another number', 'b q s 1 CDE 8:15', 'b'],
  ['carries on further along its route', 'b r s 1 CDE 8:10', 'b'],
  ['comes back by other streets', 'b r s 1 CNNA 8:15', 'b'],
  ['turns round a one-way loop without a layover', 'b r s 1 CDbA 8:10', 'b'],
  ['turns round the same loop after a layover', 'b r s 1 CDbA 8:20', null],
  ['turns back along its route', 'b r s 1 CbA 8:15', null],
  ['turns back at once', 'b r s 1 CbA 8:10', null],
  ['turns back under another number', 'b q s 1 CbA 8:15', null],
  ['waits half an hour', 'b q s 1 CDE 8:40', null],
  ['drives empty to another place', 'b q s 1 DE 8:15', null],
  ['is in another block', 'b q s 2 CDE 8:15', null],
])('a bus that %s', async (_, second, expected) => {
  expect((await nextOf(['a r s 1 ABC 8:00', second])).friday).toBe(expected);
});

test('a loop carries on', async () => {
  expect((await nextOf(['a r s 1 ABNA 8:00', 'b r s 1 ABNA 8:20'])).friday).toBe('b');
});

test("the day decides which of a block's trips is next", async () => {
  const first = 'a r s 1 ABC 8:00';
  expect(await nextOf([first, 'b q fri 1 CDE 8:12', 'c q sat 1 CD 8:14'])).toMatchObject({
    friday: 'b',
    saturday: 'c',
  });
  expect(await nextOf([first, 'b r fri 1 CB 8:13', 'c q s 1 CD 8:24'])).toMatchObject({ friday: null, saturday: 'c' });
});

test('a bus may carry on into the next service day', async () => {
  expect(await nextOf(['a r s 1 ABC 23:55', 'b q sat 1 CDE 0:10'])).toMatchObject({ friday: 'b+', saturday: null });
  expect((await nextOf(['a r s - ABC 23:55', 'b q sat - CDE 0:40'], ['a,b,4'])).friday).toBe('b+');
});

test('transfers overrule blocks', async () => {
  const first = 'a r s 1 ABC 8:00';
  expect((await nextOf([first, 'b q s 1 CDE 8:15'], ['a,b,5'])).friday).toBe(null);
  expect((await nextOf([first, 'b r s 1 CbA 8:40'], ['a,b,4'])).friday).toBe('b');
  expect((await nextOf([first, 'b q s 1 CDE 8:12', 'c q s - CN 8:15'], ['a,c,4'])).friday).toBe('c');
});

test('a transfer that no vehicle could make, and a block of many vehicles, are ignored with a warning', async () => {
  expect(await nextOf(['a r s - ABC 8:00', 'b q s - DE 8:15'], ['a,b,4'])).toMatchObject({
    friday: null,
    warnings: [expect.stringMatching(/transfers.txt line 2/)],
  });
  expect(
    await nextOf(['a r s 0 ABC 8:00', 'b q s 0 CDE 8:15', 'c r s 0 ABCDE 9:00', 'd r s 0 ABCDE 9:01']),
  ).toMatchObject({
    friday: null,
    warnings: [expect.stringMatching(/trips.txt line 5: .*block is ignored/)],
  });
});
