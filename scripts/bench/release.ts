import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_DIR } from '../paths.ts';

/** The first release, as a peer. Reading it needs the Git history. */
export const RELEASE = 'b5bb78c';

/** Its sources, inside the repository so that they find the same packages. */
export function releaseFolder(): string {
  const folder = join(PACKAGE_DIR, '.cache', RELEASE);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASE], { cwd: PACKAGE_DIR, maxBuffer: 1e8 });
  execFileSync('tar', ['-x', '-C', partial], { input });
  renameSync(partial, folder);
  return folder;
}

/** Builds its command line or its app with its own scripts, and gives the folder that holds them. */
export function releaseBuilt(step: 'ensureCli' | 'ensureApp'): string {
  const script = `await (await import('./scripts/bootstrap/build.js')).${step}()`;
  execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: releaseFolder(), stdio: 'inherit' });
  return join(releaseFolder(), 'dist');
}
