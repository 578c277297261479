import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TIMETABLE_FORMAT_VERSION } from '../../../gtfs/format/file.ts';
import { latestVersion, NewerFormatError, upgrade } from '../../../gtfs/migrations.ts';
import { RECORD_FORMAT_VERSION } from '../../../src/ride/record.ts';
import { RIDE_MIGRATIONS } from '../../../src/ride/stored.ts';
import { SAVED_FORMAT_VERSION } from '../../../src/state/saved/types.ts';
import { EMPTY_LIBRARY } from '../../../src/shared/library.ts';

const migrations = [(text: string) => `${text} two`, (text: string) => `${text} three`];

test('each version goes through the migrations after it, in order', () => {
  expect([1, 2, 3].map((version) => upgrade(migrations, version, 'then'))).toEqual([
    'then two three',
    'then three',
    'then',
  ]);
});

test('a later version is refused', () => {
  expect(() => upgrade(migrations, 4, '')).toThrow(NewerFormatError);
});

test.each([undefined, null, 0, -1, 1.5, NaN, '1'])('%s is not a version', (version) => {
  expect(() => upgrade(migrations, version, '')).toThrow(RangeError);
});

test.each([
  ['timetable', TIMETABLE_FORMAT_VERSION],
  ['timetables', EMPTY_LIBRARY.version],
  ['favourites', SAVED_FORMAT_VERSION],
  ['stored-ride', latestVersion(RIDE_MIGRATIONS)],
  ['ride-record', RECORD_FORMAT_VERSION],
])('%s has an example of each version', (format, latest) => {
  const examples = readdirSync('test/fixtures/formats').map((file) => file.split('.')[0]);
  for (let version = 1; version <= latest; version++) expect(examples).toContain(`${format}-v${version}`);
});
