import type { Frequency, RouteRecord, StopRecord, TranslationsRecord } from '../../format/records.ts';
import { Feed, type Table } from '../../read/feed.ts';
import type { Row } from '../../read/row.ts';
import type { RowHandler } from '../../read/rows.ts';
import type { TableName } from '../../read/table-files.ts';
import type { Bounds } from '../../types.ts';
import { indexIds } from '../ids.ts';
import type { Pattern, Trip } from '../patterns.ts';
import type { TripLink } from '../transfers.ts';
import { DAY_S, type TripRow } from '../trips.ts';
import { keyOf, selectArea, type Selection, type TripPart } from './select.ts';

/** The columns by which a row is kept, and the kind of id that each holds. */
const REFERENCES: Partial<Record<TableName, Record<string, keyof Selection['ids']>>> = {
  'stops.txt': { stop_id: 'stop' },
  'routes.txt': { route_id: 'route' },
  'calendar.txt': { service_id: 'service' },
  'calendar_dates.txt': { service_id: 'service' },
  'trips.txt': { trip_id: 'trip' },
  'frequencies.txt': { trip_id: 'trip' },
  'shapes.txt': { shape_id: 'shape' },
  'transfers.txt': {
    ...{ from_stop_id: 'stop', to_stop_id: 'stop', from_route_id: 'route', to_route_id: 'route' },
    ...{ from_trip_id: 'trip', to_trip_id: 'trip' },
  },
};

/** Whether the row that is being read belongs to the area. */
function rowTest(file: TableName, columns: Record<string, number>, row: Row, selection: Selection): () => boolean {
  if (file === 'stop_times.txt') {
    const readPart = row.repeating(columns.trip_id, (id) => selection.parts.get(id));
    return () => {
      const part = readPart();
      if (!part) return false;
      const sequence = row.whole(columns.stop_sequence);
      // One that cannot be read is passed on, to be warned of.
      return !(sequence >= 0) || (sequence >= part.firstSequence && sequence <= part.lastSequence);
    };
  }
  const tests = Object.entries(REFERENCES[file] ?? {})
    .filter(([name]) => name in columns)
    .map(([name, kind]) => row.repeating(columns[name], (id) => !id || selection.ids[kind].has(id)));
  return () => tests.every((test) => test());
}

/** A feed that, once an area is chosen, reads as if the agency had published no more than that. */
export class AreaFeed extends Feed {
  private selection: Selection | null = null;

  async keepOnly(area: Bounds): Promise<void> {
    this.selection = await selectArea(this, area);
  }

  override read<const Name extends string>(table: Table<Name>, begin: RowHandler<Name>): Promise<void> {
    const { selection } = this;
    if (!selection) return super.read(table, begin);
    return super.read(table, (columns, row) => {
      const [take, isKept] = [begin(columns, row), rowTest(table.file, columns, row, selection)];
      return take && (() => void (isKept() && take()));
    });
  }

  /** Null where no area was chosen. */
  cutsOf(rows: readonly TripRow[]): TripCuts | null {
    return this.selection && new TripCuts(rows, this.selection);
  }
}

/** Mends what would be untrue of trips that have lost their ends. */
export class TripCuts {
  /** By trip row. */
  private readonly parts: (TripPart | undefined)[];
  private readonly rows: readonly TripRow[];
  private readonly terminusNames: Selection['terminusNames'];

  constructor(rows: readonly TripRow[], { parts, terminusNames }: Selection) {
    const [findPart, all] = [indexIds([...parts.keys()].map((id) => ({ id }))), [...parts.values()]];
    [this.rows, this.terminusNames] = [rows, terminusNames];
    this.parts = rows.map(({ id }) => all[findPart(id)]);
  }

  /** A trip with no sign goes by its last stop, which is not where the area ends. */
  signForTermini(): void {
    this.rows.forEach((row, index) => {
      const terminusId = this.parts[index]?.cutTerminusId;
      if (terminusId) row.headsign ||= this.terminusNames.get(keyOf(terminusId)) ?? '';
    });
  }

  /** frequencies.txt gives the times at the whole trip's first stop. */
  delayPeriods(frequencies: Map<number, Frequency[]>): void {
    for (const [index, periods] of frequencies) {
      const afterS = this.parts[index]?.startsAfterS ?? 0;
      const delayS = afterS < -DAY_S / 2 ? afterS + DAY_S : Math.max(0, afterS);
      for (const period of periods) [period.startS, period.endS] = [period.startS + delayS, period.endS + delayS];
    }
  }

  linksWithin(links: readonly TripLink[]): TripLink[] {
    return links.filter(({ from, to }) => !this.parts[from]?.cutTerminusId && !this.parts[to]?.isStartCut);
  }

  /** A vehicle that turns round outside the area does not carry straight on from its last stop inside. */
  unlinkAtCuts(tripsByRow: readonly (Trip | null)[]): void {
    const entering = new Set(tripsByRow.filter((_, row) => this.parts[row]?.isStartCut).map((trip) => trip?.index));
    tripsByRow.forEach((trip, row) => {
      if (!trip?.successors.length) return;
      trip.successors = this.parts[row]?.cutTerminusId
        ? []
        : trip.successors.map((next) => (entering.has(next.trip) ? { ...next, isThrough: false } : next));
    });
  }
}

/** Those given by their text, and not by an id, may be of anywhere in the feed. */
export function dropUnusedTranslations(
  translations: TranslationsRecord,
  { stops, routes, patterns }: { stops: StopRecord[]; routes: RouteRecord[]; patterns: Pattern[] },
): void {
  const used = new Set([
    ...stops.map(({ name }) => name),
    ...routes.flatMap(({ shortName, longName }) => [shortName, longName]),
    ...patterns.flatMap(({ model, calls }) => [model.headsign, ...calls.flatMap(({ headsign }) => headsign ?? [])]),
  ]);
  translations.languages = translations.languages.map(([tag, pairs]) => [tag, pairs.filter(([own]) => used.has(own))]);
}
