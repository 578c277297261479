import { expect, test } from 'vitest';
import { withoutShortcuts } from '../../src/map/shortcuts.ts';

const km = (east: number, north: number) => ({ lon: east / 111.195, lat: north / 111.195 });
const local = [km(0, 0), km(2, 1), km(4, 1), km(6, 0)];

test('an express along the local line is drawn only where it goes further, whichever platform it uses', () => {
  const express = [km(0, 0.05), km(6.05, 0), km(20, 0)];
  expect(withoutShortcuts([express, local])).toEqual([[express.slice(1)], [local]]);
});

test('a bridge across a bay stays, since the way round is far longer', () => {
  const shore = [km(0, 0), km(0, 2), km(0, 4), km(3, 4), km(3, 2), km(3, 0)];
  const bridge = [km(0, 0), km(3, 0)];
  expect(withoutShortcuts([shore, bridge])[1]).toEqual([bridge]);
});
