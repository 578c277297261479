import type { Compass, Mode } from '../types.ts';

export interface RouteNames {
  shortName: string;
  longName: string;
}

export interface StopNaming {
  name: string;
  direction: Compass | null;
  platform: string | null;
}

/** Turns an agency's way of spelling things into the way riders say them. */
export interface Habits {
  route(names: RouteNames): RouteNames;
  headsign(text: string): string;
  stop(feedName: string): StopNaming;
  /** What else riders call a route, for search. */
  nicknames(names: RouteNames): string[];
}

export interface Preset {
  id: string;
  /** What riders call the area. */
  cityName: string;
  feedUrl: string;
  /** The host of `agency_url`, by which the feed is known however it arrives. */
  agencyHost: string;
  live: {
    tripUpdates: string;
    vehicles: string;
    alerts: string;
    /** The query parameter that carries the key. */
    keyParameter: string;
    /** The environment variable that holds it. */
    keyVariable: string;
    /** Requests a day that one key may make. */
    dailyBudget: number;
  };
  mapStyleUrl: string | null;
  /** Wording that the agency's terms require the app to show. */
  notice: string | null;
  /** The agency's own words for its modes, in every language. */
  modeNames: Partial<Record<Mode, string>>;
  habits: Habits;
}
