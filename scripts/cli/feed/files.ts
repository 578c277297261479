import { createReadStream } from 'node:fs';
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { FeedError } from '../../../gtfs/errors.ts';
import { zipSource, type FeedFile, type FeedSource } from '../../../gtfs/read/source.ts';
import { readZip } from '../../../gtfs/read/zip.ts';

const CHUNK_BYTES = 256 * 1024;
const FOLDER_DEPTH = 2;

/** A zip or a folder, read piece by piece. */
export async function fileSource(path: string): Promise<FeedSource> {
  const stats = await stat(path).catch(refuse(path));
  if (stats.isDirectory()) return { files: () => listFolder(path, '', FOLDER_DEPTH).catch(refuse(path)) };
  // A pipe can be read only once, and from its start.
  if (!stats.isFile()) return bytesSource(await readFile(path).catch(refuse(path)));
  const read = (start: number, end: number): Promise<Uint8Array> => readRange(path, start, end).catch(refuse(path));
  return { files: () => readZip({ sizeBytes: stats.size, read }, gunzipInNode) };
}

/** A zip that is already in memory. */
export function bytesSource(bytes: Uint8Array): FeedSource {
  return zipSource(bytes, gunzipInNode);
}

/** Node's DecompressionStream runs far ahead of its reader, which costs memory. */
function gunzipInNode(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // A failure reaches whoever reads the stream.
  return pipeline(packed, createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
}

async function readRange(path: string, start: number, end: number): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(end - start), 0, end - start, start);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

async function listFolder(root: string, folder: string, depth: number): Promise<FeedFile[]> {
  const files: FeedFile[] = [];
  const folders: string[] = [];
  for (const name of await readdir(join(root, folder))) {
    if (name.startsWith('.') || name === '__MACOSX') continue;
    const path = folder + name;
    const stats = await stat(join(root, path)).catch(() => null);
    if (stats?.isDirectory()) folders.push(`${path}/`);
    else if (stats?.isFile()) files.push({ path, sizeBytes: stats.size, chunks: () => fileChunks(join(root, path)) });
  }
  if (depth === 0 || files.some((file) => /stop_times\./i.test(file.path))) return files;
  return files.concat(...(await Promise.all(folders.map((inner) => listFolder(root, inner, depth - 1)))));
}

async function* fileChunks(path: string): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    refuse(path)(error as NodeJS.ErrnoException);
  }
}

function refuse(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    const isMissing = error.code === 'ENOENT';
    throw new FeedError(isMissing ? `There is no file or folder at ${path}.` : `Cannot read ${path}: ${error.message}`);
  };
}
