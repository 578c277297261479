// Numbers and times as people and spreadsheets write them. Each returns NaN for what it cannot read for certain.

/** Full-width digits, typographic minus signs and every kind of space become ASCII. */
export function toAscii(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u2212\u2010-\u2014]/g, '-')
    .trim();
}

/** A lone comma or point is the decimal mark. Of both, the later is. */
export function parseDecimal(text: string): number {
  const compact = toAscii(text).replace(/[\s'°]/g, '');
  const negative = /^\((.+)\)$|^(.+)[-SW]$/.exec(compact);
  let digits = negative ? `-${negative[1] ?? negative[2]}` : compact.replace(/[NE]$/, '');
  if (/^[+-]?\d{1,3}(,\d{3})+\.\d*$|^[+-]?\d{1,3}(,\d{3}){2,}$/.test(digits)) digits = digits.replaceAll(',', '');
  if (/^[+-]?\d{1,3}(\.\d{3})+,\d*$|^[+-]?\d{1,3}(\.\d{3}){2,}$/.test(digits)) digits = digits.replaceAll('.', '');
  digits = digits.replace(',', '.');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(digits) ? Number(digits) : NaN;
}

/** "1,200" and "1.200" can only be 1200, being whole. "1.000" could be either 1 or 1000, unless commas separate. */
export function parseWhole(text: string, isCommaSeparated: boolean): number {
  const grouped = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(toAscii(text));
  if (grouped) {
    const [, head, mark, tail] = grouped;
    if (tail !== '000' || (isCommaSeparated && mark === ',')) return Number(head + tail);
    return isCommaSeparated ? Number(head) : NaN;
  }
  const value = parseDecimal(text);
  return Number.isInteger(value) && value >= 0 && value < 2 ** 32 ? Math.abs(value) : NaN;
}

const DAY_S = 86_400;
const CLOCK = /^(\d{1,3}) ?[:.h] ?(\d{1,2})(?: ?[:.m] ?(\d{1,2})(?:[.,]\d+)?s?)? ?(?:([ap])\.? ?m?\.?)?$/i;
/** How Python, .NET and spreadsheets write a time past 24:00: with days, or as a date at the start of their calendar. */
const DAYS_FIRST = /^(?:(\d{1,2})(?: days?,? |\.(?=\d+:\d+:))|1900-01-0(\d)[ T]|1899-12-31[ T])(.+)$/;

/** Seconds into the service day. */
export function parseTime(text: string): number {
  const time = toAscii(text);
  const withDays = DAYS_FIRST.exec(time);
  if (withDays) return Number(withDays[1] ?? withDays[2] ?? 0) * DAY_S + parseClock(withDays[3]);
  // A spreadsheet's share of a day. With fewer places it could as well be hours and minutes.
  if (/^\d[.,]\d{3,}$/.test(time)) return Math.round(parseDecimal(time) * DAY_S);
  return parseClock(time.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3'));
}

function parseClock(time: string): number {
  const match = CLOCK.exec(time);
  if (!match || /^\d+\.\d$/.test(time)) return NaN;
  const [hours, minutes, seconds] = [match[1], match[2], match[3] ?? 0].map(Number);
  const half = match[4]?.toLowerCase();
  if (minutes > 59 || seconds > 59 || (half && hours > 12)) return NaN;
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 3600 + minutes * 60 + seconds;
}
