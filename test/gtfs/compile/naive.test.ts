import fc from 'fast-check';
import moment from 'moment-timezone';
import { expect, test } from 'vitest';
import { compileFiles, feedWith, table, timetableFrom } from '../../support/feeds.ts';

// Both spans hold a change of the clocks in some of these zones.
const FIRST_DAYS = ['2025-03-25', '2025-10-28'];
const ZONES = ['America/Vancouver', 'Europe/Berlin', 'Australia/Lord_Howe', 'Asia/Kolkata'];
const DAYS = 14;
const STOPS = ['A', 'B', 'C', 'D', 'E'];

const day = fc.nat(DAYS - 1);
const service = fc.record({
  weekly: fc.option(fc.record({ weekdays: fc.nat(127), from: day, to: day })),
  exceptions: fc.uniqueArray(fc.tuple(day, fc.boolean()), { selector: ([each]) => each, minLength: 1, maxLength: 4 }),
});
const call = fc.record({
  stop: fc.nat(STOPS.length - 1),
  sequenceStep: fc.constantFrom(1, 1, 10, 70_000),
  hopS: fc.oneof(fc.constant(120), fc.nat(4000)),
  waitS: fc.constantFrom(0, 0, 45),
  pickup: fc.constantFrom('', '', '0', '1', '2', '3'),
  headsign: fc.constantFrom('', '', 'Short', 'Île'),
  isBlank: fc.boolean(),
});
const trip = fc.record({
  service: fc.nat(2),
  route: fc.constantFrom('r', 'q'),
  startS: fc.nat(50 * 3600),
  calls: fc.array(call, { minLength: 2, maxLength: 5 }),
  frequency: fc.option(
    fc.record({ headwayS: fc.integer({ min: 600, max: 3600 }), spanS: fc.integer({ min: 1, max: 7200 }) }),
    { freq: 2 },
  ),
});
const feeds = fc.record({
  zone: fc.constantFrom(...ZONES),
  firstDay: fc.constantFrom(...FIRST_DAYS),
  services: fc.tuple(service, service, service),
  trips: fc.array(trip, { minLength: 1, maxLength: 8 }),
  shuffle: fc.nat(),
});

const clock = (s: number) =>
  [Math.floor(s / 3600), Math.floor(s / 60) % 60, s % 60].map((n) => `${n}`.padStart(2, '0')).join(':');

/** Each call with its sequence and its times. Stops lie evenly along a meridian, so distance is a count of stops. */
function timedCalls({ calls, startS }) {
  let [timeS, sequence, along] = [startS, 0, 0];
  const timed = calls.map((each, at) => {
    const arrivalS = timeS + each.hopS;
    timeS = arrivalS + each.waitS;
    along += at === 0 ? 0 : Math.abs(each.stop - calls[at - 1].stop);
    const isBlank = each.isBlank && at > 0 && at < calls.length - 1 && each.stop !== calls[at - 1].stop;
    return { ...each, isBlank, along, arrivalS, departureS: timeS, sequence: (sequence += each.sequenceStep) };
  });
  return timed.map((each, at) => {
    if (!each.isBlank) return each;
    const [from, to] = [timed.slice(0, at).findLast((c) => !c.isBlank), timed.slice(at).find((c) => !c.isBlank)];
    const share = (each.along - from.along) / (to.along - from.along);
    return { ...each, departureS: from.departureS + share * (to.arrivalS - from.departureS) };
  });
}

