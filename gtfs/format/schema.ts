import type { Database } from 'sql.js';
import { latestVersion } from '../migrations.ts';
import type { Access, Wheelchair } from '../types.ts';

/** Add one for any change that an older reader would misread. Each alters the copy in memory, as it is opened. */
export const TIMETABLE_MIGRATIONS: ((database: Database) => Database)[] = [];
/** SQLite's `user_version`. */
export const TIMETABLE_FORMAT_VERSION = latestVersion(TIMETABLE_MIGRATIONS);
/** SQLite's `application_id`: "TYTT". */
export const APPLICATION_ID = 0x54595454;

export const STOP_UNITS_PER_DEGREE = 1e6;
export const SHAPE_UNITS_PER_DEGREE = 1e5;
export const BOUNDS_UNITS_PER_DEGREE = 1e3;
export const TRIP_IDS_PER_CHUNK = 128;

/** By their numbers in GTFS. */
export const ACCESS: readonly Access[] = ['regular', 'none', 'phone', 'driver'];
export const WHEELCHAIR: readonly Wheelchair[] = ['unknown', 'yes', 'no'];

/** Each table's key counts from 0. docs/timetable-format.md describes the columns. */
export const SCHEMA = `
CREATE TABLE feed (feed INTEGER PRIMARY KEY, json TEXT);
CREATE TABLE stops (stop INTEGER PRIMARY KEY, id TEXT, code TEXT, name TEXT, lat INT, lon INT, is_station INT,
  station INT, platform TEXT, wheelchair INT, bearing INT, call_count INT, patterns BLOB);
CREATE TABLE routes (route INTEGER PRIMARY KEY, id TEXT, agency INT, short_name TEXT, long_name TEXT, type INT,
  color TEXT, text_color TEXT, first_pattern INT, pattern_count INT);
CREATE TABLE services (service INTEGER PRIMARY KEY, first_day INT, last_day INT, weekdays INT, run_count INT,
  added BLOB, removed BLOB);
CREATE TABLE patterns (pattern INTEGER PRIMARY KEY, route INT, direction INT, headsign TEXT, shape INT, run_count INT,
  earliest_s INT, latest_s INT, south INT, west INT, north INT, east INT);
CREATE TABLE calls (pattern INTEGER PRIMARY KEY, calls BLOB, headsigns TEXT);
CREATE TABLE timings (pattern INTEGER PRIMARY KEY, timings BLOB);
CREATE TABLE trips (pattern INTEGER PRIMARY KEY, trips BLOB);
CREATE TABLE trip_ids (chunk INTEGER PRIMARY KEY, first_id TEXT, ids BLOB, patterns BLOB);
CREATE TABLE shapes (shape INTEGER PRIMARY KEY, points BLOB);
CREATE TABLE extras (extra INTEGER PRIMARY KEY, name TEXT, json TEXT);
`;
