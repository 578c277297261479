import { useLayoutEffect, useState } from 'preact/hooks';
import { city } from '../state/timetable/client.ts';

export type Query<Value> =
  | { status: 'loading'; value?: undefined }
  | { status: 'failed'; value?: undefined; retry(): void }
  | { status: 'ready'; value: Value };

/**
 * Asks the timetable, and again whenever `inputs` or the timetable change.
 * The last answer stays up meanwhile, so that a list does not blink as it refreshes.
 */
export function useQuery<Value>(ask: () => Promise<Value>, inputs: unknown[]): Query<Value> {
  const [query, setQuery] = useState<Query<Value>>({ status: 'loading' });
  const [attempt, setAttempt] = useState(0);
  // Before the paint, so that the worker is at work during it.
  useLayoutEffect(() => {
    let isCurrent = true;
    ask().then(
      (value) => isCurrent && setQuery({ status: 'ready', value }),
      () => isCurrent && setQuery({ status: 'failed', retry: () => setAttempt(attempt + 1) }),
    );
    return () => void (isCurrent = false);
  }, [...inputs, attempt, city.value]);
  return query;
}
