import type { SqlJsStatic } from 'sql.js';
import { FeedError } from '../gtfs/errors.ts';
import { unpackTimetable } from '../gtfs/format/file.ts';
import type { Journey, JourneyQuery } from '../gtfs/journey/types.ts';
import { NewerFormatError } from '../gtfs/migrations.ts';
import { unpackPlaces } from '../gtfs/places/file.ts';
import { PlaceFinder, type Found } from '../gtfs/places/search.ts';
import { openTimetable } from '../gtfs/query/open.ts';
import type { SearchResult, Timetable } from '../gtfs/query/types.ts';
import type { SiteManifest } from '../gtfs/site.ts';
import type { TimetableInfo } from '../gtfs/types.ts';
import { readValue } from '../src/shared/database.ts';
import { download } from '../src/shared/download.ts';
import {
  chosenCity,
  Failure,
  parseLibrary,
  type FailureReason,
  type InspectedFile,
  type OpenedCity,
} from '../src/shared/library.ts';
import { takeTurns } from '../src/shared/turns.ts';
import { inspectFile } from './inspect.ts';

export type Question = Exclude<keyof Timetable, 'close' | 'plan' | 'planInSteps'>;

/** Planning gives way to other questions this often. */
const SLICE_MS = 8;

/** Holds the one open timetable. It stores nothing, so a new worker needs only the file again. */
export class TimetableService {
  readonly #sql: Promise<SqlJsStatic>;
  #timetable: Timetable | null = null;
  #bytes: Uint8Array | null = null;
  #languages: readonly string[] = [];
  #places: PlaceFinder | null = null;
  /** So that a slow file cannot replace one that was asked for after it. */
  readonly #inTurn = takeTurns();

  readonly #latestPlans = new Map<string, JourneyQuery>();

  constructor(sql: Promise<SqlJsStatic>) {
    this.#sql = sql;
  }

  async loaded(): Promise<void> {
    await this.#sql;
  }

  /** Opens the rider's city straight from storage, without waiting on a page that is busy starting. */
  openChosen(libraryKey: string): Promise<OpenedCity | null> {
    return this.#inTurn(async () => {
      const stored = chosenCity(parseLibrary(await readValue(libraryKey)));
      const bytes = stored && ((await readValue(stored.current.fileKey)) as Uint8Array | undefined);
      return stored && bytes ? { stored, bytes, info: await this.#open(bytes) } : null;
    });
  }

  /** If the file does not open, the one before it stays open. */
  open(bytes: Uint8Array): Promise<TimetableInfo> {
    return this.#inTurn(() => this.#open(bytes));
  }

  /** For the names in this timetable and in any opened later. */
  setLanguages(languages: readonly string[]): Promise<void> {
    return this.#inTurn(async () => {
      this.#languages = languages;
      if (this.#bytes) await this.#open(this.#bytes);
    });
  }

  async #open(bytes: Uint8Array): Promise<TimetableInfo> {
    const [sql, database] = await Promise.all([this.#sql, unpackTimetable(bytes)]);
    const opened = await openTimetable(sql, database, this.#languages);
    this.#timetable?.close();
    this.#timetable = opened;
    this.#bytes = bytes;
    return opened.info();
  }

  ask(question: Question, parameters: unknown[]): unknown {
    if (!this.#timetable) throw new Error('No timetable is open.');
    return Reflect.apply(this.#timetable[question], this.#timetable, parameters);
  }

  /** Null if the index opens. A thrown reason would not reach the page. */
  openPlaces(bytes: Uint8Array): Promise<FailureReason | null> {
    return this.#inTurn(async () => {
      this.#places = new PlaceFinder(await unpackPlaces(bytes));
      return null;
    }).catch((error: unknown) => (error instanceof NewerFormatError ? 'too-new' : 'damaged'));
  }

  /** Null if no index of places is open. */
  addPlaces(results: SearchResult[], text: string): Found[] | null {
    return this.#places?.among(results, text) ?? null;
  }

  /** Null if the same asker has since asked again, or another timetable has been opened. */
  async plan(query: JourneyQuery, asker: string): Promise<Journey[] | null> {
    const timetable = this.#timetable;
    if (!timetable) throw new Error('No timetable is open.');
    this.#latestPlans.set(asker, query);
    const steps = timetable.planInSteps(query);
    while (this.#latestPlans.get(asker) === query && this.#timetable === timetable) {
      for (const until = performance.now() + SLICE_MS; performance.now() < until;) {
        const step = steps.next();
        if (step.done) return step.value;
      }
      await new Promise((resume) => setTimeout(resume));
    }
    return null;
  }

  /** Downloads and checks the site's file, leaving the open one as it is. A thrown reason would not reach the page. */
  async fetch(
    { url, sha256, sizeBytes }: SiteManifest['timetable'],
    onProgress: (share: number | null) => void,
  ): Promise<InspectedFile | FailureReason> {
    // A wrong copy may come from a cache on the way, so it is asked for once more, past them.
    for (const cache of ['no-store', 'reload'] as const) {
      try {
        const blob = await download(url, { cache, expectedBytes: sizeBytes, onProgress });
        return await this.#verify(new Uint8Array(await blob.arrayBuffer()), sha256);
      } catch (error) {
        if (error instanceof Failure) return error.reason;
      }
    }
    return 'damaged';
  }

  async #verify(bytes: Uint8Array, sha256: string): Promise<InspectedFile> {
    const database = await unpackTimetable(bytes);
    // Plain http has no crypto.subtle. There, gzip's checksum and opening the file have to do.
    if (crypto.subtle && (await digestOf(database)) !== sha256.toLowerCase()) {
      throw new FeedError('The timetable is not the one that the site announced.');
    }
    return inspectFile(await this.#sql, bytes, database);
  }
}

async function digestOf(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes.slice()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
