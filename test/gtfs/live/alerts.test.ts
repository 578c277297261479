import { expect, test } from 'vitest';
import type { Subject } from '../../../gtfs/live/addresses.ts';
import { alertsFor, inLanguage } from '../../../gtfs/live/alerts.ts';
import { seconds, serviceAlert } from '../../support/mock-upstream.ts';
import { at, forecastOf, run, town } from './town.ts';

const SUBJECTS: Record<string, Subject> = {
  B: { kind: 'stops', id: 'B' },
  S: { kind: 'stops', id: 'S' },
  P1: { kind: 'stops', id: 'P1' },
  route7: { kind: 'routes', id: 'r' },
  train: { kind: 'routes', id: 'train' },
  day: { kind: 'trips', runs: [run('day')] },
  loop: { kind: 'trips', runs: [run('loop')] },
};

const decoded = (...entities: object[]) => forecastOf(entities).snapshot.alerts;

test.each([
  ['the agency', { agencyId: 'x' }, Object.keys(SUBJECTS)],
  ['a route', { routeId: 'r' }, ['B', 'S', 'P1', 'route7', 'day', 'loop']],
  ['a kind of route', { routeType: 2 }, ['B', 'train']],
  ['a stop', { stopId: 'B' }, ['B', 'day', 'loop']],
  ['a station', { stopId: 'S' }, ['S', 'P1', 'day']],
  ['another platform', { stopId: 'P2' }, ['S']],
  ['a route at a stop', { routeId: 'train', stopId: 'B' }, ['B', 'train']],
  ['the other direction', { routeId: 'r', directionId: 1 }, ['route7']],
  ['a trip that is soon', { trip: { tripId: 'day', routeId: 'r' } }, ['B', 'S', 'P1', 'route7', 'day']],
  ['a trip much later', { trip: { tripId: 'late' } }, []],
  ["another day's trip", { trip: { tripId: 'day', startDate: '20260319' } }, []],
  ['nothing', {}, []],
])('an alert about %s', (_, selector, expected) => {
  const alerts = decoded(serviceAlert('Detour', [selector]));
  const told = Object.keys(SUBJECTS).filter((name) => alertsFor(alerts, SUBJECTS[name], town, at('08:00')).length > 0);
  expect(told).toEqual(expected);
});

test('an alert shows from the start of each period until just before its end', () => {
  const activePeriod = [{ end: seconds(at('07:00')) }, { start: seconds(at('08:00')), end: seconds(at('09:00')) }];
  const alerts = decoded(serviceAlert('Detour', [{ stopId: 'B' }], { activePeriod }));
  const times = ['06:00', '07:00', '08:00', '08:59:59', '09:00'];
  expect(times.map((now) => alertsFor(alerts, SUBJECTS.B, town, at(now)).length)).toEqual([1, 0, 1, 1, 0]);
  expect(inLanguage(alerts[0], 'en', at('08:30')).before).toBe(at('09:00'));
});

test("a stop's own alert comes before its route's, and the agency's last", () => {
  const alerts = decoded(
    serviceAlert('Agency', [{ agencyId: 'x' }]),
    serviceAlert('Route', [{ routeId: 'r' }]),
    serviceAlert('Stop', [{ stopId: 'B' }]),
  );
  expect(alertsFor(alerts, SUBJECTS.B, town, 0).map(({ header }) => header[0].text)).toEqual([
    'Stop',
    'Route',
    'Agency',
  ]);
});

test.each([
  [['de', 'en', 'FR-ca'], 'FR-ca'],
  [['de', '', 'en-html', 'en-US'], 'en-US'],
  [['de', ''], ''],
  [['de', 'it'], 'de'],
])('of the languages %j, a French rider reads "%s"', (languages, expected) => {
  const translation = languages.map((language) => ({ language, text: `in ${language}.` }));
  const [alert] = decoded(serviceAlert('', [{ routeId: 'r' }], { headerText: { translation } }));
  expect(inLanguage(alert, 'fr', 0)).toEqual({ id: '0', header: `in ${expected}.`, description: '', routeIds: ['r'] });
});

test('a description stands in for a missing header, and a long one is cut between characters', () => {
  const [alert] = decoded(
    serviceAlert('', [{}], { descriptionText: { translation: [{ text: `a${'🚌'.repeat(999)}` }] } }),
  );
  expect(inLanguage(alert, 'en', 0).header).toMatch(/^a🚌{199}…$/u);
});
