import { proxy, wrap } from 'comlink';
import type { ImportedFeed, ImportFeed } from '../../../workers/import.ts';
import { Failure } from '../../shared/library.ts';

/** Compiles a zip in a worker of its own. Ending that worker is what cancels it, and what frees its memory. */
export function importInWorker(
  zip: Blob,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<ImportedFeed> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('../../../workers/import.ts', import.meta.url), { type: 'module' });
  return new Promise<ImportedFeed>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = worker.onmessageerror = () => reject(new Failure('worker'));
    wrap<ImportFeed>(worker)(zip, proxy(onProgress)).then(resolve, reject);
  }).finally(() => worker.terminate());
}
