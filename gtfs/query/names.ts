import type { Route } from '../types.ts';
import { wordsOf } from './search/words.ts';

/** A platform's name that is longer than its station's by more than this is a description, not a name. */
const MAX_PLATFORM_EXTRA = 20;

export function tidy(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
}

/** Numbers by value. A collator would do the same, but takes milliseconds to start. */
function sortKey(name: string): string {
  return name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(8, '0'));
}

export function byName(a: { name: string }, b: { name: string }): number {
  const [keyA, keyB] = [sortKey(a.name), sortKey(b.name)];
  return keyA < keyB ? -1 : Number(keyA > keyB);
}

/** At a hub, the few trains and ferries would be lost among the buses. */
export function busesLastByName(a: Route, b: Route): number {
  return Number(a.mode === 'bus') - Number(b.mode === 'bus') || byName(a, b);
}

/** In a list of stops, "Platform 2" says too little, and "Rosslyn, Blue/Orange/Silver Track 2 Platform" too much. */
export function platformName(own: string, station: string): string {
  const stationWords = wordsOf(station);
  const namesThePlace =
    wordsOf(own).some((word) => /\D/.test(word) && stationWords.includes(word)) || own.includes(station);
  if (!namesThePlace) return own ? `${station}, ${own}` : station;
  return own.length > station.length + MAX_PLATFORM_EXTRA ? station : own;
}

/** A train's number, or a mission code such as ZEBU or QYAN42. */
const CODE = /^(\d{3,}|[A-Z]{4}\d{0,2})$/;
const FROM_TO = /^\s*(?:[-–—=]+>?|>|→|to\b)\s*/i;

/** What a sign says of where the vehicle is going, given the names of its first and last stops. */
export function destinationSign(sign: string, first: string, last: string): string {
  if (!sign) return last;
  if (CODE.test(sign) && !wordsOf(last).includes(sign.toLowerCase())) return `${last} (${sign})`;
  // After "To", a sign that names both ends would point the wrong way.
  const rest = first !== last && sign.startsWith(first) ? sign.slice(first.length) : '';
  const destination = FROM_TO.test(rest) ? rest.replace(FROM_TO, '') : '';
  return destination.includes(last) || sign === `${first} - ${last}` ? destination || last : sign;
}
