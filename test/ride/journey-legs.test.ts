import { expect, test } from 'vitest';
import type { JourneyLeg, RideLeg } from '../../gtfs/journey/types.ts';
import type { Course } from '../../gtfs/types.ts';
import { legsOfJourney, type JourneySource } from '../../src/ride/journey-legs.ts';
import { courseOf, crosstown, EIGHT, every, path } from './town.ts';

const onward = {
  ...crosstown,
  calls: crosstown.calls.slice(6),
  parts: [{ ...crosstown.parts[0], trip: { tripId: 'onward', date: '20260318' } }],
};
const through = { ...crosstown, parts: [crosstown.parts[0], { ...onward.parts[0], firstCallIndex: 6 }] };
const north = courseOf(path(3600, 40, 3600, 6040), every(600, 6000), { tripId: 'north' });

function ride(
  { parts: [{ trip, route, headsign }], calls }: Course,
  fromIndex: number,
  toIndex: number,
  stayOn = false,
): RideLeg {
  const [{ stop: from, departure }, { stop: to, arrival }] = [calls[fromIndex], calls[toIndex]];
  return {
    kind: 'ride',
    trip,
    route,
    headsign,
    from,
    to,
    fromIndex,
    toIndex,
    departure,
    arrival,
    delayS: null,
    isExact: true,
    stayOn,
  };
}

function legsOf(courses: Course[], legs: JourneyLeg[]) {
  const source: JourneySource = {
    course: ({ tripId }) => courses.find(({ parts }) => parts[0].trip.tripId === tripId) ?? null,
    otherRuns: () => ({ runs: [], branches: [] }),
    changeS: (from, to) => (from.tripId === 'trip' && to.stopId === 'north-0' ? 480 : null),
  };
  return legsOfJourney(source, { departure: EIGHT, arrival: EIGHT, vehicles: 1, legs });
}

test('rides on one vehicle are one leg, as far as its course goes', async () => {
  const rides = [ride(crosstown, 1, 5), ride(onward, 0, 3, true)];
  expect(await legsOf([through, onward], rides)).toMatchObject([{ fromIndex: 1, toIndex: 9 }]);
  expect(await legsOf([crosstown, onward], rides)).toMatchObject([{ toIndex: 5 }, { toIndex: 3, stayOn: true }]);
});

test('a leg keeps the time that its change needs, and the walks around it', async () => {
  const end = { lat: 49.3, lon: -123 };
  const walk = {
    kind: 'walk',
    from: end,
    to: end,
    departure: EIGHT,
    arrival: EIGHT + 104_000,
    distanceM: 100,
  } as const;
  expect(await legsOf([crosstown, north], [walk, ride(crosstown, 0, 6), ride(north, 0, 4), walk])).toMatchObject([
    { walkBefore: { durationS: 104 } },
    { changeS: 480, walkAfter: { to: end } },
  ]);
});
