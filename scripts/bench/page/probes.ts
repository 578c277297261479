import type { Browser, Page } from '@playwright/test';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds, by the clock and on the processor. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** What happens during `work`, and the mark that tells which process and thread are the page's. */
async function trace(
  browser: Browser,
  page: Page,
  work: () => Promise<void>,
): Promise<{ events: TraceEvent[]; mark: TraceEvent }> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', 'blink.user_timing'] });
  await page.evaluate("performance.mark('page-thread')");
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
  const mark = traceEvents.find(({ name }) => name === 'page-thread');
  if (!mark) throw new Error("The trace does not have the page's thread.");
  return { events: traceEvents, mark };
}

/** Chromium's own address bar is a renderer too, so a process's type does not tell. */
export async function processIdOf(browser: Browser, page: Page): Promise<number> {
  return (await trace(browser, page, async () => {})).mark.pid;
}

export interface LongestTask {
  wallMs: number;
  cpuMs: number;
}

/** The longest task on the page's own thread during `work`. A trace sees those under 50 ms too. */
export async function longestTask(browser: Browser, page: Page, work: () => Promise<void>): Promise<LongestTask> {
  const { events, mark } = await trace(browser, page, work);
  const tasks = events.filter(({ name, pid, tid }) => name === 'RunTask' && pid === mark.pid && tid === mark.tid);
  if (tasks.length === 0) throw new Error("The trace has none of the page's tasks.");
  const longestMs = (field: 'dur' | 'tdur'): number =>
    tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000;
  return { wallMs: longestMs('dur'), cpuMs: longestMs('tdur') };
}

/** The share of one core used during `work`: by the page with its workers and audio, and by all of the browser. */
export async function cpuPercent(
  browser: Browser,
  pageProcessId: number,
  work: () => Promise<void>,
): Promise<{ page: number; browser: number }> {
  const session = await browser.newBrowserCDPSession();
  const before = (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const startedAt = performance.now();
  await work();
  const after = (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const elapsedS = (performance.now() - startedAt) / 1000;
  const percent = (processes: typeof after): number =>
    processes.reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.find((old) => old.id === id)?.cpuTime ?? 0), 0) *
    (100 / elapsedS);
  const own = after.filter(({ id }) => id === pageProcessId);
  if (own.length === 0) throw new Error("The browser does not list the page's process.");
  return { page: percent(own), browser: percent(after) };
}

/** What the page still holds after collecting its garbage: script objects, buffers and DOM. */
export async function heapBytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize + embedderHeapUsedSize + backingStorageSize;
}
