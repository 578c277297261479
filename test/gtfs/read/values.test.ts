import { expect, test } from 'vitest';
import { dayNumber } from '../../../gtfs/clock.ts';
import { readDate } from '../../../gtfs/read/dates.ts';
import { parseDecimal, parseTime, parseWhole } from '../../../gtfs/read/numbers.ts';

test.each([
  ...['20260318', '2026-03-18', '2026/3/18', '2026-03-18T00:00:00Z', '2026-03-18 00:00', '18.03.2026', '18 Mar 2026'],
  ...[
    '18-MAR-2026',
    'March 18, 2026',
    '2026年3月18日',
    '２０２６０３１８',
    '20260318.0',
    '20,260,318',
    '2.0260318E+07',
    '46099',
  ],
])('%s is 18 March 2026', (text) => {
  expect(readDate(text)).toEqual({ dayFirst: dayNumber('20260318'), monthFirst: dayNumber('20260318') });
});

test('a date with its year last has two readings', () => {
  expect(readDate('01/02/2026')).toEqual({ dayFirst: dayNumber('20260201'), monthFirst: dayNumber('20260102') });
  expect(readDate('3/18/2026')).toEqual({ dayFirst: NaN, monthFirst: dayNumber('20260318') });
});

test.each(['20260230', '20261301', '2026031', '18/03/26', '18 Mayo', 'soon', ''])('%j is not a date', (text) => {
  expect(readDate(text)).toEqual({ dayFirst: NaN, monthFirst: NaN });
});

test.each([
  [
    8 * 3600 + 300,
    ['8:05', '8:5:0', '08:05:00.000', '8:05 AM', '8.05.00', '8.05', '8h05', '080500', '0.336806', '８：０５'],
  ],
  [20 * 3600 + 300, ['8:05:00 PM', '8:05p.m.', '8:05\u202fPM']],
  [600, ['12:10 AM']],
  [25 * 3600 + 600, ['25:10', '1 day, 1:10:00', '1 days 01:10:00', '1.01:10:00', '1900-01-01 01:10:00', '1.048611']],
  [100 * 3600, ['100:00:00']],
  [NaN, ['8:60', '8:05:61', '13:00 PM', '-1:00:00', '805', '0.5', 'noon', '08:05:00+01:00']],
])('times of %d seconds', (seconds, texts) => {
  expect(texts.map(parseTime)).toEqual(texts.map(() => seconds));
});

test.each([
  [-123.5, ['-123,5', '\u2212123.5', '(123.5)', '123.5-', '-1.235E+02', '123.5° W', '－１２３．５']],
  [1234.5, ['1,234.5', '1.234,5', '1\u00a0234,5', '+1234.5']],
  [NaN, ['', 'NaN', 'Infinity', '#REF!', 'about 5', '0x10', '1.2.3']],
])('decimals of %d', (value, texts) => {
  expect(texts.map(parseDecimal)).toEqual(texts.map(() => value));
});

test('a whole number may have thousands marks, unless that leaves it in doubt', () => {
  expect(['1,200', '1.200', '1 200', '1200.0', '1.2e3'].map((text) => parseWhole(text, false))).toEqual(
    Array(5).fill(1200),
  );
  expect(['1,000', '1.000'].map((text) => parseWhole(text, true))).toEqual([1000, 1]);
  expect(['1,000', '1.000', '1.5', '-1', '4294967296'].map((text) => parseWhole(text, false))).toEqual(
    Array(5).fill(NaN),
  );
});
