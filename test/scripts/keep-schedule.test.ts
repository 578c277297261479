import { execFileSync } from 'node:child_process';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';

test.each([
  [29, 1],
  [31, 2],
])('after %i quiet days, two runs leave %i commits on the remote', (days, commits) => {
  const folder = scratchFolder();
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull };
  const run = (line: string, cwd = join(folder, 'work')) =>
    execFileSync('sh', ['-ec', line], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const then = new Date(Date.now() - days * 86_400_000).toISOString();
  run('git init --bare remote; git clone remote work', folder);
  run(`GIT_COMMITTER_DATE=${then} git -c user.name=a -c user.email=a@b.example commit --allow-empty -m First`);
  run('git push origin HEAD');

  const script = `sh "${resolve('.github/keep-schedule.sh')}"`;
  run(`${script}; ${script}`);
  expect(Number(run('git rev-list --count HEAD', join(folder, 'remote')))).toBe(commits);
});
