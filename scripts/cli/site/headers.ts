/** Where a rider's own feed, a hosted map style or a separate relay may be. */
const ELSEWHERE = 'https: http://localhost:* http://127.0.0.1:*';

/** What a page's own meta tag can say, for a host that sets no headers. */
export const PAGE_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  `img-src 'self' blob: data: ${ELSEWHERE}`,
  "media-src 'self' blob:",
  "worker-src 'self' blob:",
  `connect-src 'self' blob: data: ${ELSEWHERE}`,
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

export const SECURITY_HEADERS: Record<string, string> = {
  'Content-Security-Policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Permissions-Policy': 'camera=(), microphone=(), geolocation=(self), screen-wake-lock=(self)',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** Every file in these has a hash of its content in its name. */
export const HASHED_FOLDERS = ['assets', 'data'];
export const CACHE_FOR_GOOD = 'public, max-age=31536000, immutable';
export const CACHE_NEVER = 'no-cache';

export function isHashed(path: string): boolean {
  return HASHED_FOLDERS.some((folder) => path.startsWith(`${folder}/`));
}

/** Whether the policy lets the page fetch from this address, which may be relative to the site. */
export function mayConnectTo(address: string): boolean {
  if (!URL.canParse(address, 'https://site.invalid/')) return false;
  const { protocol, hostname } = new URL(address, 'https://site.invalid/');
  return protocol === 'https:' || (protocol === 'http:' && ['localhost', '127.0.0.1'].includes(hostname));
}
