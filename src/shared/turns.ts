/** Makes a queue in which each job starts once the one before has ended, well or badly. */
export function takeTurns(): <Result>(job: () => Promise<Result>) => Promise<Result> {
  let turn: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = turn.then(job);
    turn = result.catch(() => undefined);
    return result;
  };
}
