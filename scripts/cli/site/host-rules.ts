import { CACHE_FOR_GOOD, CACHE_NEVER, HASHED_FOLDERS, isHashed, SECURITY_HEADERS } from './headers.ts';

export const HEADERS_FILE = '_headers';
export const HEADERS_MARK = '# Written by time-your-trip. Remove this line, and later builds leave this file alone.';

function rule(pattern: string, headers: Record<string, string>): string {
  return [pattern, ...Object.entries(headers).map(([name, value]) => `  ${name}: ${value}`)].join('\n');
}

/**
 * Files that hosts read: `_headers` for Netlify and Cloudflare Pages, and `.nojekyll` so that GitHub Pages serves
 * every file. Those hosts join the values of rules that overlap, so no address gets two cache rules.
 */
export function hostRules(paths: string[]): Map<string, Uint8Array> {
  const rules = [
    HEADERS_MARK,
    rule('/*', SECURITY_HEADERS),
    ...HASHED_FOLDERS.map((folder) => rule(`/${folder}/*`, { 'Cache-Control': CACHE_FOR_GOOD })),
    ...['', ...paths.filter((path) => !isHashed(path))].map((path) =>
      rule(`/${path}`, { 'Cache-Control': CACHE_NEVER }),
    ),
  ];
  return new Map([
    [HEADERS_FILE, Buffer.from(`${rules.join('\n')}\n`)],
    ['.nojekyll', Buffer.alloc(0)],
  ]);
}
