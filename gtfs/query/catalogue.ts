import type { CallRecord, RouteRecord, StopRecord, TimetableReader } from '../format/records.ts';
import { compassOf } from '../geometry.ts';
import { isBesideLine, mendedPath, misplacedCalls, type Path } from '../misplaced.ts';
import { presetFor, type Habits, type Preset } from '../presets/index.ts';
import type { StopNaming } from '../presets/types.ts';
import type { Route, ServedStop, Stop } from '../types.ts';
import { ServiceCalendar } from './calendar.ts';
import { lazy, memo } from '../memo.ts';
import { modeOf } from '../modes.ts';
import { byName, destinationSign, platformName, tidy } from './names.ts';
import { translationsOf, type Translations } from './translations.ts';

const NO_HABITS: Habits = {
  route: (names) => names,
  headsign: (text) => text,
  stop: (name) => ({ name, direction: null, platform: null }),
  nicknames: () => [],
};

export function isOpen(call: Pick<CallRecord, 'pickup' | 'dropOff'>): boolean {
  return call.pickup !== 'none' || call.dropOff !== 'none';
}

/** What lists and the map show: a served stop, or a station in place of its platforms. */
export function isPlace({ callCount, station }: StopRecord): boolean {
  return callCount > 0 && station === null;
}

export function picksUp(calls: CallRecord[], index: number): boolean {
  return calls[index].pickup !== 'none' && index < calls.length - 1;
}

/** The file's records under the names that riders use. Stops, routes and patterns are asked for by index. */
export class Catalogue {
  readonly reader: TimetableReader;
  readonly calendar: ServiceCalendar;
  readonly preset: Preset | null;
  readonly habits: Habits;
  readonly translations: Translations;

  constructor(reader: TimetableReader, languages: readonly string[] = []) {
    this.translations = translationsOf(() => reader.extra('translations'), languages);
    this.reader = reader;
    this.calendar = new ServiceCalendar(reader);
    this.preset = presetFor(reader.feed().agencies);
    this.habits = this.preset?.habits ?? NO_HABITS;
  }

  readonly route = memo((index: number): Route => {
    const { id, type, color, textColor, agency, ...record } = this.reader.routes()[index];
    const { shortName, longName } = this.habits.route({
      shortName: tidy(this.translations.shown(record.shortName)),
      longName: tidy(this.translations.shown(record.longName)),
    });
    const name = shortName || longName;
    const modeName = this.preset?.modeNames[modeOf(type)];
    return {
      id,
      name,
      longName: longName.toLowerCase() === name.toLowerCase() ? '' : longName,
      ...(!longName && record.patterns.length > 0 && { termini: this.termini(record.patterns) }),
      mode: modeOf(type),
      ...(modeName && { modeName }),
      color,
      textColor,
      agency: this.reader.feed().agencies[agency].name,
    };
  });

  /** All that the map and search need of every stop, and far lighter than `stop`. */
  naming(index: number): StopNaming {
    return (this.namings()[index] ??= this.readNaming(index));
  }

  private readonly namings = lazy(() => new Array<StopNaming | undefined>(this.reader.stopCount()));

  private readNaming(index: number): StopNaming {
    const { name: feedName, station, bearingDeg, platform } = this.reader.stop(index);
    const read = this.habits.stop(tidy(this.withoutCopyNumber(this.translations.shown(feedName))));
    return {
      name: station === null ? read.name || feedName : platformName(read.name, this.stop(station).name),
      direction: read.direction ?? (bearingDeg === null ? null : compassOf(bearingDeg)),
      platform: platform ?? read.platform,
    };
  }

  readonly stop = memo((index: number): Stop => {
    const { id, code, name: feedName, lat, lon, bearingDeg, isStation, station, wheelchair } = this.reader.stop(index);
    const { name, direction, platform } = this.naming(index);
    const zoneName = station === null ? this.zoneNames().get(id) : this.stop(station).zoneName;
    return {
      id,
      code,
      name,
      feedName,
      lat,
      lon,
      direction,
      bearingDeg,
      isStation,
      stationId: station === null ? null : this.reader.stop(station).id,
      platform,
      wheelchair,
      ...(zoneName && { zoneName }),
    };
  });

  private readonly zoneNames = lazy(
    () =>
      new Map(
        this.reader.extra('stopZones')?.flatMap(({ zone, stopIds }) => stopIds.map((id) => [id, zone.name] as const)),
      ),
  );

  /** To spread into a departure or a part of a course. */
  numbered(trip: number): { number?: string } {
    const number = this.reader.extra('tripNumbers')?.[trip];
    return number ? { number } : {};
  }

  /** This one first. A rider may have saved a name while another language was chosen. */
  readonly inEveryLanguage = lazy((): Catalogue[] => {
    const tags = this.reader.extra('translations')?.languages.map(([tag]) => [tag]);
    return [this, ...(tags ? [[], ...tags] : []).map((languages) => new Catalogue(this.reader, languages))];
  });

