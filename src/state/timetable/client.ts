import { batch, computed, effect, signal } from '@preact/signals';
import type { Journey, JourneyQuery } from '../../../gtfs/journey/types.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { SiteManifest } from '../../../gtfs/site.ts';
import type { ServiceDate, TimetableInfo } from '../../../gtfs/types.ts';
import type { Question } from '../../../workers/timetable-service.ts';
import { readValue } from '../../shared/database.ts';
import { connect, type WorkerRequest } from './worker-link.ts';
import {
  chosenCity,
  parseLibrary,
  siteKey,
  type FailureReason,
  type OpenedCity,
  type StoredCity,
} from '../../shared/library.ts';
import { settings } from '../../settings.ts';
import { cityStopZones, cityZone } from '../../words/format.ts';

export type LoadState =
  | { kind: 'opening' }
  | { kind: 'downloading'; share: number }
  | { kind: 'ready' }
  | { kind: 'failed'; reason: FailureReason };

/** How the site's next timetable is coming along, while another is open. */
export type TimetableUpdate =
  | { kind: 'none' }
  /** Data Saver is on, so it waits for `checkTimetable()`. */
  | { kind: 'offered'; sizeBytes: number }
  | { kind: 'downloading'; share: number }
  /** Stored, and waiting for its first day or for a ride to end. */
  | { kind: 'waiting'; firstDate: ServiceDate }
  | { kind: 'failed'; reason: FailureReason };

export type RemoteTimetable = {
  [Name in Question]: (...parameters: Parameters<Timetable[Name]>) => Promise<ReturnType<Timetable[Name]>>;
};

/** A worker that keeps dying is started again only when it is asked something. */
const MAX_EAGER_RESTARTS = 3;

/** A new object whenever the open timetable changes. `id` outlives updates of the feed. */
export const city = signal<{ id: string; info: TimetableInfo; isSite: boolean } | null>(null);
export const loadState = signal<LoadState>({ kind: 'opening' });
export const site = signal<SiteManifest | null>(null);
export const timetableUpdate = signal<TimetableUpdate>({ kind: 'none' });
/** False while the open timetable is only in memory. */
export const isTimetableStored = signal(false);
/** The name of a rider's own city whose file was damaged or evicted, and has to be added again. */
export const lostCity = signal<string | null>(null);

let openFile: { key: string; bytes: Uint8Array } | null = null;
let worker: Promise<WorkerRequest> | null = null;
let deathCount = 0;
let onFirstOpen: () => void;
const firstOpen = new Promise<void>((resolve) => (onFirstOpen = resolve));

const chosenLanguage = computed(() => settings.value.language);
let isFollowingLanguage = false;

async function sendLanguages(call: WorkerRequest, chosen: string): Promise<void> {
  await call((service) => service.setLanguages([...(chosen === 'auto' ? [] : [chosen]), ...navigator.languages]));
}

/** A new `city` has each screen ask again. */
function followLanguage(): void {
  isFollowingLanguage = true;
  let sent = chosenLanguage.peek();
  effect(() => {
    if (chosenLanguage.value === sent) return;
    sendLanguages(callWorker, (sent = chosenLanguage.value)).then(
      () => (city.value &&= { ...city.value }),
      // The next worker starts with them.
      () => undefined,
    );
  });
}

async function startWorker(): Promise<WorkerRequest> {
  const call = connect(() => {
    worker = openFile && ++deathCount <= MAX_EAGER_RESTARTS ? startWorker() : null;
    worker?.catch(() => undefined);
  });
  // Not waited for, since the worker takes its requests in order.
  sendLanguages(call, chosenLanguage.peek()).catch(() => undefined);
  if (!isFollowingLanguage) followLanguage();
  const file = openFile;
  if (file) await call((service) => service.open(file.bytes));
  return call;
}

export const callWorker: WorkerRequest = async (work) => (await (worker ??= startWorker()))(work);

const unanswered = new Set<Promise<unknown>>();

/** Counts other work as a question, such as loading the code that will ask one. */
export function asQuestion<Answer>(work: Promise<Answer>): Promise<Answer> {
  const answer = work.finally(() => unanswered.delete(answer));
  unanswered.add(answer);
  return answer;
}

function ask(question: Question, parameters: unknown[]): Promise<unknown> {
  return asQuestion(firstOpen.then(() => callWorker((service) => service.ask(question, parameters))));
}

/** It also waits for the questions that their answers lead to. */
export async function afterOtherQuestions(): Promise<void> {
  // A parent's effects run after its child's, and may have yet to ask.
  await Promise.resolve();
  while (unanswered.size > 0) {
    await Promise.allSettled(unanswered);
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** Each question waits until a timetable is open, and rejects if the worker dies. */
export const timetable = new Proxy({} as RemoteTimetable, {
  get:
    (_, question: Question) =>
    (...parameters: unknown[]) =>
      ask(question, parameters),
});

/** Null once the same `asker` has asked again. */
export function planJourneys(query: JourneyQuery, asker: string): Promise<Journey[] | null> {
  return firstOpen.then(() => callWorker((service) => service.plan(query, asker)));
}

export function openFileKey(): string | undefined {
  return openFile?.key;
}

function showCity({ stored: { id, isSite, current, label }, bytes, info }: OpenedCity, isStored: boolean): void {
  openFile = { key: current.fileKey, bytes };
  onFirstOpen();
  batch(() => {
    city.value = { id, info: { ...info, name: label ?? info.name }, isSite };
    cityZone.value = info.zone;
    cityStopZones.value = info.stopZones;
    isTimetableStored.value = isStored;
    loadState.value = { kind: 'ready' };
  });
}

/** Opens a city's current edition, from storage unless its bytes are given. If that fails, nothing changes. */
export async function openCity(stored: StoredCity, unstoredBytes?: Uint8Array): Promise<void> {
  const bytes =
    unstoredBytes ?? ((await readValue(stored.current.fileKey)) as Uint8Array | undefined) ?? new Uint8Array();
  showCity({ stored, bytes, info: await callWorker((service) => service.open(bytes)) }, !unstoredBytes);
}

/** Opens the stored timetable without a word to the network. */
export async function openStored(): Promise<void> {
  const key = siteKey('timetables');
  // Whatever goes wrong here is met again, and reported, when storage is mended.
  const opening = callWorker((service) => service.openChosen(key)).catch(() => null);
  const library = parseLibrary(await readValue(key));
  site.value = library.manifest;
  // With nothing stored, the site is asked while the worker is still on its way.
  const opened = chosenCity(library) && (await opening);
  if (opened) showCity(opened, true);
}
