import { expect, test, vi } from 'vitest';
import { rideTime } from '../../src/alarm/ride-time.ts';
import { settings } from '../../src/settings.ts';
import { baseFeed, feedWith, timetableFrom } from '../support/feeds.ts';

test("a ride tells a stop's own time with no timetable open, and names a zone that is not the city's", async () => {
  vi.stubGlobal('navigator', { language: 'en-CA' });
  settings.value = { ...settings.peek(), language: 'en' };
  const stops = baseFeed['stops.txt'].replace('stop_lon', '$&,stop_timezone').replace('-123.10', '$&,America/Edmonton');
  const timetable = await timetableFrom(feedWith({ 'stops.txt': stops }));
  const course = timetable.course({ tripId: 't1', date: '20250602' });
  if (!course) throw new Error('The trip is missing.');
  const city = { id: 'inlet', name: 'Inlet', zone: timetable.info().zone, relayUrl: null };
  const plan = { legs: [{ kind: 'trip' as const, course, fromIndex: 0, toIndex: 2 }], city };
  const [first, , last] = course.calls.map(({ arrival, stop }) => rideTime(plan, arrival, stop));
  expect(first).toMatch(/^0?8:00[^(]*$/);
  expect(last).toMatch(/^0?9:20.*\(Edmonton time\)$/);
});
