import { FeedError } from '../errors.ts';
import { LIMITS, overLimit } from './limits.ts';

export interface Archive {
  sizeBytes: number;
  /** Shorter than asked at the end of the file. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export interface ZipEntry {
  path: string;
  method: number;
  isEncrypted: boolean;
  crc: number;
  sizeBytes: number;
  packedBytes: number;
  headerAt: number;
}

// The layouts are those of PKWARE's APPNOTE.TXT, section 4.3.
const SIGNATURE = { entry: 0x02014b50, local: 0x04034b50, end: 0x06054b50, end64: 0x06064b50, locator64: 0x07064b50 };
const END_BYTES = 22;
const LOCATOR64_BYTES = 20;
const MAX_COMMENT_BYTES = 0xffff;
const SEE_ZIP64 = 0xffffffff;

export function damagedZip(detail: string): FeedError {
  return new FeedError(`The zip file is damaged: ${detail}. Download it again.`);
}

async function view(archive: Archive, start: number, length: number): Promise<DataView> {
  if (start + length > archive.sizeBytes) throw damagedZip('it is shorter than its list of files says');
  const bytes = await archive.read(start, start + length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function uint64(data: DataView, at: number): number {
  return Number(data.getBigUint64(at, true));
}

export async function readDirectory(archive: Archive): Promise<ZipEntry[]> {
  const { start, length, leadingBytes } = await findDirectory(archive);
  const data = await view(archive, start, length);
  const entries: ZipEntry[] = [];
  try {
    for (let at = 0; at < length;) {
      if (entries.length === LIMITS.filesInZip) throw overLimit('The zip file', LIMITS.filesInZip, 'files');
      at = readEntry(data, at, entries);
    }
  } catch (error) {
    throw error instanceof RangeError ? damagedZip('its list of files is cut short') : error;
  }
  return entries.map((entry) => ({ ...entry, headerAt: entry.headerAt + leadingBytes }));
}

/** Where an entry's packed bytes begin. */
export async function dataStart(archive: Archive, entry: ZipEntry): Promise<number> {
  const header = await view(archive, entry.headerAt, 30);
  const start = entry.headerAt + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (header.getUint32(0, true) !== SIGNATURE.local || start + entry.packedBytes > archive.sizeBytes) {
    throw damagedZip(`${entry.path} is not where its list of files says`);
  }
  return start;
}

async function findDirectory(archive: Archive): Promise<{ start: number; length: number; leadingBytes: number }> {
  const tailBytes = Math.min(archive.sizeBytes, LOCATOR64_BYTES + END_BYTES + MAX_COMMENT_BYTES);
  const tail = await view(archive, archive.sizeBytes - tailBytes, tailBytes);
  let at = tailBytes - END_BYTES;
  while (at >= 0 && tail.getUint32(at, true) !== SIGNATURE.end) at--;
  if (at < 0) throw notAZip(await archive.read(0, 512));

  const locatorAt = at - LOCATOR64_BYTES;
  if (locatorAt < 0 || tail.getUint32(locatorAt, true) !== SIGNATURE.locator64) {
    const [start, length] = [tail.getUint32(at + 16, true), tail.getUint32(at + 12, true)];
    // A download script may send a blank line before the zip, which moves everything in it.
    const leadingBytes = Math.max(0, archive.sizeBytes - tailBytes + at - length - start);
    return { start: start + leadingBytes, length, leadingBytes };
  }
  const end64 = await view(archive, uint64(tail, locatorAt + 8), 56);
  if (end64.getUint32(0, true) !== SIGNATURE.end64) throw damagedZip('its list of files cannot be found');
  return { start: uint64(end64, 48), length: uint64(end64, 40), leadingBytes: 0 };
}

function readEntry(data: DataView, at: number, entries: ZipEntry[]): number {
  if (data.getUint32(at, true) !== SIGNATURE.entry) throw damagedZip('its list of files cannot be read');
  const [nameBytes, extraBytes, commentBytes] = [28, 30, 32].map((offset) => data.getUint16(at + offset, true));
  const extraAt = at + 46 + nameBytes;
  const end = extraAt + extraBytes + commentBytes;
  if (end > data.byteLength) throw damagedZip('its list of files is cut short');

  // The extra field with id 1 holds, in this order, whichever of the three did not fit.
  let wideAt = extraAt;
  while (wideAt + 4 <= extraAt + extraBytes && data.getUint16(wideAt, true) !== 1) {
    wideAt += 4 + data.getUint16(wideAt + 2, true);
  }
  let wideCount = 0;
  const [sizeBytes, packedBytes, headerAt] = [24, 20, 42].map((offset) => {
    const value = data.getUint32(at + offset, true);
    return value === SEE_ZIP64 && wideAt < extraAt + extraBytes ? uint64(data, wideAt + 4 + 8 * wideCount++) : value;
  });
  entries.push({
    path: new TextDecoder().decode(new Uint8Array(data.buffer, data.byteOffset + at + 46, nameBytes)),
    isEncrypted: (data.getUint16(at + 8, true) & 1) === 1,
    method: data.getUint16(at + 10, true),
    crc: data.getUint32(at + 16, true),
    ...{ sizeBytes, packedBytes, headerAt },
  });
  return end;
}

function notAZip(firstBytes: Uint8Array): FeedError {
  const start = new TextDecoder().decode(firstBytes).trim();
  if (firstBytes.length === 0) return new FeedError('The file is empty. A GTFS zip file was expected.');
  if (start.startsWith('PK')) return damagedZip('its end is missing');
  if (start.startsWith('<')) {
    return new FeedError('This is a web page, not a zip file. Look on that page for the link to the GTFS zip.');
  }
  return new FeedError('This is not a zip file. A GTFS feed is a zip of tables such as stops.txt.');
}
