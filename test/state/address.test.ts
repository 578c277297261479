import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress, stopHref, tripHref } from '../../src/state/address.ts';
import { legsOfAddress, planHref } from '../../src/actions/plan-address.ts';

const id = fc.oneof(
  fc.string({ unit: 'grapheme', minLength: 1 }),
  fc.constantFrom('a/b', 'a?b=c&d', '100%', '#1', '..'),
);
const throughBrowser = (href: string) => parseAddress(new URL(href, 'https://example.org/app/').hash);

test('any id in a feed survives a trip through the address bar', () => {
  fc.assert(
    fc.property(id, id, id, (fromId, routeId, toId) => {
      expect(throughBrowser(stopHref(fromId))).toMatchObject({ screen: 'stop', parts: [fromId] });
      const legs = [
        { fromId, routeId, toId },
        { fromId: toId, routeId, toId: fromId },
      ];
      expect(legsOfAddress(throughBrowser(planHref(legs, 'Zug')).query)).toEqual(legs);
    }),
    { seed: 1 },
  );
});

test('a run that starts at midnight, from the first stop, keeps both zeros', () => {
  expect(tripHref({ tripId: 't', date: '20260318', startS: 0 }, 0)).toBe('#/trip/t/20260318?from=0&start=0');
});

test('a mangled address is read as it stands', () => {
  expect(parseAddress('#/stop/%E0%A4%A').parts).toEqual(['%E0%A4%A']);
  expect(parseAddress('').screen).toBe('');
});
