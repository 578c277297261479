import { expect, test } from 'vitest';
import { judgeCoverage, type PhoneFacts } from '../../src/alarm/coverage-rules.ts';

const phone: PhoneFacts = {
  access: 'granted',
  hasRecentFix: true,
  sound: 'ok',
  keepsMusic: false,
  notifications: 'ok',
  storage: 'ok',
  screen: 'ok',
  canVibrate: true,
  isBatteryLow: false,
};

function verdict(change: Partial<PhoneFacts>, ride = {}) {
  const { level, checks } = judgeCoverage({ ...phone, ...change }, { evidence: 'gps', notices: [], ...ride });
  return [level, ...checks.filter(({ state }) => state !== 'ok').map(({ id, state }) => `${id} ${state}`)].join(', ');
}

test.each<[Partial<PhoneFacts>, string]>([
  [{}, 'full'],
  [{ isBatteryLow: null }, 'full'],
  [{ canVibrate: false }, 'full, vibration unsupported'],
  [{ access: 'denied' }, 'partial, location denied'],
  [{ access: 'unknown' }, 'partial, location prompt'],
  [{ hasRecentFix: false }, 'partial, location searching'],
  [{ keepsMusic: true }, 'partial, sound keeps-music'],
  [{ notifications: 'denied' }, 'partial, notifications denied'],
  [{ storage: 'unsaved' }, 'partial, storage unsaved'],
  [{ storage: 'no-app' }, 'partial, storage no-app'],
  [{ screen: 'refused', isBatteryLow: true }, 'partial, screen refused, battery low'],
  [{ sound: 'needs-tap' }, 'poor, sound needs-tap'],
  [{ sound: 'paused', keepsMusic: true }, 'poor, sound paused'],
  [{ sound: 'stalled' }, 'poor, sound stalled'],
])('a phone with %o is told "%s"', (change, expected) => {
  expect(verdict(change)).toBe(expected);
});

test('a rider whose every fix is 2 km wide is told to allow precise location', () => {
  expect(verdict({}, { notices: ['imprecise'], evidence: 'timetable' })).toBe('partial, location imprecise');
});

test('a rider whose position is stuck is not called covered, though fixes still come', () => {
  expect(verdict({}, { notices: ['stuck'], evidence: 'timetable' })).toBe('partial, location stuck');
});

test('a ride with no estimate is never called covered', () => {
  expect(verdict({ access: 'denied' }, { evidence: 'none' })).toBe('poor, location denied');
});
