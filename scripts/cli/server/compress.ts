import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

const COMPRESSORS = {
  // Higher qualities gain a few percent, and keep the first visitor waiting for seconds.
  br: (bytes: Uint8Array) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } }),
  gzip: (bytes: Uint8Array) => promisify(gzip)(bytes),
};

export type Encoding = keyof typeof COMPRESSORS;

const compressed = { br: new WeakMap<Uint8Array, Promise<Buffer>>(), gzip: new WeakMap<Uint8Array, Promise<Buffer>>() };

export function isWorthCompressing(type: string, sizeBytes: number): boolean {
  return sizeBytes > 512 && /^text\/|json|wasm|svg|x-icon/.test(type);
}

/** The best encoding that an Accept-Encoding header allows. */
export function chooseEncoding(accepted = ''): Encoding | null {
  const names = accepted
    .toLowerCase()
    .split(',')
    .filter((part) => !/;\s*q=0(\.0*)?\s*$/.test(part))
    .map((part) => part.split(';')[0].trim());
  return (['br', 'gzip'] as const).find((encoding) => names.includes(encoding)) ?? null;
}

/** Each file is compressed once, when it is first asked for. */
export function compress(bytes: Uint8Array, encoding: Encoding): Promise<Buffer> {
  const result = compressed[encoding].get(bytes) ?? COMPRESSORS[encoding](bytes);
  compressed[encoding].set(bytes, result);
  return result;
}
