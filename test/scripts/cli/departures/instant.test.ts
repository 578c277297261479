import { expect, test } from 'vitest';
import { instantIn, parseIsoTime } from '../../../../scripts/cli/departures/instant.ts';

const changes = ['2025-03-09T10:00Z', '2025-11-02T09:00Z'].map(Date.parse);
const pacific = { name: 'America/Vancouver', offsetsMin: [-480, -420, -480], changes };

test.each([
  ['2025-06-01T08:07:00.250Z', '2025-06-01T08:07:00.250Z'],
  ['2025-06-01T08:07:00.123456+00:00', '2025-06-01T08:07:00.123Z'],
  ['20250601T080700-0700', '2025-06-01T15:07Z'],
  ['2025-06-01 08:07+05:30', '2025-06-01T02:37Z'],
  ['2025-06-01T08:07', '2025-06-01T15:07Z'],
  ['2025-01-01', '2025-01-01T08:00Z'],
  ['2025-11-02T01:30', '2025-11-02T08:30Z'],
  ['2025-11-02T02:30', '2025-11-02T10:30Z'],
  ['2025-03-09T02:30', '2025-03-09T10:30Z'],
])('%s is %s', (text, expected) => {
  expect(instantIn(pacific, parseIsoTime(text)!)).toBe(Date.parse(expected));
});

test.each(['', '1', '08:07', '2025-02-30', '2025-13-01', '2025-06-01T25:00', '2025-06-01T08:00+25', '1773846540000'])(
  '"%s" is no time',
  (text) => expect(parseIsoTime(text)).toBeNull(),
);
