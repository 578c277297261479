import { wrap, type Remote } from 'comlink';
import type { TimetableService } from '../../../workers/timetable-service.ts';
import { Failure } from '../../shared/library.ts';

/** Counted in ticks and not by the clock, which runs on while a page and its worker are frozen. */
const MAX_SILENT_TICKS = 30;
const TICK_MS = 1000;

export type WorkerRequest = <Result>(work: (service: Remote<TimetableService>) => Promise<Result>) => Promise<Result>;

/** Starts a worker. Once it dies, by an error, in silence or by hanging, every call rejects with a `Failure`. */
export function connect(onDeath: () => void): WorkerRequest {
  const name = `timetable ${Math.random()}`;
  const worker = new Worker(new URL('../../../workers/timetable.ts', import.meta.url), { type: 'module', name });
  const service = wrap<TimetableService>(worker);
  const waiting = new Set<(error: Failure) => void>();
  let state: 'loading' | 'running' | 'dead' = 'loading';
  let silentTicks = 0;
  let watchdog: ReturnType<typeof setInterval> | undefined;

  function die(): void {
    if (state === 'dead') return;
    state = 'dead';
    worker.terminate();
    clearInterval(watchdog);
    onDeath();
    for (const reject of waiting) reject(new Failure('worker'));
  }

  function tick(): void {
    // Loading takes as long as the network does, and reports its own failure.
    if (state !== 'running') return;
    if (++silentTicks >= MAX_SILENT_TICKS) die();
    // A worker that is only waiting for a download answers this.
    else if (silentTicks === 1) void service.loaded();
  }

  worker.onerror = worker.onmessageerror = die;
  worker.onmessage = () => (silentTicks = 0);
  const loaded = service.loaded().then(() => {
    if (state === 'loading') state = 'running';
    navigator.locks?.request(name, die).catch(() => undefined);
  }, die);

  return (work) =>
    new Promise((resolve, reject) => {
      if (state === 'dead') throw new Failure('worker');
      if (waiting.add(reject).size === 1) watchdog = setInterval(tick, TICK_MS);
      // A failure to load must be told as the worker's, and not as a fault of the file that it was to open.
      void work(service)
        .then(resolve, (error: Error) => loaded.then(() => reject(error)))
        .finally(() => {
          if (waiting.delete(reject) && waiting.size === 0) clearInterval(watchdog);
        });
    });
}
