import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { database, writeValues } from '../../src/shared/database.ts';
import { TimetableService } from '../../workers/timetable-service.ts';
import timetablesV1 from '../fixtures/formats/timetables-v1.json' with { type: 'json' };
import { baseFeed, compileFiles, feedWith, testSql } from '../support/feeds.ts';

const LIBRARY_KEY = 'timetables:/bus/';
const [site, own] = timetablesV1.cities;

const fileOf = async (agency: string) =>
  (await compileFiles(feedWith({ 'agency.txt': baseFeed['agency.txt'].replace('Inlet Transit', agency) }))).bytes;
const [siteFile, ownFile] = [await fileOf('Site Transit'), await fileOf('Own Transit')];

let service: TimetableService;

beforeEach(async () => {
  service = new TimetableService(testSql());
  await (await database()).clear('records');
  await writeValues({
    [LIBRARY_KEY]: { ...timetablesV1, chosenId: own.id },
    [site.current.fileKey]: siteFile,
    [own.current.fileKey]: ownFile,
  });
});

test("the rider's chosen city opens from storage, and the page gets its bytes for a new worker", async () => {
  expect(await service.openChosen(LIBRARY_KEY)).toMatchObject({
    stored: { id: own.id },
    bytes: ownFile,
    info: { name: 'Own Transit' },
  });
  expect(service.ask('stop', ['B'])).toMatchObject({ name: 'Birch St' });
});

test('with no list, or with its file evicted, nothing opens', async () => {
  expect(await service.openChosen('timetables:/elsewhere/')).toBeNull();
  await writeValues({ [own.current.fileKey]: undefined });
  expect(await service.openChosen(LIBRARY_KEY)).toBeNull();
  expect(() => service.ask('info', [])).toThrow('No timetable is open.');
});

test('a file that is asked for while storage is being read is the one that stays open', async () => {
  await Promise.all([service.openChosen(LIBRARY_KEY), service.open(siteFile)]);
  expect(service.ask('info', [])).toMatchObject({ name: 'Site Transit' });
});

test('a damaged stored file does not keep the next from opening', async () => {
  await writeValues({ [own.current.fileKey]: ownFile.subarray(0, 100) });
  await expect(service.openChosen(LIBRARY_KEY)).rejects.toThrow(/damaged/);
  expect(await service.open(siteFile)).toMatchObject({ name: 'Site Transit' });
});
