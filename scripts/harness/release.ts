import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_DIR } from '../paths.ts';

export const FIRST_RELEASE = 'b5bb78c';

const COMMAND = ['scripts/bootstrap/main.js', 'cli'];

/** An earlier release's files, from the Git history. */
export function releaseFolder(commit: string): string {
  const folder = join(PACKAGE_DIR, '.cache', `release-${commit}`);
  if (!existsSync(join(folder, 'package.json'))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', commit], { cwd: PACKAGE_DIR, maxBuffer: 1e8 });
    execFileSync('tar', ['-x'], { cwd: folder, input });
  }
  return folder;
}

/** Runs its command line, which first installs and builds whatever it lacks. */
export function spawnRelease(commit: string, args: string[]): ChildProcessWithoutNullStreams {
  const cwd = releaseFolder(commit);
  return spawn(process.execPath, [...COMMAND, ...args], { cwd, env: { ...process.env, INIT_CWD: cwd } });
}

export function releaseCliFile(commit: string): string {
  execFileSync(process.execPath, [...COMMAND, '--version'], { cwd: releaseFolder(commit) });
  return join(releaseFolder(commit), 'dist', 'cli.js');
}
