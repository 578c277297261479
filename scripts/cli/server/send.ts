import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import type { HonoRequest } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { type FileOnDisk, sha256, type SiteFile, sizeOf } from '../site/files.ts';
import { CACHE_FOR_GOOD, CACHE_NEVER, isHashed, SECURITY_HEADERS } from '../site/headers.ts';
import { chooseEncoding, compress, isWorthCompressing } from './compress.ts';
import { type ByteRange, parseRange } from './range.ts';

const etags = new WeakMap<SiteFile, string>();

function etagOf(file: SiteFile): string {
  const etag = etags.get(file) ?? `"${(file instanceof Uint8Array ? sha256(file) : file.sha256).slice(0, 16)}"`;
  etags.set(file, etag);
  return etag;
}

export function plainAnswer(status: number, text: string, headers: Record<string, string> = {}): Response {
  return new Response(`${text}\n`, {
    status,
    headers: { ...SECURITY_HEADERS, 'Content-Type': 'text/plain', 'Cache-Control': 'no-store', ...headers },
  });
}

/** Null if the file has gone or changed, since its address stands for the old content. */
async function streamOf(file: FileOnDisk, range: ByteRange | null): Promise<ReadableStream | null> {
  const handle = await open(file.path).catch(() => null);
  const stats = await handle?.stat();
  if (handle && stats?.size === file.sizeBytes && stats.mtimeMs === file.modifiedAt) {
    return Readable.toWeb(handle.createReadStream(range ?? {})) as ReadableStream;
  }
  await handle?.close();
  return null;
}

/** Answers a GET or HEAD with a file of the site: whole, compressed, in part, or not at all if the asker has it. */
export async function sendFile(request: HonoRequest, path: string, file: SiteFile): Promise<Response> {
  const type = getMimeType(path) ?? 'application/octet-stream';
  const sizeBytes = sizeOf(file);
  const etag = etagOf(file);
  const isCompressible = file instanceof Uint8Array && isWorthCompressing(type, sizeBytes);
  const isSameVersion = (request.header('if-range') ?? etag) === etag;
  const range = isSameVersion ? parseRange(request.header('range'), sizeBytes) : null;
  const encoding = isCompressible && !range ? chooseEncoding(request.header('accept-encoding')) : null;
  const headers: Record<string, string> = {
    'Cache-Control': isHashed(path) ? CACHE_FOR_GOOD : CACHE_NEVER,
    ETag: encoding ? `W/${etag}` : etag,
    ...(isCompressible && { Vary: 'Accept-Encoding' }),
  };
  if (request.header('if-none-match')?.includes(etag)) return new Response(null, { status: 304, headers });
  if (range === 'unsatisfiable') return plainAnswer(416, 'No such range', { 'Content-Range': `bytes */${sizeBytes}` });

  Object.assign(headers, SECURITY_HEADERS, { 'Content-Type': type, 'Accept-Ranges': 'bytes' });
  headers['Content-Length'] = String(range ? range.end - range.start + 1 : sizeBytes);
  if (range) headers['Content-Range'] = `bytes ${range.start}-${range.end}/${sizeBytes}`;
  const status = range ? 206 : 200;

  if (file instanceof Uint8Array) {
    let body = range ? file.subarray(range.start, range.end + 1) : file;
    if (encoding) {
      body = await compress(file, encoding);
      Object.assign(headers, { 'Content-Encoding': encoding, 'Content-Length': String(body.length) });
    }
    return new Response(body as Uint8Array<ArrayBuffer>, { status, headers });
  }
  if (request.method === 'HEAD') return new Response(null, { status, headers });
  const stream = await streamOf(file, range);
  return stream ? new Response(stream, { status, headers }) : plainAnswer(410, 'This file has changed');
}
