import { expect, test } from 'vitest';
import { conditionRow, holds, lockedRow, situationsRow, type Row } from '../../../scripts/checks/alarm-limits.ts';

const failing = ({ figures }: Row) => figures.filter((figure) => !holds(figure)).map(({ name }) => name);
const circle = { condition: 'locked', rule: 'circle 300 m', rides: 600, late: 99, onTime: 0, needless: 0 };
const locked = (late: number, onTime: number, needless: number) => [
  circle,
  { ...circle, rule: 'alarm', late, onTime, needless },
];

test('a figure holds at its limit, and fails just past it', () => {
  expect(failing(conditionRow(locked(1, 42, 0.5), 'locked'))).toEqual([]);
  expect(failing(conditionRow(locked(1.1, 41.9, 0.6), 'locked'))).toEqual(['late', 'on time', 'needless']);
  expect(failing(lockedRow(locked(1.5, 0, 0), 'town'))).toEqual([]);
  expect(failing(lockedRow(locked(1.6, 50, 0), 'town'))).toEqual(['late']);
});

test('situations are judged as shares of all the rides', () => {
  expect(failing(situationsRow({ all: { right: 308, late: 3, early: 9, needless: 0 } }))).toEqual([]);
  expect(failing(situationsRow({ all: { right: 305, late: 4, early: 10, needless: 1 } }))).toHaveLength(3);
  expect(failing(situationsRow({ all: { right: 0, late: 0, early: 0, needless: 0 } }))).toHaveLength(3);
});

test('an answer with no score for the alarm is not a pass', () => {
  expect(() => conditionRow([circle], 'locked')).toThrow('no score for the alarm in "locked"');
  expect(() => conditionRow(locked(0, 50, 0), 'live')).toThrow('no score for the alarm in "live"');
});
