import { printable, printableJson } from './text.ts';

export type Cell = string | number | null;

const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

function columnsOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '')].length + (text.match(DOUBLE_WIDTH)?.length ?? 0);
}

export function formatTable(header: string[], rows: Cell[][]): string {
  const lines = [header, ...rows].map((row) => header.map((_, column) => printable(String(row[column] ?? ''))));
  const widths = header.map((_, column) => lines.reduce((most, line) => Math.max(most, columnsOf(line[column])), 0));
  const pad = (cell: string, column: number): string => cell + ' '.repeat(widths[column] - columnsOf(cell));
  return lines.map((line) => `${line.map(pad).join('  ').trimEnd()}\n`).join('');
}

export function printTable(header: string[], rows: Cell[][]): void {
  process.stdout.write(formatTable(header, rows));
}

export function printJsonLines(objects: Iterable<unknown>): void {
  for (const object of objects) process.stdout.write(`${printableJson(object)}\n`);
}

/** One line of a result, on standard output. */
export function printLine(text = ''): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** One line that is not the result, on standard error. */
export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printWarning(text: string): void {
  printNote(`warning: ${text}`);
}
