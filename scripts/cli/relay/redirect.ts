import { BlockList, isIP } from 'node:net';

/** Ranges that the public internet does not route. */
const PRIVATE_V4 = [
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12'],
  ...['192.0.0.0/24', '192.168.0.0/16', '198.18.0.0/15', '224.0.0.0/3'],
];
/** Global unicast, and the mapped and NAT64 forms of IPv4, which are as public as the address that they hold. */
const ROUTED_V6 = ['2000::/3', '::ffff:0:0/96', '64:ff9b::/96'];
/** Teredo and 6to4, whose far end can be anywhere. */
const TUNNELS_V6 = ['2001::/32', '2002::/16'];
/** A shorter value may well be in another address by chance. */
const MIN_KEY_LENGTH = 8;

function listOf(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const [first, bits] of ranges.map((range) => range.split('/'))) {
    list.addSubnet(first, Number(bits), isIP(first) === 4 ? 'ipv4' : 'ipv6');
    if (isIP(first) === 4) list.addSubnet(`64:ff9b::${first}`, 96 + Number(bits), 'ipv6');
  }
  return list;
}

const [privateRanges, routedV6] = [listOf([...PRIVATE_V4, ...TUNNELS_V6]), listOf(ROUTED_V6)];

function isPublic(ip: string): boolean {
  if (isIP(ip) === 4) return !privateRanges.check(ip, 'ipv4');
  return isIP(ip) === 6 && routedV6.check(ip, 'ipv6') && !privateRanges.check(ip, 'ipv6');
}

export interface FeedRequest {
  url: URL;
  headers: Record<string, string>;
}

export interface Redirect {
  /** As the operator gave it, with its keys. */
  first: FeedRequest;
  from: FeedRequest;
  to: URL;
  /** What the two hosts resolve to. Only a redirect to another origin needs them. */
  fromIps: readonly string[];
  toIps: readonly string[];
}

/** The request that follows a redirect, or why there is none, in words that name no address. */
export function followRedirect({ first, from, to, fromIps, toIps }: Redirect): FeedRequest | { refusal: string } {
  if (!/^https?:$/.test(to.protocol)) return { refusal: 'it redirects to an address that is not HTTP or HTTPS' };
  if (from.url.protocol === 'https:' && to.protocol === 'http:') return { refusal: 'it redirects from HTTPS to HTTP' };
  const url = Object.assign(new URL(to), { username: '', password: '', hash: '' });
  if (url.origin === from.url.origin) return { url, headers: from.headers };

  const isFromPrivate = fromIps.length > 0 && !fromIps.some(isPublic);
  const isToPublic = toIps.length > 0 && toIps.every(isPublic);
  if (!isFromPrivate && !isToPublic) return { refusal: 'it redirects from a public address to a private one' };
  if (url.origin === first.url.origin) return { url, headers: {} };

  // What is left stays byte for byte, as the new address may be signed.
  const given = givenValues(first);
  const isGiven = (pair: string): boolean => given.some(({ value }) => value === valuesIn(pair)[0]?.value);
  const pairs = url.search.slice(1).split('&');
  url.search = pairs.filter((pair) => !isGiven(pair)).join('&');
  const text = unescaped(url.href).toLowerCase();
  const holdsKey = given.some((one) => looksLikeKey(one) && text.includes(unescaped(one.value).toLowerCase()));
  return holdsKey ? { refusal: 'it redirects to another origin with the key in the address' } : { url, headers: {} };
}

interface Named {
  name: string;
  value: string;
}

/** A parameter with no value may itself be the key. */
function valuesIn(query: string): Named[] {
  return [...new URLSearchParams(query)].map(([name, value]) => ({ name, value: value || name }));
}

/** Any of these may be a key. So may the last word of a header, as in `Bearer KEY`. */
function givenValues({ url, headers }: FeedRequest): Named[] {
  const inHeaders = Object.entries(headers).flatMap(([name, text]) =>
    [text, text.replace(/^.* /, '')].map((value) => ({ name, value })),
  );
  return [...valuesIn(url.search), ...inHeaders];
}

function looksLikeKey({ name, value }: Named): boolean {
  return /key|token|secret|auth|pass/i.test(name) || (value.length >= MIN_KEY_LENGTH && /\d/.test(value));
}

/** An address within an address is escaped twice. A query reads a plus as a space, so they count as one. */
function unescaped(text: string): string {
  const once = text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return once === text ? text.replaceAll('+', ' ') : unescaped(once);
}
