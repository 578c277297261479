export { examples, FEED_HELP } from './help.ts';
export { printJsonLines, printLine, printNote, printTable, printWarning } from './print.ts';
export { withProgress } from './progress.ts';
export { causeOf, orRefuse, Refusal } from './refusal.ts';
export { formatBytes, printable } from './text.ts';
