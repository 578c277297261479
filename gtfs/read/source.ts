import { gunzipOnWeb, type Gunzip } from './gunzip.ts';
import { readZip } from './zip.ts';

export interface FeedFile {
  /** Within the zip or folder. */
  path: string;
  sizeBytes: number;
  /** Unpacked, from the start on each call. */
  chunks(): AsyncIterable<Uint8Array>;
}

/** Where a feed's files come from. */
export interface FeedSource {
  files(): Promise<FeedFile[]>;
}

/** Given a Blob, such as a picked file, it never holds the whole zip in memory. */
export function zipSource(zip: Uint8Array | Blob, gunzip: Gunzip = gunzipOnWeb): FeedSource {
  const read = async (start: number, end: number): Promise<Uint8Array> =>
    'size' in zip ? new Uint8Array(await zip.slice(start, end).arrayBuffer()) : zip.subarray(start, end);
  return { files: () => readZip({ sizeBytes: 'size' in zip ? zip.size : zip.length, read }, gunzip) };
}

/** Tables by their file names, as text or as the bytes of a file. */
export function textSource(files: Record<string, string | Uint8Array>): FeedSource {
  const toFile = ([path, content]: [string, string | Uint8Array]): FeedFile => {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    return {
      path,
      sizeBytes: bytes.length,
      async *chunks() {
        yield bytes;
      },
    };
  };
  return { files: async () => Object.entries(files).map(toFile) };
}
