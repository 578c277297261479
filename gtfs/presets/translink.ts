import type { Compass } from '../types.ts';
import type { Preset, RouteNames, StopNaming } from './types.ts';

function route({ shortName, longName }: RouteNames): RouteNames {
  return { shortName: shortName.replace(/^0+(?=\d)/, ''), longName };
}

/** Signs read "number street/To destination", with many small departures from that. */
function headsign(text: string): string {
  return text
    .replace(/^[NR]?\d{1,3}(?: |(?=[A-Z]{3}))/, '')
    .replace(/(?:\/| - )via /i, ' via ')
    .replace(/^(?:.*[ /])?to (?!\d+\w\w$)|^.*\//i, '')
    .replace(/ (?:NightBus|Express|(?:- )?Only)$/, '')
    .replace(/\b\d+(?:ST|ND|RD|TH)\b/g, (ordinal) => ordinal.toLowerCase())
    .replace(/\b[A-Z]{5,}\b/g, (word) => word[0] + word.slice(1).toLowerCase())
    .replace(/(\w)- /, '$1 - ');
}

/** "(Eastbound Adams Rd In Cowan Rd Area) (Flag)" is a stretch of road where the bus stops when waved at. */
function flagStopName(name: string): string {
  const place = name
    .replace(/ In .* Area\)(?= @)/, '')
    .replace(/ In (\d+)-Block Area/, ' @ $1 Block')
    .replace(/ In (.*) Area/, ' near $1')
    .replace(/[()]/g, '')
    .replace(/^(?:Area Of|Along|On) /, '')
    .replace(/( @ .*)\1$/, '$1');
  return `${place} (flag stop)`;
}

const LEADING_DIRECTION = /^(\(?)(North|East|South|West)bound(?:\/\w+bound)? /;
const TRAILING_DIRECTION = / (North|East|South|West)bound$/;
const PLATFORM = / @ Platform (\w+)$/;

function stop(feedName: string): StopNaming {
  const bound = LEADING_DIRECTION.exec(feedName)?.[2] ?? TRAILING_DIRECTION.exec(feedName)?.[1];
  const name = feedName
    .replace(LEADING_DIRECTION, '$1')
    .replace(TRAILING_DIRECTION, '')
    .replace(PLATFORM, '')
    .replace(/(?: @)? Unload(?:ing)? Only$| @(?: Canada Line)?$/, '')
    .replace(/ @ (Bay \d\w*)$/, ', $1');
  return {
    name: name.endsWith(' (Flag)') ? flagStopName(name.slice(0, -' (Flag)'.length)) : name,
    direction: bound ? (bound.toLowerCase() as Compass) : null,
    platform: PLATFORM.exec(feedName)?.[1] ?? null,
  };
}

function nicknames({ shortName, longName }: RouteNames): string[] {
  if (/^R\d/.test(shortName)) return ['RapidBus', 'rapid bus'];
  if (/^N\d/.test(shortName)) return ['NightBus', 'night bus'];
  return !shortName && longName.endsWith(' Line') ? ['SkyTrain', 'sky train'] : [];
}

export const translink: Preset = {
  id: 'translink',
  cityName: 'Metro Vancouver',
  feedUrl: 'https://gtfs-static.translink.ca/gtfs/google_transit.zip',
  agencyHost: 'translink.ca',
  live: {
    tripUpdates: 'https://gtfsapi.translink.ca/v3/gtfsrealtime',
    vehicles: 'https://gtfsapi.translink.ca/v3/gtfsposition',
    alerts: 'https://gtfsapi.translink.ca/v3/gtfsalerts',
    keyParameter: 'apikey',
    keyVariable: 'TRANSLINK_API_KEY',
    dailyBudget: 1000,
  },
  mapStyleUrl: 'https://tiles.openfreemap.org/styles/liberty',
  notice:
    'Route and arrival data used in this product or service is provided by permission of TransLink. ' +
    'TransLink assumes no responsibility for the accuracy or currency of the Data used in this product or service.',
  modeNames: { metro: 'SkyTrain', ferry: 'SeaBus' },
  habits: { route, headsign, stop, nicknames },
};
