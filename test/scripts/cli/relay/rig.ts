import { onTestFinished } from 'vitest';
import { createRelay, type RelayOptions } from '../../../../scripts/cli/relay/relay.ts';
import { at, town, update } from '../../../gtfs/live/town.ts';
import { feedMessage, mockUpstream } from '../../../support/mock-upstream.ts';

export const KEY = 's3cret-key';
export const dayLate = (delay: number) => update('day', [{ stopId: 'A', departure: { delay } }]);

/** A relay on a clock of the test's own, before an agency whose `day` trip is a minute late. */
export async function rig(options: Partial<RelayOptions> = {}, kinds = ['tripUpdates']) {
  const world = { now: at('08:00'), entities: [dayLate(60)] as object[], timetable: town };
  const healthy = () => feedMessage(world.now, world.entities);
  const upstream = await mockUpstream(healthy);
  onTestFinished(upstream.close);
  const log: string[] = [];
  const start = () =>
    createRelay({
      feeds: Object.fromEntries(kinds.map((kind) => [kind, `${upstream.url}${kind}?apikey=${KEY}`])),
      timetable: () => world.timetable,
      now: () => world.now,
      log: (line) => log.push(line),
      ...options,
    });
  let relay = start();
  const get = async (path = '/stops/B.json', headers = {}) => relay.request(path, { headers });
  const json = async (path?: string) => (await get(path)).json();
  return { world, upstream, healthy, log, get, json, restart: () => void (relay = start()) };
}
