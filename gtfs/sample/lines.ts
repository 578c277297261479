import * as streets from './streets.ts';
import { callingAt, stretch, type Place } from './streets.ts';

export const ROUTE_TYPE = { metro: 1, bus: 3, ferry: 4 };

/** One list of stops, run there and back unless it is a loop. */
export interface Run {
  places: Place[];
  /** The signs on the way out and on the way back. */
  headsigns: [out: string, back?: string];
  /** Minutes from the start to the end, and to any place that is not reached at an even pace. */
  minutes: number;
  minutesTo?: Record<string, number>;
  /** When it leaves the start, and the far end, as HH:MM. */
  first: [out: string, back?: string];
  last: string;
  everyMin: number;
  /** Trips that share this and their place in the day's order are one vehicle. */
  block?: string;
}

export interface Line {
  id: string;
  shortName: string;
  longName: string;
  type: number;
  color: string;
  runs: Run[];
}

const COMMERCIAL = 'Commercial-Broadway Station';
const CITY_HALL = 'Broadway-City Hall Station';
const B_LINE_STOPS = /Station|Clark|Fraser|Main|Willow|Granville|Arbutus|Macdonald|Alma|Sasamat|Western/;

function bus(shortName: string, longName: string, color: string, ...runs: Run[]): Line {
  return { id: shortName, shortName, longName, type: ROUTE_TYPE.bus, color, runs };
}

function unnumbered(id: string, longName: string, type: number, color: string, run: Run): Line {
  return { id, shortName: '', longName, type, color, runs: [run] };
}

export const LINES: Line[] = [
  bus(
    '9',
    'Boundary/Alma',
    '5b6bbf',
    {
      places: stretch(streets.BROADWAY, 'Boundary Loop', 'W Broadway @ Alma St'),
      headsigns: ['Alma St', 'Boundary Loop'],
      minutes: 50,
      minutesTo: { [COMMERCIAL]: 10, [CITY_HALL]: 27 },
      first: ['05:02', '05:10'],
      last: '24:30',
      everyMin: 20,
    },
    {
      places: stretch(streets.BROADWAY, 'Boundary Loop', 'W Broadway @ Granville St'),
      headsigns: ['Granville St'],
      minutes: 35,
      minutesTo: { [COMMERCIAL]: 10, [CITY_HALL]: 27 },
      first: ['06:52'],
      last: '18:00',
      everyMin: 40,
    },
  ),
  bus('99', 'Commercial-Broadway/UBC (B-Line)', 'c2500a', {
    places: callingAt(stretch(streets.BROADWAY, COMMERCIAL, 'UBC Exchange'), B_LINE_STOPS),
    headsigns: ['UBC Exchange', COMMERCIAL],
    minutes: 42,
    minutesTo: { [CITY_HALL]: 15 },
    first: ['05:29', '05:45'],
    last: '25:30',
    everyMin: 8,
  }),
  bus('3', 'Main/Waterfront Station', '8a4fb0', {
    places: streets.MAIN_ST,
    headsigns: ['Marine Drive Station', 'Waterfront Station'],
    minutes: 42,
    first: ['05:20', '05:04'],
    last: '25:00',
    everyMin: 15,
  }),
  bus('4', 'Downtown/UBC', '2f7d4f', {
    places: streets.FOURTH_AVE,
    headsigns: ['UBC Exchange', 'Downtown'],
    minutes: 38,
    first: ['05:41', '06:02'],
    last: '24:00',
    everyMin: 20,
  }),
  bus('5', 'Robson/Downtown', 'b83280', {
    places: streets.ROBSON_ST,
    headsigns: ['Robson', 'Downtown'],
    minutes: 14,
    first: ['05:30', '06:11'],
    last: '24:30',
    everyMin: 15,
    block: 'west-end',
  }),
  bus('6', 'Davie/Yaletown', '96631c', {
    places: streets.DAVIE_ST,
    headsigns: ['Yaletown', 'Davie'],
    minutes: 10,
    first: ['05:45', '06:00'],
    last: '24:45',
    everyMin: 15,
    block: 'west-end',
  }),
  bus('20', 'Victoria/Downtown', 'b5382f', {
    places: streets.COMMERCIAL_DR,
    headsigns: ['54th Ave', 'Downtown'],
    minutes: 44,
    first: ['05:26', '05:00'],
    last: '25:00',
    everyMin: 15,
  }),
  bus('68', 'UBC Campus Loop', '62752a', {
    places: streets.CAMPUS_LOOP,
    headsigns: ['Campus Loop'],
    minutes: 18,
    first: ['07:00'],
    last: '23:00',
    everyMin: 20,
  }),
  bus('R4', '41st Ave', '0a8043', {
    places: streets.FORTY_FIRST_AVE,
    headsigns: ['UBC Exchange', 'Joyce-Collingwood Station'],
    minutes: 48,
    first: ['05:15', '05:50'],
    last: '24:45',
    everyMin: 12,
  }),
  bus('N17', 'Downtown/UBC NightBus', '283a6b', {
    places: [...streets.CAMBIE_BRIDGE, ...stretch(streets.BROADWAY, 'W Broadway @ Willow St', 'UBC Exchange')],
    headsigns: ['UBC Exchange', 'Downtown'],
    minutes: 32,
    first: ['24:39', '24:55'],
    last: '29:30',
    everyMin: 20,
  }),
  unnumbered('canada', 'Canada Line', ROUTE_TYPE.metro, '00789e', {
    places: streets.CANADA_LINE,
    headsigns: ['YVR-Airport', 'Waterfront'],
    minutes: 26,
    first: ['04:48', '05:07'],
    last: '25:05',
    everyMin: 10,
  }),
  unnumbered('expo', 'Expo Line', ROUTE_TYPE.metro, '1f4fa8', {
    places: streets.EXPO_LINE,
    headsigns: ['Metrotown', 'Waterfront'],
    minutes: 20,
    first: ['05:32', '05:14'],
    last: '25:15',
    everyMin: 8,
  }),
  unnumbered('seabus', 'SeaBus', ROUTE_TYPE.ferry, '6f6259', {
    places: streets.BURRARD_INLET,
    headsigns: ['Lonsdale Quay', 'Waterfront'],
    minutes: 12,
    first: ['06:16', '06:02'],
    last: '25:20',
    everyMin: 15,
  }),
];
