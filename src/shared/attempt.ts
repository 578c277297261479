/** Runs one channel of the alarm, so that its failure holds up no other. */
export function attempt<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    console.warn(error);
    return null;
  }
}

/** Waits for work that may fail or hang, such as storage, but not for long. */
export function settleWithin<Result>(limitMs: number, work: Promise<Result>): Promise<Result | null> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, limitMs, null);
    void work.then(resolve, () => resolve(null)).finally(() => clearTimeout(timer));
  });
}
