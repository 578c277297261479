import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS } from '../../gtfs/clock.ts';
import { loadFeed } from '../../scripts/cli/feed/load.ts';
import { writeValues } from '../../src/shared/database.ts';
import { forgetJourneys, pastJourneys, usualAmong, type PastJourney } from '../../src/state/saved/usual.ts';

const stored = JSON.parse(readFileSync('test/fixtures/formats/past-journeys-v1.json', 'utf8'));
/** Set at 08:07 on the Tuesday and the Monday before `wednesday`. */
const past: PastJourney[] = stored.items;
const { zone } = (await loadFeed('sample')).timetable.info();
const wednesday = { now: Date.parse('2026-03-18T08:30:00-07:00'), zone, point: past[0].legs[0].from };

test('version 1 opens, gives the usual journey, and can be forgotten', async () => {
  await writeValues({ 'past-journeys': stored });
  await pastJourneys.load();
  expect(usualAmong(pastJourneys.all.value, wednesday)).toEqual(past[0]);
  await forgetJourneys();
  await pastJourneys.load();
  expect(pastJourneys.all.value).toEqual([]);
});

test('it is not usual at another hour, at the weekend, elsewhere, months later, or after one day', () => {
  for (const laterMs of [2 * HOUR_MS, 3 * DAY_MS, 70 * DAY_MS])
    expect(usualAmong(past, { ...wednesday, now: wednesday.now + laterMs })).toBeNull();
  expect(usualAmong(past, { ...wednesday, point: { lat: 49.2, lon: -123 } })).toBeNull();
  expect(usualAmong([past[0], past[0]], wednesday)).toBeNull();
});

test('with no position, the hour decides', () => {
  expect(usualAmong(past, { ...wednesday, point: null })).toEqual(past[0]);
});
