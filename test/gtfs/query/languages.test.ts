import { expect, test } from 'vitest';
import { openTimetable } from '../../../gtfs/query/open.ts';
import { compileFiles, feedWith, table, testSql } from '../../support/feeds.ts';
import { stopAt, town } from './town.ts';

async function found(names: string[], text: string) {
  const stops = Object.fromEntries(names.map((name, index) => ['ABCDEFGH'[index], stopAt(name, index * 500)]));
  const timetable = await town({ stops, trips: { t: { calls: 'A 08:00, B 08:05, C 08:10, D 08:15' } } });
  return timetable.search(text).map((result) => result.kind === 'stop' && result.stop.name);
}

test.each([
  ['R. Bela Vista', 'rua bela vista'],
  ['Marine Pde', 'marine parade'],
  ['Marktpl.', 'marktplatz'],
  ['Cnel. Díaz', 'coronel diaz'],
  ['Kings Gdns', 'kings gardens'],
  ['Stortorg.', 'stortorget'],
  ['nám. Míru', 'namesti miru'],
  ['Mühlhäuser Weg', 'muehlhaeuser'],
  ['Muenchner Tor', 'münchner'],
  ['Nørreport', 'noerreport'],
  ['Трг Славија', 'slavija'],
  ['Хрещатик', 'khreshchatyk'],
  ['Чистые пруды', 'chistye prudy'],
  ['Σύνταγμα', 'syntagma'],
  ['Slavija', 'славија'],
  ['本町2丁目', '本町二丁目'],
  ['北二十四条', '北24条'],
  ['緑ケ丘', '緑ヶ丘'],
  ['自由が丘', '自由ヶ丘'],
  ['御茶ノ水', '御茶の水'],
  ['서면', '서면역'],
  ['新宿', '新宿駅'],
  ['شریعتی', 'شريعتي'],
  ['King Edward Station', 'king edward cambie'],
  ['King Edward Station', 'zzyzx king edward'],
])('"%s" is found by "%s"', async (name, text) => {
  expect((await found([name, 'Rosa', 'Cambie St', '本町3丁目'], text))[0]).toBe(name);
});

test('a name that was encoded twice is mended, and one that only looks odd is not', async () => {
  expect(await found(['MÃ¼hlenstraÃŸe'], 'mühlenstraße')).toContain('Mühlenstraße');
  expect(await found(['SÃO JOÃO «Norte»'], 'joao')).toContain('SÃO JOÃO «Norte»');
});

const STANDARD = table(
  'table_name,field_name,language,translation,record_id,field_value',
  'stops,stop_name,nl,Elzenstraat,A,',
  'stops,stop_name,ja-Hrkt,あるだー,,Alder St',
);

async function translated(translations: string, languages: string[]) {
  const stops = table(
    'stop_id,stop_name,stop_lat,stop_lon',
    'A,Alder St,49.26,-123.16',
    'B,Birch St,49.26,-123.14',
    'C,Cedar St,49.26,-123.12',
  );
  const info = table('feed_publisher_name,feed_lang', 'Town,en');
  const { bytes } = await compileFiles(
    feedWith({ 'stops.txt': stops, 'feed_info.txt': info, 'translations.txt': translations }),
  );
  return openTimetable(await testSql(), bytes, languages);
}

test.each([
  [['nl-BE', 'en'], 'Elzenstraat'],
  [['de', 'nl'], 'Elzenstraat'],
  [['en-CA', 'nl'], 'Alder St'],
  [['ja'], 'Alder St'],
  [[], 'Alder St'],
])('a rider who reads %j sees "%s", and finds it by any of its names', async (languages, name) => {
  const timetable = await translated(STANDARD, languages);
  for (const text of ['alder', 'elzenstraat', 'アルダー']) {
    expect(timetable.search(text)[0]).toMatchObject({ stop: { id: 'A', name, feedName: 'Alder St' } });
  }
});

test('translations in the format before the standard are read too', async () => {
  const timetable = await translated(table('trans_id,lang,translation', 'Birch St,FR,Rue des Bouleaux'), ['fr']);
  expect(timetable.search('bouleaux')).toMatchObject([{ stop: { id: 'B', name: 'Rue des Bouleaux' } }]);
});
