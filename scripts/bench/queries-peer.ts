import type { LatLon, ServiceDate } from '../../gtfs/types.ts';
import { peerDatabase, peerModuleUrl } from './import-peer.ts';

type Getter = (query: object, fields: string[], order: string[][], options?: object) => unknown[];

/** The part of node-gtfs that is used here. */
interface NodeGtfs {
  openDb(config: { sqlitePath: string }): { prepare(sql: string): { all(value: string): unknown[] } };
  closeDb(): void;
  getStoptimes: Getter;
  getStops: Getter;
}

export interface Peer {
  departures(stopId: string, date: ServiceDate, hour: number, minutes: number): unknown[];
  search(text: string): unknown[];
  nearby(point: LatLon, radiusM: number): unknown[];
  close(): void;
}

/** The nearest questions that node-gtfs answers. Each does less than ours: no routes, no day before, no ranking. */
export async function openPeer(zipPath: string): Promise<Peer> {
  const gtfs = (await import(await peerModuleUrl())) as NodeGtfs;
  const database = gtfs.openDb({ sqlitePath: await peerDatabase(zipPath) });
  // It has no search of its own.
  const named = database.prepare('SELECT * FROM stops WHERE stop_name LIKE ? LIMIT 20');
  return {
    departures: (stopId, date, hour, minutes) =>
      gtfs.getStoptimes(
        { stop_id: stopId, date: Number(date), start_time: `${hour}:00:00`, end_time: `${hour}:${minutes}:00` },
        [],
        [['departure_timestamp', 'ASC']],
      ),
    search: (text) => named.all(`%${text}%`),
    nearby: ({ lat, lon }, radiusM) =>
      gtfs.getStops({ stop_lat: lat, stop_lon: lon }, [], [], { bounding_box_side_m: 2 * radiusM }),
    close: () => gtfs.closeDb(),
  };
}
