import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Refusal } from '../cli/output/index.ts';

export interface Cost {
  seconds: number;
  cpuSeconds: number;
  peakMb: number;
}

const MARK = 'resource usage: ';
const REPORT_AT_EXIT = `import { writeSync } from 'node:fs';
process.on('exit', () => writeSync(2, '\\n${MARK}' + JSON.stringify(process.resourceUsage())));`;

/** Runs Node in a process of its own. The cost includes its start. */
export async function measureNode(args: string[]): Promise<Cost> {
  const startedMs = performance.now();
  const reporter = `--import=data:text/javascript,${encodeURIComponent(REPORT_AT_EXIT)}`;
  const child = spawn(process.execPath, [reporter, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
  const [output, [code]] = await Promise.all([text(child.stderr), once(child, 'close') as Promise<unknown[]>]);
  const seconds = (performance.now() - startedMs) / 1000;
  const [messages, report] = output.split(MARK);
  if (code !== 0) throw new Refusal(`An import failed: ${messages.trim().slice(-2000)}`);
  const usage = JSON.parse(report) as NodeJS.ResourceUsage;
  return { seconds, cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, peakMb: (usage.maxRSS * 1024) / 1e6 };
}
