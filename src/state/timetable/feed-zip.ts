import { wrap, type Remote } from 'comlink';
import type { Centre } from '../../../gtfs/compile/centres.ts';
import type { Bounds } from '../../../gtfs/types.ts';
import type { ImportedFeed, ImportService } from '../../../workers/import.ts';
import { download, TooLargeError, type DownloadOptions } from '../../shared/download.ts';
import { Failure, MAX_ZIP_BYTES, type FailureReason } from '../../shared/library.ts';
import { withProgress } from './progress.ts';

export type ImportFailure =
  | Exclude<FailureReason, 'damaged'>
  /** Not an http or https address. */
  | 'address'
  /** The server does not let pages read it, or is not there: a page cannot tell which. */
  | 'blocked'
  | 'too-large'
  /** An area of it may still fit. */
  | 'too-many-stops'
  /** The compiler refused it, and the error's message says why. */
  | 'feed';

class Refusal extends Error {
  readonly reason: ImportFailure;

  constructor(reason: ImportFailure) {
    super('');
    this.reason = reason;
  }
}

/** Tells one upload of a zip from the next, by headers that any origin may read. Null where the server gives no date. */
export function stampOf(headers: Headers): string | null {
  const modified = headers.get('Last-Modified');
  return modified && `${modified}, ${headers.get('Content-Length')} bytes`;
}

export async function fetchZip(url: string, options: DownloadOptions): Promise<{ zip: Blob; stamp: string | null }> {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) throw new Refusal('address');
  let hasAnswered = false;
  let stamp: string | null = null;
  const onHeaders = (headers: Headers): void => {
    hasAnswered = true;
    stamp = stampOf(headers);
    options.onHeaders?.(headers);
  };
  try {
    // The browser then asks "if changed" itself. The same header from a page needs a preflight, which few hosts answer.
    const zip = await download(url, { ...options, onHeaders, cache: 'no-cache', maxBytes: MAX_ZIP_BYTES });
    return { zip, stamp };
  } catch (error) {
    const isBlocked = error instanceof Failure && error.reason === 'offline' && !hasAnswered && navigator.onLine;
    throw isBlocked ? new Refusal('blocked') : error;
  }
}

/** Each job has a worker of its own. Ending that worker is what cancels it, and what frees its memory. */
function inWorker<Result>(
  signal: AbortSignal,
  job: (service: Remote<ImportService>) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('../../../workers/import.ts', import.meta.url), { type: 'module' });
  return new Promise<Result>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    worker.onerror = worker.onmessageerror = () => reject(new Failure('worker'));
    job(wrap<ImportService>(worker)).then(resolve, reject);
  }).finally(() => worker.terminate());
}

export function compileZip(
  zip: Blob,
  { area, signal, onProgress }: { area?: Bounds; signal: AbortSignal; onProgress(share: number): void },
): Promise<ImportedFeed> {
  if (zip.size > MAX_ZIP_BYTES) throw new TooLargeError();
  return withProgress(onProgress, (report) => inWorker(signal, (service) => service.compile(zip, area, report)));
}

export function centresInZip(zip: Blob, text: string, signal: AbortSignal): Promise<Centre[]> {
  return inWorker(signal, (service) => service.findCentres(zip, text));
}

export function importFailure(error: unknown): ImportFailure {
  if (error instanceof Refusal) return error.reason;
  if (error instanceof Failure) return error.reason === 'damaged' ? 'feed' : error.reason;
  if (error instanceof TooLargeError) return 'too-large';
  // Only an error's name and message cross from the worker.
  const name = error instanceof Error ? error.name : '';
  if (name === 'FeedTooLargeError') return 'too-many-stops';
  return name === 'FeedError' ? 'feed' : name === 'RangeError' ? 'too-large' : 'worker';
}
