import { FeedError } from '../errors.ts';
import type { Gunzip } from './gunzip.ts';
import { LIMITS, overLimit } from './limits.ts';
import type { FeedFile } from './source.ts';
import { damagedZip, dataStart, readDirectory, type Archive, type ZipEntry } from './zip-directory.ts';

const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
/** The most that one stored block of a deflate stream holds. */
const BLOCK_BYTES = 0xffff;

/** The files of a zip, or of the one zip that it wraps. */
export async function readZip(archive: Archive, gunzip: Gunzip, isInner = false): Promise<FeedFile[]> {
  const files = (await readDirectory(archive))
    .filter((entry) => !/(^|[/\\])(__MACOSX[/\\]|\._)|[/\\]$/.test(entry.path))
    .map((entry) => ({ path: entry.path, sizeBytes: entry.sizeBytes, chunks: () => unpack(archive, entry, gunzip) }));
  const zips = files.filter((file) => /\.zip$/i.test(file.path));
  if (isInner || zips.length !== 1 || files.some((file) => /stop_times\./i.test(file.path))) return files;

  const [inner] = zips;
  if (inner.sizeBytes > LIMITS.innerZipBytes) throw overLimit(inner.path, LIMITS.innerZipBytes, 'bytes');
  const bytes = new Uint8Array(inner.sizeBytes);
  let at = 0;
  for await (const chunk of inner.chunks()) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return readZip({ sizeBytes: at, read: async (start, end) => bytes.subarray(start, end) }, gunzip, true);
}

async function* unpack(archive: Archive, entry: ZipEntry, gunzip: Gunzip): AsyncIterable<Uint8Array> {
  const { path, sizeBytes } = entry;
  if (entry.isEncrypted) throw new FeedError(`${path} is locked with a password. Zip the feed again without one.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new FeedError(`${path} is packed by zip method ${entry.method}. Zip the feed again with ordinary Deflate.`);
  }
  if (sizeBytes > LIMITS.packingCheckedFromBytes && sizeBytes > entry.packedBytes * LIMITS.packingRatio) {
    throw overLimit(`Unpacked, ${path}`, LIMITS.packingRatio, 'times its size in the zip');
  }
  const start = await dataStart(archive, entry);
  if (sizeBytes === 0 && entry.crc === 0) return;

  let unpackedBytes = 0;
  try {
    for await (const chunk of gunzip(asGzip(archive, entry, start))) {
      unpackedBytes += chunk.length;
      if (unpackedBytes > sizeBytes) break;
      yield chunk;
    }
  } catch {
    throw damagedZip(`${path} does not unpack to what was packed`);
  }
  if (unpackedBytes !== sizeBytes) throw damagedZip(`${path} is not the size that its list of files says`);
}

/** An entry and a gzip file hold the same stream and checksum, so the platform can unpack and verify it natively. */
async function* asGzip(archive: Archive, entry: ZipEntry, start: number): AsyncIterable<Uint8Array> {
  yield GZIP_HEADER;
  const end = start + entry.packedBytes;
  const step = entry.method === STORED ? BLOCK_BYTES : 4 * BLOCK_BYTES;
  for (let at = start; at < end; at += step) {
    const size = Math.min(step, end - at);
    if (entry.method === STORED) yield Uint8Array.of(Number(at + size === end), size, size >> 8, ~size, ~size >> 8);
    yield await archive.read(at, at + size);
  }
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, entry.crc, true);
  trailer.setUint32(4, entry.sizeBytes, true);
  yield new Uint8Array(trailer.buffer);
}
