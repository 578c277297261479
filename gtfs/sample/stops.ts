import { bearingDeg, compassOf, moved } from '../geometry.ts';
import type { Compass, LatLon } from '../types.ts';
import { ROUTE_TYPE, type Line } from './lines.ts';
import { UBC_EXCHANGE, type Place } from './streets.ts';

export interface SampleStop extends LatLon {
  id: string;
  code: string;
  name: string;
  isStation: boolean;
  stationId: string;
  platform: string;
}

const FIRST_CODE = 51001;
const KNOWN_CODES: Record<string, string> = { 'commercial-broadway-station-west': '50913' };
const BAYS: Record<Compass, number> = { east: 1, south: 2, north: 3, west: 5 };
/** Buses halt past the corner, at the right-hand kerb. */
const PAST_CORNER_M = 25;
const TO_KERB_M = 8;

export function pointOf([, lat, lon]: Place): LatLon {
  return { lat, lon };
}

function slug(name: string): string {
  return name.toLowerCase().replace(/\W+/g, '-');
}

/** Makes each stop when a line first calls there, so that lines on one street share their stops. */
export class SampleStops {
  readonly byId = new Map<string, SampleStop>();

  at(line: Line, places: Place[], index: number, directionId: number): SampleStop {
    const [name] = places[index];
    const point = pointOf(places[index]);
    if (line.type !== ROUTE_TYPE.bus) {
      const station = this.add(slug(name), name, point, { isStation: true, code: '' });
      const platform = String(directionId + (line.id === 'canada' && name === 'Waterfront Station' ? 3 : 1));
      return this.add(`${station.id}-${platform}`, name, point, { stationId: station.id, platform });
    }
    if (name === UBC_EXCHANGE[0]) return this.add(slug(name), name, point);

    const headingDeg =
      index + 1 < places.length
        ? bearingDeg(point, pointOf(places[index + 1]))
        : bearingDeg(pointOf(places[index - 1]), point);
    const direction = compassOf(headingDeg);
    const kerb = moved(moved(point, headingDeg, PAST_CORNER_M), headingDeg + 90, TO_KERB_M);
    const signed = name.endsWith(' Station') ? `${name}, Bay ${BAYS[direction]}` : name;
    return this.add(`${slug(name)}-${direction}`, signed, kerb);
  }

  private add(id: string, name: string, point: LatLon, details: Partial<SampleStop> = {}): SampleStop {
    const code = KNOWN_CODES[id] ?? String(FIRST_CODE + this.byId.size);
    const blank = { isStation: false, stationId: '', platform: '' };
    const stop = this.byId.get(id) ?? { id, code, name, ...point, ...blank, ...details };
    this.byId.set(id, stop);
    return stop;
  }
}
