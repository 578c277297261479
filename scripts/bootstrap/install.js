import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { doOnce } from './lock.js';
import { note, orFail, ROOT, run } from './project.js';

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}

/**
 * npm lists what it has installed only once it has finished, so an install that was cut short counts as missing.
 * @param {string} [root]
 */
export function isInstalled(root = ROOT) {
  const installed = packagesIn(join(root, 'node_modules', '.package-lock.json'));
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || optional || (installed[path]?.version === version && existsSync(join(root, path))),
  );
}

/**
 * Runs npm without the flags, such as --silent, --global or --dry-run, that the calling npm hands down.
 * @param {string[]} args Plain words, as a shell may read them.
 * @param {string} cwd
 */
export function runNpm(args, cwd) {
  const handedDown = /^npm_config_(dry.run|global|json|local.prefix|location|loglevel|omit|production|silent)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !handedDown.test(name)));
  const npm = process.env.npm_execpath;
  return npm?.endsWith('npm-cli.js')
    ? run(process.execPath, [npm, ...args], { cwd, env })
    : run(`npm ${args.join(' ')}`, [], { cwd, env, shell: true });
}

/** Adds what the lockfile lists and node_modules lacks. Unlike `npm ci`, it keeps what is there. */
export function ensureInstalled() {
  return doOnce(join(ROOT, '.cache', 'install.lock'), isInstalled, () => {
    note('Installing packages…');
    const flags = ['--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];
    return orFail(runNpm(['install', ...flags], ROOT), 'The packages could not be installed.');
  });
}
