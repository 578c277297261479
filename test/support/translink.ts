import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CLI_FILE, ensureBuilt, ensureCli } from '../../scripts/bootstrap/build.js';
import { PACKAGE_DIR } from '../../scripts/paths.ts';
import { sharedPath } from './shared.ts';

/** The path of TransLink's compiled timetable. Tests share it, and it is compiled again when the compiler changes. */
export async function translinkTimetable() {
  await ensureCli();
  const [zip, path] = [sharedPath('vancouver', 'translink.zip'), join(PACKAGE_DIR, '.cache', 'translink.bin')];
  const version = [zip, CLI_FILE].map((file) => `${file} ${statSync(file).mtimeMs}`).join('\n');
  await ensureBuilt(path, version, async (partial: string) => {
    await promisify(execFile)(process.execPath, [CLI_FILE, 'compile', zip, '--out', partial]);
  });
  return path;
}
