import type { RangeResponse, Source } from 'pmtiles';

/** The `pmtiles` library keeps ranges out of the cache there too, since that browser's cache mishandles them. */
function isChromeOnWindows(): boolean {
  return /Windows.*Chrom/.test(globalThis.navigator?.userAgent ?? '');
}

/**
 * Reads a PMTiles file by range. A host that ignores ranges sends the whole file, which the library's own source
 * refuses. This one keeps it, and asks no more.
 */
export class RemoteSource implements Source {
  readonly #url: string;
  #wholeFile: Promise<Blob> | null = null;

  constructor(url: string) {
    this.#url = url;
  }

  getKey(): string {
    return this.#url;
  }

  async getBytes(offset: number, length: number, signal?: AbortSignal): Promise<RangeResponse> {
    if (this.#wholeFile) return { data: await (await this.#wholeFile).slice(offset, offset + length).arrayBuffer() };
    const response = await this.#request(`bytes=${offset}-${offset + length - 1}`, signal);
    if (response.status === 206) return { data: await response.arrayBuffer() };
    if (response.status !== 200) throw new Error(`The basemap could not be read: HTTP ${response.status}.`);
    this.#keep(response);
    return this.getBytes(offset, length);
  }

  /** `signal` holds only until the answer begins: one tile that is no longer wanted must not end the whole file. */
  async #request(range: string, signal?: AbortSignal): Promise<Response> {
    signal?.throwIfAborted();
    const request = new AbortController();
    const abort = (): void => request.abort();
    signal?.addEventListener('abort', abort);
    try {
      const cache = isChromeOnWindows() ? 'no-store' : 'default';
      const response = await fetch(this.#url, { headers: { range }, cache, signal: request.signal });
      // Some hosts refuse the first read of a file that is shorter than it.
      return response.status === 416 && range.startsWith('bytes=0-') ? await fetch(this.#url) : response;
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  #keep(response: Response): void {
    if (this.#wholeFile) return void response.body?.cancel();
    this.#wholeFile = response.blob();
    this.#wholeFile.catch(() => (this.#wholeFile = null));
  }
}
