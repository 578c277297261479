import { latestVersion, type Migrations } from '../../../gtfs/migrations.ts';
import type { RouteKey, StopKey } from '../../../gtfs/query/types.ts';
import type { LatLon, Route, Stop } from '../../../gtfs/types.ts';

/** For favourites, recents, named places and past journeys as stored, and for an exported file, whose items have not been checked yet. */
export const SAVED_MIGRATIONS: Migrations = [];
export const SAVED_FORMAT_VERSION = latestVersion(SAVED_MIGRATIONS);

/** Enough to find it again in a later feed, and to name it if it has gone. */
export type SavedStop = StopKey & Pick<Stop, 'name' | 'direction'>;
export type SavedRoute = RouteKey & Pick<Route, 'mode' | 'color'>;

export interface SavedLeg {
  from: SavedStop;
  route: SavedRoute;
  to: SavedStop;
}

export interface JourneyChoice {
  kind: 'trip';
  legs: SavedLeg[];
}

export type Choice =
  | { kind: 'stop'; stop: SavedStop }
  | { kind: 'route'; route: SavedRoute }
  | { kind: 'bus'; stop: SavedStop; route: SavedRoute; headsign: string }
  | JourneyChoice;

/** A favourite, or a recent choice. */
export type Saved = Choice & InCity;

export interface InCity {
  city: { id: string; name: string };
}

/** Somewhere that the rider has named, such as Home. If it is a stop that has since gone, the point still serves. */
export type NamedPlace = InCity & LatLon & { name: string; stop?: SavedStop };

export interface SavedFile<Item = Saved> {
  version: number;
  items: Item[];
}
