import { expect, test } from 'vitest';
import { followRedirect } from '../../../../scripts/cli/relay/redirect.ts';

const PUBLIC = ['203.0.113.7'];
const headers = { authorization: 'Bearer t0ken+value' };
const first = { url: new URL('https://agency.invalid/feed?apikey=s3cret%2Fkey&type=tripupdates'), headers };

function follow(to: string, { from = first, fromIps = PUBLIC, toIps = PUBLIC } = {}) {
  const next = followRedirect({ first, from, to: new URL(to), fromIps, toIps });
  return 'refusal' in next ? next.refusal : [next.url.href, next.headers];
}

test('the same origin gets the keys', () => {
  expect(follow('https://agency.invalid/v2?apikey=s3cret%2Fkey')).toEqual([
    'https://agency.invalid/v2?apikey=s3cret%2Fkey',
    headers,
  ]);
});

test.each([
  ['https://cdn.invalid/tripupdates.pb?sig=a%20b~c', 'https://cdn.invalid/tripupdates.pb?sig=a%20b~c'],
  ['https://agency.invalid:8443/a?apikey=s3cret%2Fkey', 'https://agency.invalid:8443/a'],
  ['https://cdn.invalid/a?renamed=s3cret/key&sig=1', 'https://cdn.invalid/a?sig=1'],
  ['https://cdn.invalid/a?t=t0ken%2Bvalue', 'https://cdn.invalid/a'],
  ['https://me:password@cdn.invalid/a', 'https://cdn.invalid/a'],
])('another origin gets no key: %s', (to, asked) => {
  expect(follow(to)).toEqual([asked, {}]);
});

test.each([
  ['https://cdn.invalid/s3cret%2Fkey/a', 'with the key'],
  ['https://cdn.invalid/?next=%2Ffeed%3Fapikey%3Ds3cret%252Fkey', 'with the key'],
  ['https://cdn.invalid/t0ken+value', 'with the key'],
  ['http://agency.invalid/feed', 'from HTTPS to HTTP'],
  ['file:///feed.pb', 'not HTTP or HTTPS'],
])('%s is refused', (to, refusal) => {
  expect(follow(to)).toContain(refusal);
});

test('headers that were dropped stay dropped', () => {
  const from = { url: new URL('https://cdn.invalid/a'), headers: {} as typeof headers };
  expect(follow('https://cdn.invalid/b', { from })).toEqual(['https://cdn.invalid/b', {}]);
});

test.each([
  ...['127.0.0.1', '0.0.0.0', '10.1.2.3', '172.31.0.1', '192.168.1.1', '169.254.1.1', '100.64.0.1', '::', '::1'],
  ...['fd00::1', 'fe80::1', '::ffff:10.0.0.1', '::ffff:7f00:1', '::10.0.0.1', '64:ff9b::a00:1', '2002:a00:1::'],
])('a name that resolves to %s is reached only from a private address', (ip) => {
  const [to, toIps] = ['https://other.invalid/', [...PUBLIC, ip]];
  expect(follow(to, { toIps })).toContain('to a private one');
  expect(follow(to, { toIps, fromIps: toIps })).toContain('to a private one');
  expect(follow(to, { toIps, fromIps: ['10.0.0.2'] })).toEqual([to, {}]);
});

test.each(['172.32.0.1', '2001:db8::1', '::ffff:203.0.113.7', '64:ff9b::cb00:7107'])('%s is public', (ip) => {
  expect(follow('https://other.invalid/', { toIps: [ip] })).toEqual(['https://other.invalid/', {}]);
});
