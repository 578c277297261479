import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatBytes, orRefuse, withProgress } from '../output/index.ts';

export interface DownloadLimits {
  maxBytes: number;
  /** How long the server may send nothing. */
  silenceMs: number;
}

const LIMITS: DownloadLimits = { maxBytes: 2e9, silenceMs: 30_000 };

export function isUrl(feed: string): boolean {
  return /^https?:\/\//i.test(feed);
}

/** An address without its query or password, either of which may hold a key. */
export function publicPart(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
}

function requestFor(address: string, etag: string | null): Request {
  if (!URL.canParse(address)) throw new Error('it is not a valid address');
  const url = new URL(address);
  const headers = new Headers({ 'user-agent': 'time-your-trip' });
  if (etag) headers.set('if-none-match', etag);
  if (url.username || url.password) {
    const login = decodeURIComponent(`${url.username}:${url.password}`);
    headers.set('authorization', `Basic ${Buffer.from(login).toString('base64')}`);
    url.username = url.password = '';
  }
  return new Request(url, { headers });
}

/** Lends a path to download to, and removes the file afterwards. */
export async function withDownloadFile<Result>(use: (file: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
  try {
    return await use(join(folder, 'download'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Saves `url` as `file`, unless the server says that it still has the version named by `etag`. */
export async function download(
  url: string,
  file: string,
  { etag = null, ...overrides }: Partial<DownloadLimits> & { etag?: string | null } = {},
): Promise<{ isChanged: boolean; etag: string | null }> {
  const { maxBytes, silenceMs } = { ...LIMITS, ...overrides };
  const abort = new AbortController();
  const silence = setTimeout(() => abort.abort(new Error(`nothing arrived for ${silenceMs / 1000} s`)), silenceMs);
  try {
    return await orRefuse(`download ${publicPart(url)}`, async () => {
      const response = await fetch(requestFor(url, etag), { signal: abort.signal });
      if (etag && response.status === 304) return { isChanged: false, etag };
      const { body, headers } = response;
      if (!response.ok || !body) throw new Error(`the server answered ${response.status} ${response.statusText}`);
      const total = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));

      await withProgress('Downloading', (report) =>
        pipeline(async function* () {
          let received = 0;
          for await (const chunk of body as unknown as AsyncIterable<Uint8Array>) {
            received += chunk.length;
            if (Math.max(received, total) > maxBytes) throw new Error(`it is larger than ${formatBytes(maxBytes)}`);
            silence.refresh();
            report(total ? received / total : null, formatBytes(received));
            yield chunk;
          }
        }, createWriteStream(file)),
      );
      return { isChanged: true, etag: headers.get('etag') };
    });
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}
