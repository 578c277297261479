import { printable } from './text.ts';

/** `share` runs from 0 to 1, and is null where the total is not known. */
export type ReportProgress = (share: number | null, detail?: string) => void;

/** Work that ends sooner than this shows no bar at all. */
const QUIET_MS = 200;

/** Shows a bar on a terminal while `work` runs, and nothing in a pipe. */
export async function withProgress<Result>(
  label: string,
  work: (report: ReportProgress) => Result | Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  const { Presets, SingleBar } = (await import('cli-progress')).default;
  const bar = new SingleBar(
    { format: '{label} {bar} {detail}', barsize: 24, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  const showAt = performance.now() + QUIET_MS;
  try {
    return await work((share, detail = '') => {
      if (performance.now() < showAt) return;
      const percent = share === null ? '' : `${Math.floor(share * 100)}% `;
      const payload = { label: printable(label), detail: percent + detail };
      if (bar.isActive) bar.update(share ?? 0, payload);
      else bar.start(1, share ?? 0, payload);
    });
  } finally {
    bar.stop();
  }
}
