import { mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { ensureApp, ensureBuilt, fingerprint } from '../../../scripts/bootstrap/build.js';
import { isInstalled } from '../../../scripts/bootstrap/install.js';
import { readFiles, scratchFolder, writeFiles } from '../../support/scratch.ts';

const building = (content: string) =>
  vi.fn(async (partial: string) => {
    await sleep(50);
    writeFileSync(partial, content);
  });

test('two starts at once build once, and a third finds it built', async () => {
  const target = join(scratchFolder(), 'dist', 'cli.js');
  const build = building('one');
  await Promise.all([ensureBuilt(target, 'v1', build), ensureBuilt(target, 'v1', build)]);
  await ensureBuilt(target, 'v1', build);
  expect(build).toHaveBeenCalledTimes(1);
  rmSync(target);
  await ensureBuilt(target, 'v1', build);
  expect(build).toHaveBeenCalledTimes(2);
});

test('a failed build leaves the last one, and is tried again', async () => {
  const target = join(scratchFolder(), 'cli.js');
  await ensureBuilt(target, 'v1', building('one'));
  await expect(ensureBuilt(target, 'v2', () => Promise.reject(new Error('typo')))).rejects.toThrow('typo');
  expect(readFileSync(target, 'utf8')).toBe('one');
  await ensureBuilt(target, 'v2', building('two'));
  expect(readFileSync(target, 'utf8')).toBe('two');
});

test('the lock of a start that was killed does not block the next', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, '.cli.js.lock'));
  utimesSync(join(folder, '.cli.js.lock'), new Date(0), new Date(0));
  await ensureBuilt(join(folder, 'cli.js'), 'v1', building('one'));
  expect(readFiles(folder)).toEqual({ 'cli.js': 'one', '.cli.js.stamp': 'v1' });
});

test('the app is not built over a folder of other things', async () => {
  const folder = scratchFolder({ 'mine/notes.txt': 'keep' });
  await expect(ensureApp(join(folder, 'mine'))).rejects.toThrow('something other than a build');
  expect(readFiles(folder)).toEqual({ 'mine/notes.txt': 'keep' });
});

test('a source that is added, changed or removed makes a build stale', () => {
  const root = scratchFolder({ 'src/a.ts': 'a' });
  const seen = [fingerprint(['src'], root)];
  writeFiles(root, { 'docs/a.md': 'a', 'src/tsconfig.tsbuildinfo': '' });
  expect(fingerprint(['src'], root)).toBe(seen[0]);
  const changes = [
    () => writeFiles(root, { 'src/deep/b.ts': 'b' }),
    () => writeFiles(root, { 'src/deep/b.ts': 'bb' }),
    () => rmSync(join(root, 'src/a.ts')),
  ];
  for (const change of changes) {
    change();
    seen.push(fingerprint(['src'], root));
  }
  expect(new Set(seen).size).toBe(4);
});

test('packages count as installed only when each is there at its locked version', () => {
  const lock = (version: string, more = {}) => JSON.stringify({ packages: { 'node_modules/a': { version }, ...more } });
  const root = scratchFolder({
    'package-lock.json': lock('2.0.0', { '': {}, 'node_modules/mac-only': { optional: true } }),
  });
  expect(isInstalled(root)).toBe(false);
  writeFiles(root, { 'node_modules/a/index.js': '', 'node_modules/.package-lock.json': lock('1.0.0') });
  expect(isInstalled(root)).toBe(false);
  writeFiles(root, { 'node_modules/.package-lock.json': lock('2.0.0') });
  expect(isInstalled(root)).toBe(true);
  rmSync(join(root, 'node_modules/a'), { recursive: true });
  expect(isInstalled(root)).toBe(false);
});

test("the lockfile names no registry, so that it installs from anyone's", () => {
  expect(readFileSync(new URL('../../../package-lock.json', import.meta.url), 'utf8')).not.toContain('"resolved"');
});
