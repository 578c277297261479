import type { Database, SqlValue, Statement } from 'sql.js';
import { damagedTimetable, decodeList } from './bytes.ts';
import type { FeedRecord, PatternRecord, RouteRecord, ServiceRecord, StopRecord } from './records.ts';
import { BOUNDS_UNITS_PER_DEGREE, STOP_UNITS_PER_DEGREE, WHEELCHAIR } from './schema.ts';

type Text = string | null;
type Maybe = number | null;

type StopRow = [string, Text, string, number, number, number, Maybe, Text, number, Maybe, number];
const STOP_COLUMNS = 'id, code, name, lat, lon, is_station, station, platform, wheelchair, bearing, call_count';

/** WebAssembly never gives back the memory that one text of all the stops would take. */
const STOPS_AT_ONCE = 1000;

function stopOfRow(row: StopRow, index: number): StopRecord {
  return {
    index,
    id: row[0],
    code: row[1],
    name: row[2],
    lat: row[3] / STOP_UNITS_PER_DEGREE,
    lon: row[4] / STOP_UNITS_PER_DEGREE,
    isStation: row[5] === 1,
    station: row[6],
    platform: row[7],
    wheelchair: WHEELCHAIR[row[8]],
    bearingDeg: row[9],
    callCount: row[10],
  };
}

/** All the SQL that reads a timetable. */
export class Tables {
  private readonly database: Database;
  private readonly statements = new Map<string, Statement>();

  constructor(database: Database) {
    this.database = database;
  }

  /** One row, by its key. */
  row<Row extends SqlValue[]>(table: string, columns: string, key: number): Row {
    const query = `SELECT ${columns} FROM ${table} WHERE rowid = ?`;
    let statement = this.statements.get(query);
    if (!statement) this.statements.set(query, (statement = this.database.prepare(query)));
    statement.bind([key]);
    if (!statement.step()) throw damagedTimetable();
    return statement.get() as Row;
  }

  blob(table: string, column: string, key: number): Uint8Array {
    return this.row<[Uint8Array]>(table, column, key)[0];
  }

  /** Every row, as one JSON text: crossing from WebAssembly for each cell is several times slower. */
  all<Row>(table: string, columns: string, values: number[] = []): Row[] {
    const [result] = this.database.exec(`SELECT json_group_array(json_array(${columns})) FROM ${table}`, values);
    return JSON.parse(result.values[0][0] as string) as Row[];
  }

  feed(): FeedRecord {
    return JSON.parse(this.row<[string]>('feed', 'json', 0)[0]) as FeedRecord;
  }

  extra(name: string): unknown {
    if (this.database.exec("SELECT 1 FROM sqlite_master WHERE name = 'extras'").length === 0) return undefined;
    const [result] = this.database.exec('SELECT json FROM extras WHERE name = ?', [name]);
    return result && JSON.parse(result.values[0][0] as string);
  }

  stops(): StopRecord[] {
    const stops: StopRecord[] = [];
    for (const count = this.stopCount(); stops.length < count;) {
      const rows = this.all<StopRow>('stops WHERE stop >= ? AND stop < ?', STOP_COLUMNS, [
        stops.length,
        stops.length + STOPS_AT_ONCE,
      ]);
      if (rows.length === 0) throw damagedTimetable();
      for (const row of rows) stops.push(stopOfRow(row, stops.length));
    }
    return stops;
  }

  stopsBetween(southLat: number, northLat: number): StopRecord[] {
    const [south, north] = [southLat, northLat].map((lat) => lat * STOP_UNITS_PER_DEGREE);
    const rows = this.all<[number, ...StopRow]>('stops WHERE lat BETWEEN ? AND ?', `stop, ${STOP_COLUMNS}`, [
      south,
      north,
    ]);
    return rows.map(([index, ...row]) => stopOfRow(row, index));
  }

  stop(index: number): StopRecord {
    return stopOfRow(this.row<StopRow>('stops', STOP_COLUMNS, index), index);
  }

  stopCount(): number {
    return this.database.exec('SELECT coalesce(max(stop) + 1, 0) FROM stops')[0].values[0][0] as number;
  }

  /** Each stop that has a station, with that station. */
  platforms(): [stop: number, station: number][] {
    return this.all('stops WHERE station IS NOT NULL', 'stop, station');
  }

  routes(): RouteRecord[] {
    return this.all<[string, number, string, string, number, Text, Text, number, number]>(
      'routes',
      'id, agency, short_name, long_name, type, color, text_color, first_pattern, pattern_count',
    ).map(([id, agency, shortName, longName, type, color, textColor, firstPattern, length], index) => {
      const patterns = Array.from({ length }, (_, offset) => firstPattern + offset);
      return { index, id, agency, shortName, longName, type, color, textColor, patterns };
    });
  }

  services(): ServiceRecord[] {
    const [result] = this.database.exec(
      'SELECT first_day, last_day, weekdays, run_count, added, removed FROM services',
    );
    const rows = result.values as [number, number, number, number, Uint8Array, Uint8Array][];
    return rows.map(([firstDay, lastDay, weekdays, runCount, added, removed], index) => {
      const [addedDays, removedDays] = [decodeList(added), decodeList(removed)];
      return { index, firstDay, lastDay, weekdays, runCount, addedDays, removedDays };
    });
  }

  patterns(): PatternRecord[] {
    return this.all<[number, 0 | 1 | null, string, Maybe, ...number[]]>(
      'patterns',
      'route, direction, headsign, shape, run_count, earliest_s, latest_s, south, west, north, east',
    ).map(([route, direction, headsign, shape, runCount, earliestS, latestS, ...edges], index) => {
      const [south, west, north, east] = edges.map((edge) => edge / BOUNDS_UNITS_PER_DEGREE);
      const bounds = { south, west, north, east };
      return { index, route, direction, headsign, shape, runCount, earliestS, latestS, bounds };
    });
  }
}
