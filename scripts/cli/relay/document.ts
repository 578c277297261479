import { createHash } from 'node:crypto';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import type { Encoding } from '../server/compress.ts';

/** Answers are a kilobyte or so: a trip to the thread pool, or a file's large window, costs more than the work. */
const COMPRESSORS: Record<Encoding, (bytes: Uint8Array) => Uint8Array> = {
  br: (bytes) =>
    brotliCompressSync(bytes, {
      chunkSize: 1024,
      params: { [constants.BROTLI_PARAM_QUALITY]: 5, [constants.BROTLI_PARAM_LGWIN]: 14 },
    }),
  gzip: (bytes) => gzipSync(bytes, { chunkSize: 1024 }),
};

export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('base64url').slice(0, 10);
}

/** An answer as it is sent, compressed once for each encoding that is asked for. */
export class Document {
  readonly bytes: Uint8Array;
  readonly etag: string;
  private readonly compressed: Partial<Record<Encoding, Uint8Array>> = {};

  constructor(text: string) {
    this.bytes = Buffer.from(text);
    this.etag = `W/"${shortHash(text)}"`;
  }

  bytesIn(encoding: Encoding): Uint8Array {
    return (this.compressed[encoding] ??= COMPRESSORS[encoding](this.bytes));
  }
}
