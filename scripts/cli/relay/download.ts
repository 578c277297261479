import { FeedError } from '../../../gtfs/errors.ts';
import { causeOf, errorCode } from '../output/refusal.ts';

export interface DownloadLimits {
  timeoutMs: number;
  /** Once unpacked. */
  maxBytes: number;
}

/** Its message is fit for a log: it holds neither the address, where the key is, nor anything the agency sent. */
export class UpstreamError extends Error {
  override name = 'UpstreamError';

  constructor(
    message: string,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

export async function download(url: string, headers: Record<string, string>, limits: DownloadLimits): Promise<Buffer> {
  const signal = AbortSignal.timeout(limits.timeoutMs);
  const response = await fetch(url, { headers, redirect: 'manual', signal });
  if (response.status !== 200 || !response.body) {
    await response.body?.cancel();
    throw new UpstreamError(describeStatus(response.status), retryAfterMs(response.headers));
  }
  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    sizeBytes += chunk.length;
    if (sizeBytes > limits.maxBytes) throw new UpstreamError(`it is larger than ${limits.maxBytes / 1e6} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function describeStatus(status: number): string {
  if (status >= 300 && status < 400) return `it redirects (HTTP ${status}), and the relay follows no redirect`;
  if (status === 401 || status === 403) return `it was refused (HTTP ${status}); check the key`;
  return status === 429 ? 'the agency asks for fewer requests (HTTP 429)' : `the answer was HTTP ${status}`;
}

function retryAfterMs(headers: Headers): number {
  const text = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0;
}

/** Other errors' own messages may quote the address, so only their codes are used. */
export function describeFailure(error: unknown): string {
  if (error instanceof UpstreamError || error instanceof FeedError) return error.message;
  if (error instanceof Error && error.name === 'TimeoutError') return 'it did not arrive in time';
  const code = errorCode(error) ?? errorCode(error instanceof Error ? error.cause : null);
  return code ? causeOf(Object.assign(new Error(code), { code })) : 'the request failed';
}
