import { lookup } from 'node:dns/promises';
import { FeedError } from '../../../gtfs/errors.ts';
import { causeOf, errorCode } from '../output/refusal.ts';
import { type FeedRequest, followRedirect } from './redirect.ts';

const MAX_REDIRECTS = 3;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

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

/** `mayAskAgain` is asked before each further request to the agency's own host, which counts it against the quota. */
export async function download(
  first: FeedRequest,
  limits: DownloadLimits,
  mayAskAgain: () => boolean,
  onReceived: (sizeBytes: number) => void = () => {},
): Promise<Buffer> {
  const signal = AbortSignal.timeout(limits.timeoutMs);
  for (let request = first, redirectCount = 0; ; redirectCount++) {
    const response = await fetch(request.url, { headers: request.headers, redirect: 'manual', signal });
    if (!REDIRECT_STATUSES.includes(response.status)) return readBody(response, limits, onReceived);
    await response.body?.cancel();
    if (redirectCount === MAX_REDIRECTS) throw new UpstreamError(`it redirects more than ${MAX_REDIRECTS} times`);
    request = await requestAfter(first, request, response.headers.get('location'));
    if (request.url.hostname === first.url.hostname && !mayAskAgain()) {
      throw new UpstreamError('it redirects, and the budget has no request left to follow with');
    }
  }
}

async function requestAfter(first: FeedRequest, from: FeedRequest, location: string | null): Promise<FeedRequest> {
  if (!location || !URL.canParse(location, from.url.href)) throw new UpstreamError('it redirects to no valid address');
  const to = new URL(location, from.url);
  const [fromIps, toIps] = to.origin === from.url.origin ? [[], []] : await Promise.all([from.url, to].map(ipsOf));
  const next = followRedirect({ first, from, to, fromIps, toIps });
  if ('refusal' in next) throw new UpstreamError(next.refusal);
  return next;
}

async function ipsOf({ hostname }: URL): Promise<string[]> {
  const found = hostname ? await lookup(hostname.replace(/^\[|\]$/g, ''), { all: true }) : [];
  return found.map(({ address }) => address);
}

async function readBody(
  response: Response,
  limits: DownloadLimits,
  onReceived: (sizeBytes: number) => void,
): Promise<Buffer> {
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
    onReceived(sizeBytes);
  }
  return Buffer.concat(chunks);
}

function describeStatus(status: number): string {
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
