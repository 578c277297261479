import { proxy } from 'comlink';

/** Lets a worker report on a job until it ends. Reports have a port of their own, so one can arrive after the result. */
export async function withProgress<Share, Result>(
  onProgress: (share: Share) => void,
  job: (report: (share: Share) => void) => Promise<Result>,
): Promise<Result> {
  let isOver = false;
  try {
    return await job(proxy((share: Share) => (isOver ? undefined : onProgress(share))));
  } finally {
    isOver = true;
  }
}
