import { expect, test } from 'vitest';
import {
  HERE,
  instantOf,
  localTime,
  pointOf,
  readWish,
  wishHref,
  type Wish,
} from '../../../src/screens/journeys/wish.ts';
import { parseAddress } from '../../../src/state/address.ts';

test('an address holds the whole wish', () => {
  const wish: Wish = {
    from: { where: '49.1,-123.2', name: 'A & B?' },
    to: { where: HERE },
    when: 'arrive',
    at: '2026-03-18T08:30',
    isLessWalking: true,
    isStepFree: true,
  };
  expect(readWish(parseAddress(wishHref(wish)).query)).toEqual(wish);
});

test.each(['', 'soon', '2026-13-01T08:30'])('"%s" is no time, so the rider leaves now', (at) => {
  expect(readWish(new URLSearchParams({ when: 'arrive', at }))).toMatchObject({ when: 'now', at: undefined });
});

test.each(['', '50913', '91,0', '0,181', '1,2,3'])('"%s" is no point', (where) => {
  expect(pointOf(where)).toBeNull();
});

test.each(['2026-03-08T01:30:00-08:00', '2026-03-08T03:30:00-07:00'])('%s is read on the city’s clock', (time) => {
  const zone = { name: '', offsetsMin: [-480, -420], changes: [Date.parse('2026-03-08T10:00:00Z')] };
  expect(instantOf(zone, time.slice(0, 16))).toBe(Date.parse(time));
  expect(localTime(zone, Date.parse(time))).toBe(time.slice(0, 16));
});