  readonly servedStop = memo((index: number): ServedStop => {
    const routes = new Set<number>();
    for (const stop of this.withPlatforms(index)) {
      for (const pattern of this.reader.patternsAt(stop)) {
        const { route } = this.reader.patterns()[pattern];
        if (routes.has(route)) continue;
        if (this.reader.calls(pattern).some((call) => call.stop === stop && isOpen(call))) routes.add(route);
      }
    }
    return { ...this.stop(index), routes: [...routes].map(this.route).sort(byName), canBoard: this.canBoard(index) };
  });

  readonly places = lazy((): StopRecord[] => this.reader.stops().filter(isPlace));

  /** Routes with trips, in the order of their names. */
  readonly runningRoutes = lazy((): RouteRecord[] =>
    this.reader
      .routes()
      .filter((route) => route.patterns.length > 0)
      .sort((a, b) => byName(this.route(a.index), this.route(b.index))),
  );

  /** A pattern's line, without any trip to a stop that cannot be where the feed has it. */
  readonly path = memo((pattern: number): Path & { misplaced: number[] } => {
    const { reader } = this;
    const calls = reader.calls(pattern);
    const path = { line: reader.line(pattern), alongM: calls.map((call) => call.alongM) };
    const stops = calls.map((call) => reader.stop(call.stop));
    const timesS = lazy(() => [...reader.trips(pattern)[0].timing.departuresS]);
    const misplaced = misplacedCalls({
      stops,
      timesS,
      isRail: this.routeOf(pattern).mode === 'rail',
      isOnShape: (call) => reader.patterns()[pattern].shape !== null && isBesideLine(stops[call], path.line),
    });
    return { ...(misplaced.length > 0 ? mendedPath(path, misplaced, timesS()) : path), misplaced };
  });

  /** Where a pattern goes: as its sign says, else its last stop. */
  readonly headsign = memo((pattern: number): string => {
    const [first, last] = this.endsOf(pattern);
    const sign =
      this.sign(this.reader.patterns()[pattern].headsign) || this.sign(this.reader.calls(pattern)[0].headsign ?? '');
    return destinationSign(sign, first, last);
  });

  private endsOf(pattern: number): string[] {
    const calls = this.reader.calls(pattern);
    const ends = [calls.find(isOpen) ?? calls[0], calls.findLast(isOpen) ?? calls[calls.length - 1]];
    return ends.map(({ stop }) => this.stop(this.placeOf(stop)).name);
  }

  private termini(patterns: number[]): string {
    const runCount = (pattern: number): number => this.reader.patterns()[pattern].runCount;
    const busiest = patterns.reduce((best, pattern) => (runCount(pattern) > runCount(best) ? pattern : best));
    return [...new Set(this.endsOf(busiest))].join(' – ');
  }

  private readonly feedNames = lazy(() => new Set(this.reader.stops().map(({ name }) => name)));

  /** Some feed editors keep names unique by numbering the copies: "Centro", "Centro_1", "Centro_1_2". */
  private withoutCopyNumber(name: string): string {
    if (!name.includes('_')) return name;
    const original = name.replace(/(?:_\d{1,2}){1,4}$/, '');
    return original === name || this.feedNames().has(original) ? original : name;
  }

  /** A translation may begin with "To", which the app says itself. So may a name, such as To Kwa Wan. */
  private translatedSign(text: string): string {
    const shown = this.translations.shown(text);
    return shown !== text && shown.startsWith('To ') && this.shownNames().has(shown.slice(3)) ? shown.slice(3) : shown;
  }

  private readonly shownNames = lazy(() => new Set([...this.feedNames()].map(this.translations.shown)));

  private readonly sign = memo((text: string): string =>
    this.habits.headsign(tidy(this.translatedSign(text).replace(/\\[nrt]/g, ' '))),
  );

  headsignAt(pattern: number, call: CallRecord): string {
    const own = this.sign(call.headsign ?? '');
    if (own) return own;
    const isPassed = this.reader.calls(pattern).indexOf(call) >= this.signPassedAt(pattern);
    return isPassed ? this.endsOf(pattern)[1] : this.headsign(pattern);
  }

  /** The last call at the stop that a pattern's sign names, where the vehicle goes on from there. Else Infinity. */
  private readonly signPassedAt = memo((pattern: number): number => {
    const sign = this.headsign(pattern);
    if (sign === this.endsOf(pattern)[1]) return Infinity;
    const index = this.reader.calls(pattern).findLastIndex(({ stop }) => this.stop(this.placeOf(stop)).name === sign);
    return index < 0 ? Infinity : index;
  });

  canBoard(place: number): boolean {
    return this.withPlatforms(place).some((stop) =>
      this.reader
        .patternsAt(stop)
        .some((pattern) =>
          this.reader.calls(pattern).some((call, index, calls) => call.stop === stop && picksUp(calls, index)),
        ),
    );
  }

  routeOf(pattern: number): Route {
    return this.route(this.reader.patterns()[pattern].route);
  }

  withPlatforms(stop: number): number[] {
    return [stop, ...this.reader.platformsOf(stop)];
  }

  /** A platform's station, else the stop itself. */
  placeOf(stop: number): number {
    return this.reader.stop(stop).station ?? stop;
  }
}
