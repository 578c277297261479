import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { compileFeed } from '../../../gtfs/compile/compile.ts';
import { openTimetable } from '../../../gtfs/query/open.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { zipSource } from '../../../gtfs/read/source.ts';
import { loadSql } from '../../../scripts/cli/feed/sql.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';
import { at, tripIds } from './town.ts';

async function open(...path: string[]) {
  const sql = await loadSql();
  const { bytes } = await compileFeed(zipSource(readFileSync(sharedPath(...path))), { sql });
  return openTimetable(sql, bytes);
}

function firstFound(timetable: Timetable, text: string) {
  const [found] = timetable.search(text);
  return found.kind === 'stop' ? found.stop.name : `route ${found.route.name}`;
}

describe.skipIf(!hasShared)("TransLink's feed", () => {
  let timetable: Timetable;
  beforeAll(async () => {
    timetable = await open('vancouver', 'translink.zip');
  }, 120_000);

  test('the 99 leaves stop 50913 at 08:09 and reaches Broadway-City Hall Station at 08:24', () => {
    const [stop] = timetable.stopsWithCode('50913');
    const [bus] = timetable.nextDepartures({ stopId: stop.id, from: at('2026-03-18 08:08-07:00'), limit: 1 });
    expect(bus).toMatchObject({ trip: { tripId: '14898270' }, route: { name: '99' }, headsign: 'UBC Exchange' });
    expect(timetable.course(bus.trip)?.calls[6]).toMatchObject({
      stop: { name: 'Broadway-City Hall Station, Bay 4' },
      arrival: at('2026-03-18 08:24-07:00'),
    });
  });

  test('once it has expired, each day runs as in its last week', () => {
    const day = (date: string) => tripIds(timetable.departuresOn({ stopId: '924', date }));
    for (let weekday = 0; weekday < 7; weekday++)
      expect(day(`2026060${1 + weekday}`)).toEqual(day(`202604${13 + weekday}`));
  });

  test.each([
    ['broadway and clark', /^E Broadway @ Clark Dr$/],
    ['clark broadway', /Clark.*Broadway|Broadway.*Clark/],
    ['west 4th', /^W 4(th)? Ave/],
    ['west 10th', /^W 10(th)? Ave/],
    ['99', /^route 99$/],
    ['099', /^route 99$/],
    ['b-line', /^route 99$/],
    ['skytrain', /^route \w+ Line$/],
    ['comercial', /^Commercial/],
    ['city hall', /^Broadway-City Hall Station$/],
    ['ubc exchange', /^UBC Exchange, Bay/],
    ['50913', /^Commercial-Broadway Station, Bay 5$/],
  ])('"%s" finds %s', (text, name) => {
    expect(firstFound(timetable, text)).toMatch(name);
  });

  test('a rider heading west on Broadway is offered the 9 and the 99', () => {
    const rider = { point: { lat: 49.2625, lon: -123.083 }, accuracyM: 15, headingDeg: 270 };
    const fits = timetable.routesPassing({ ...rider, now: at('2026-03-18 08:13-07:00') });
    expect(new Set(fits.map(({ route }) => route.name))).toEqual(new Set(['9', '99']));
  });
});

describe.skipIf(!hasShared)('other feeds', () => {
  test('names are found without their accents', async () => {
    expect(firstFound(await open('feeds', 'zug.zip'), 'oberageri')).toMatch(/^Oberägeri/);
  }, 60_000);
});
