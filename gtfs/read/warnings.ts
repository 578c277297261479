/** One kind of fault in one file, however often it occurs. */
export interface FeedWarning {
  file: string;
  /** What is wrong, and what was done about it. */
  message: string;
  count: number;
  /** The earliest few. `value` is the feed's own text, or empty. */
  examples: { line: number; value: string }[];
}

const MAX_EXAMPLES = 3;
const MAX_VALUE_LENGTH = 80;

export class Warnings {
  private readonly byFile = new Map<string, Map<string, FeedWarning>>();

  add(file: string, line: number, message: string, value = ''): void {
    let byMessage = this.byFile.get(file);
    if (!byMessage) {
      byMessage = new Map();
      this.byFile.set(file, byMessage);
    }
    let warning = byMessage.get(message);
    if (!warning) byMessage.set(message, (warning = { file, message, count: 0, examples: [] }));
    warning.count++;
    const { examples } = warning;
    if (examples.length === MAX_EXAMPLES && line >= examples[MAX_EXAMPLES - 1].line) return;
    examples.push({ line, value: printable(value) });
    examples.sort((a, b) => a.line - b.line).splice(MAX_EXAMPLES);
  }

  all(): FeedWarning[] {
    return [...this.byFile.values()].flatMap((byMessage) => [...byMessage.values()]);
  }

  /** The commonest faults in these files, as sentences to end a refusal with. */
  causesIn(...files: string[]): string {
    const causes = this.all().filter((warning) => files.includes(warning.file));
    causes.sort((a, b) => b.count - a.count).splice(2);
    return causes.map((warning) => ` ${describeWarning(warning)}`).join('');
  }
}

/** Short, and safe to print in a terminal. */
export function printable(text: string): string {
  const short = text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
  return short.replace(/\p{Cc}/gu, ' ');
}

/** `stops.txt line 4: stop_lat is not a latitude, so the row is left out ("n/a").` */
export function describeWarning({ file, message, count, examples }: FeedWarning): string {
  const [first, ...others] = examples;
  const quoted = (value: string): string => (value ? ` ("${value}")` : '');
  const sentence = `${file} line ${first.line}: ${message}${quoted(first.value)}.`;
  if (count === 1) return sentence;
  const more = others.map(({ line, value }) => `line ${line}${quoted(value)}`).join(', ');
  return `${sentence} ${count.toLocaleString('en')} in all: also ${more}${count > examples.length ? ' and more' : ''}.`;
}