function tablesOf({ zone, firstDay, services, trips }, order = (rows: string[]) => rows) {
  const date = (offset: number) => moment.utc(firstDay).add(offset, 'days').format('YYYYMMDD');
  const file = (header: string, rows: unknown[][]) => table(header, ...order(rows.map((row) => row.join())));
  return feedWith({
    'agency.txt': table('agency_name,agency_timezone', `Buses,${zone}`),
    'stops.txt': file(
      'stop_id,stop_name,stop_lat,stop_lon',
      STOPS.map((id, at) => [id, id, 49 + at / 100, 8]),
    ),
    'routes.txt': file('route_id,route_short_name,route_type', [
      ['r', 7, 3],
      ['q', 8, 3],
    ]),
    'calendar.txt': file(
      'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
      services.flatMap(({ weekly: w }, id) =>
        w
          ? [[id, ...[0, 1, 2, 3, 4, 5, 6].map((bit) => (w.weekdays >> bit) & 1), ...[w.from, w.to].map(date).sort()]]
          : [],
      ),
    ),
    'calendar_dates.txt': file(
      'service_id,date,exception_type',
      services.flatMap(({ exceptions }, id) => exceptions.map(([on, isAdded]) => [id, date(on), isAdded ? 1 : 2])),
    ),
    'trips.txt': file(
      'trip_id,route_id,service_id,trip_headsign',
      trips.map((t, id) => [id, t.route, t.service, 'Long']),
    ),
    'stop_times.txt': file(
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,stop_headsign',
      trips.flatMap((t, id) =>
        timedCalls(t).map((c) => [
          id,
          ...[c.arrivalS, c.departureS].map((s) => (c.isBlank ? '' : clock(s))),
          STOPS[c.stop],
          c.sequence,
          c.pickup,
          c.headsign,
        ]),
      ),
    ),
    'frequencies.txt': file(
      'trip_id,start_time,end_time,headway_secs',
      trips.flatMap(({ frequency: f }, id) => (f ? [[id, '06:00:00', clock(6 * 3600 + f.spanS), f.headwayS]] : [])),
    ),
  });
}

/** Every call that can be boarded, found by trying every trip on every day. */
function naiveDepartures({ zone, firstDay, services, trips }) {
  const found = [];
  let runsEver = false;
  for (let offset = 0; offset < DAYS; offset++) {
    const date = moment.utc(firstDay).add(offset, 'days');
    const dayStart = moment.tz(`${date.format('YYYY-MM-DD')} 12:00`, zone).valueOf() - 12 * 3_600_000;
    trips.forEach((each, id) => {
      const { weekly: w, exceptions } = services[each.service];
      const isWeekly =
        w &&
        offset >= Math.min(w.from, w.to) &&
        offset <= Math.max(w.from, w.to) &&
        (w.weekdays >> (date.isoWeekday() - 1)) & 1;
      if (!(exceptions.find(([on]) => on === offset)?.[1] ?? isWeekly)) return;
      runsEver = true;
      const calls = timedCalls(each);
      const shiftsS = each.frequency ? [] : [0];
      for (let s = 0; s < each.frequency?.spanS; s += each.frequency.headwayS)
        shiftsS.push(6 * 3600 + s - calls[0].departureS);
      for (const shiftS of shiftsS) {
        for (const c of calls.slice(0, -1).filter(({ pickup }) => pickup !== '1')) {
          const key = [STOPS[c.stop], date.format('YYYYMMDD'), id, c.sequence, c.headsign || 'Long'].join();
          found.push({ key, time: dayStart + (c.departureS + shiftS) * 1000 });
        }
      }
    });
  }
  return runsEver ? found : null;
}

test('compiled departures are those of a naive reading, whatever the order of the rows', async () => {
  const inOrder = (list) => list.sort((a, b) => a.key.localeCompare(b.key) || a.time - b.time);
  const property = fc.asyncProperty(feeds, async (feed) => {
    const expected = naiveDepartures(feed);
    if (!expected) {
      await expect(compileFiles(tablesOf(feed))).rejects.toThrow(/no trip runs/);
      return;
    }

    const timetable = await timetableFrom(tablesOf(feed));
    const from = Date.parse(feed.firstDay) - 86_400_000;
    const window = { from, until: from + (DAYS + 5) * 86_400_000, asPublished: true };
    const found = STOPS.flatMap((stopId) => timetable.departures({ stopId, ...window })).map((each) => ({
      key: [each.stopId, each.trip.date, each.trip.tripId, each.sequence, each.headsign].join(),
      time: each.scheduled,
    }));
    timetable.close();
    expect(inOrder(found).map(({ key }) => key)).toEqual(inOrder(expected).map(({ key }) => key));
    // A filled time is rounded to a second.
    expect(found.filter(({ time }, at) => Math.abs(time - expected[at].time) > 501)).toEqual([]);

    const shuffled = (rows: string[]) =>
      fc.sample(fc.shuffledSubarray(rows, { minLength: rows.length }), { seed: feed.shuffle, numRuns: 1 })[0];
    expect((await compileFiles(tablesOf(feed, shuffled))).bytes).toEqual((await compileFiles(tablesOf(feed))).bytes);
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.N ?? 40) });
});
