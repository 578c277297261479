const SEPARATORS = [',', ';', '\t', '|'];
const SEARCHED_BYTES = 65_536;

export interface HeaderPlace {
  at: number;
  line: number;
  separator: string;
}

/** "Stop ID", "stopId" and "stop_id" are one name. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/**
 * The first line, and the separator, that give the most known column names: a title may stand above the header.
 * With no known name it is the first line with anything on it. Null for a blank file.
 */
export function findHeader(bytes: Uint8Array, columns: readonly string[]): HeaderPlace | null {
  const known = new Set(columns.map(columnKey));
  // One character a byte, so that places in the text are places in the bytes.
  const text = new TextDecoder().decode(bytes.subarray(0, SEARCHED_BYTES).map((byte) => (byte < 0x80 ? byte : 0x3f)));
  let best: HeaderPlace | null = null;
  let [bestCount, line, linesWithText] = [-1, 0, 0];
  for (const match of text.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    line++;
    if (columnKey(match[1]) === '') continue;
    for (const separator of SEPARATORS) {
      const count = match[1].split(separator).filter((name) => known.has(columnKey(name))).length;
      if (count > bestCount) [best, bestCount] = [{ at: match.index, line, separator }, count];
    }
    if (++linesWithText === 50) break;
  }
  return best ?? (bytes.length > SEARCHED_BYTES ? { at: 0, line: 1, separator: ',' } : null);
}
