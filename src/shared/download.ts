import { Failure } from './library.ts';

/** A connection that stays open and silent would otherwise never fail. */
const STALL_MS = 45_000;

export interface DownloadOptions {
  expectedBytes?: number;
  maxBytes?: number;
  cache?: RequestCache;
  signal?: AbortSignal;
  /** Called before the body is read, so that aborting `signal` here spares it. */
  onHeaders?(headers: Headers): void;
  /** `share` is null where the size is not known. */
  onProgress?(share: number | null): void;
}

export class TooLargeError extends Error {}

/** Rejects with a `Failure` whose reason is `offline` or `server`, a `TooLargeError`, or the signal's reason. */
export async function download(url: string, options: DownloadOptions = {}): Promise<Blob> {
  const { maxBytes = Infinity, cache, signal, onProgress } = options;
  const request = new AbortController();
  const abort = (): void => request.abort();
  let stallTimer = setTimeout(abort, STALL_MS);
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    const response = await fetch(url, { cache, signal: request.signal, referrerPolicy: 'same-origin' });
    if (!response.ok || !response.body) throw new Failure('server', `HTTP ${response.status}`);
    options.onHeaders?.(response.headers);
    signal?.throwIfAborted();
    const totalBytes = options.expectedBytes ?? Number(response.headers.get('Content-Length'));
    if (totalBytes > maxBytes) throw new TooLargeError();

    const reader = response.body.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let receivedBytes = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      clearTimeout(stallTimer);
      stallTimer = setTimeout(abort, STALL_MS);
      chunks.push(read.value);
      receivedBytes += read.value.byteLength;
      if (receivedBytes > maxBytes) throw new TooLargeError();
      onProgress?.(totalBytes > 0 ? Math.min(1, receivedBytes / totalBytes) : null);
    }
    return new Blob(chunks);
  } catch (error) {
    abort();
    signal?.throwIfAborted();
    throw error instanceof Failure || error instanceof TooLargeError ? error : new Failure('offline');
  } finally {
    clearTimeout(stallTimer);
    signal?.removeEventListener('abort', abort);
  }
}
