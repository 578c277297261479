import { distancesAlongM } from '../geometry.ts';
import { LINES, type Line, type Run } from './lines.ts';
import { pointOf, SampleStops } from './stops.ts';

type Row = (string | number)[];

interface Tables {
  stops: SampleStops;
  trips: Row[];
  stopTimes: Row[];
  shapes: Row[];
}

function csv(header: string, rows: Row[]): string {
  const quoted = (field: string | number): string | number => (String(field).includes(',') ? `"${field}"` : field);
  return [header, ...rows.map((row) => row.map(quoted).join(',')), ''].join('\n');
}

function secondsOf(time: string): number {
  const [hours, minutes] = time.split(':').map(Number);
  return hours * 3600 + minutes * 60;
}

function timeOf(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

/** Seconds from the start to each place, at an even pace between those whose time is given. */
function runningTimesS({ places, minutes, minutesTo = {} }: Run): number[] {
  const alongM = distancesAlongM(places.map(pointOf));
  const given = [
    { atM: 0, minutes: 0 },
    ...places.flatMap(([name], index) => (name in minutesTo ? [{ atM: alongM[index], minutes: minutesTo[name] }] : [])),
    { atM: alongM[alongM.length - 1], minutes },
  ];
  return alongM.map((atM) => {
    const next = given.findIndex((point, index) => index > 0 && point.atM >= atM);
    const [from, to] = [given[next - 1], given[next]];
    return Math.round(60 * (from.minutes + ((to.minutes - from.minutes) * (atM - from.atM)) / (to.atM - from.atM)));
  });
}

function addDirection(tables: Tables, line: Line, run: Run, directionId: number): void {
  const [headsign, first] = [run.headsigns[directionId], run.first[directionId]];
  if (!headsign || !first) return;
  const places = directionId === 0 ? run.places : run.places.toReversed();
  const outS = runningTimesS(run);
  const timesS = directionId === 0 ? outS : outS.map((seconds) => run.minutes * 60 - seconds).reverse();
  const calls = places.flatMap(([name], index) =>
    name ? [{ stop: tables.stops.at(line, places, index, directionId), afterS: timesS[index] }] : [],
  );

  const shapeId = `${line.id}-${line.runs.indexOf(run)}${directionId}`;
  [...places.map(pointOf), calls[calls.length - 1].stop].forEach(({ lat, lon }, index) =>
    tables.shapes.push([shapeId, lat.toFixed(6), lon.toFixed(6), index + 1]),
  );

  for (let order = 0, startS = secondsOf(first); startS <= secondsOf(run.last); order++, startS += run.everyMin * 60) {
    const tripId = `${shapeId}-${timeOf(startS).slice(0, 5).replace(':', '')}`;
    const blockId = run.block ? `${run.block}-${directionId}-${order}` : '';
    tables.trips.push([line.id, 'daily', tripId, headsign, directionId, blockId, shapeId, 1]);
    calls.forEach(({ stop, afterS }, index) => {
      const time = timeOf(startS + afterS);
      tables.stopTimes.push([tripId, time, time, stop.id, index + 1]);
    });
  }
}

/** A small Vancouver, as GTFS tables by file name. The streets are real; the times are made up. */
export function sampleFeed(): Record<string, string> {
  const tables: Tables = { stops: new SampleStops(), trips: [], stopTimes: [], shapes: [] };
  for (const line of LINES) {
    for (const run of line.runs) for (const directionId of [0, 1]) addDirection(tables, line, run, directionId);
  }
  return {
    'agency.txt': csv('agency_name,agency_url,agency_timezone', [
      ['Sample Vancouver', 'https://example.org/', 'America/Vancouver'],
    ]),
    'calendar.txt': csv('service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date', [
      ['daily', 1, 1, 1, 1, 1, 1, 1, '20000101', '20991231'],
    ]),
    'routes.txt': csv(
      'route_id,route_short_name,route_long_name,route_type,route_color,route_text_color',
      LINES.map((line) => [line.id, line.shortName, line.longName, line.type, line.color, 'ffffff']),
    ),
    'stops.txt': csv(
      'stop_id,stop_code,stop_name,stop_lat,stop_lon,location_type,parent_station,platform_code,wheelchair_boarding',
      [...tables.stops.byId.values()].map((stop) => {
        const place = [stop.lat.toFixed(6), stop.lon.toFixed(6)];
        return [stop.id, stop.code, stop.name, ...place, Number(stop.isStation), stop.stationId, stop.platform, 1];
      }),
    ),
    'trips.txt': csv(
      'route_id,service_id,trip_id,trip_headsign,direction_id,block_id,shape_id,wheelchair_accessible',
      tables.trips,
    ),
    'stop_times.txt': csv('trip_id,arrival_time,departure_time,stop_id,stop_sequence', tables.stopTimes),
    'shapes.txt': csv('shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', tables.shapes),
  };
}
