import { createServer, request as forward } from 'node:http';
import { listenOnLoopback } from '../../harness/loopback.ts';

export interface Download {
  path: string;
  bodyBytes: number;
}

export interface Meter {
  url: string;
  /** What has been sent since this was last called. */
  take(): Download[];
  close(): void;
}

/**
 * A proxy that counts what a server sends, to workers as well as to the page.
 * It asks for gzip, which every host has, though `serve` itself would send the smaller Brotli.
 */
export async function meterFor(serverUrl: string): Promise<Meter> {
  const transfers: Download[] = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? '', serverUrl);
    const transfer = { path: url.pathname, bodyBytes: 0 };
    transfers.push(transfer);
    forward(url, { headers: { ...request.headers, 'accept-encoding': 'gzip' } }, (answer) => {
      response.writeHead(answer.statusCode ?? 502, answer.headers);
      answer.on('data', (chunk: Buffer) => (transfer.bodyBytes += chunk.length)).pipe(response);
    })
      .on('error', () => response.destroy())
      .end();
  });
  return { ...(await listenOnLoopback(server)), take: () => transfers.splice(0) };
}

export function totalBytes(transfers: Download[]): number {
  return transfers.reduce((sum, { bodyBytes }) => sum + bodyBytes, 0);
}
