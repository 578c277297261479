import { FeedError } from '../../../gtfs/errors.ts';
import { printNote } from './print.ts';
import { causeOf, errorCode, Refusal } from './refusal.ts';

export function reportFailure(error: unknown): void {
  const isExpected = error instanceof Refusal || error instanceof FeedError;
  const path = error instanceof Error && 'path' in error ? `${String(error.path)}: ` : '';
  printNote(`error: ${isExpected ? error.message : path + causeOf(error)}`);
  if (process.env.TYT_DEBUG) console.error(error);
  else if (!isExpected && !path) printNote('This was not expected. Set TYT_DEBUG=1 for details to report.');
  process.exitCode = 1;
}

/** A reader such as `head` may leave early, which is no fault, and must not stop a server. */
export function survivePipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    if (errorCode(error) === 'EPIPE' || process.exitCode) return;
    reportFailure(new Refusal(`Cannot write the results: ${causeOf(error)}.`));
  });
}
