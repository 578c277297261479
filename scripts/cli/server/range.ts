/** Both ends are included. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Null where the whole file is the answer: no header, several ranges, or one that is malformed (RFC 9110, 14.2). */
export function parseRange(header: string | undefined, sizeBytes: number): ByteRange | 'unsatisfiable' | null {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first && !last) return null;
  if (first && last && Number(last) < Number(first)) return null;
  const start = first ? Number(first) : Math.max(sizeBytes - Number(last), 0);
  const end = first && last ? Math.min(Number(last), sizeBytes - 1) : sizeBytes - 1;
  return start <= end ? { start, end } : 'unsatisfiable';
}
