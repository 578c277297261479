import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { doOnce } from './lock.js';
import { note, orFail, ROOT, runTool, StepFailed } from './project.js';

const APP_DIR = resolve(process.env.TYT_APP_DIR || join(ROOT, 'dist', 'app'));
export const CLI_FILE = join(ROOT, 'dist', 'cli.js');

const COMMON_SOURCES = ['package.json', 'package-lock.json', 'tsconfig.base.json', 'gtfs', 'src'];
const CLI_SOURCES = [...COMMON_SOURCES, 'scripts/cli'];
const APP_SOURCES = [
  ...COMMON_SOURCES,
  ...['index.html', 'public', 'workers', 'vite.config.ts', 'scripts/vite', 'scripts/cli/site/headers.ts'],
];

/**
 * Changes when any of these files or folders does.
 * @param {string[]} sources
 * @param {string} [root]
 */
export function fingerprint(sources, root = ROOT) {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) add(join(path, name));
    else if (!path.endsWith('.tsbuildinfo')) hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  };
  sources.forEach(add);
  return hash.digest('hex');
}

/**
 * Builds beside the target and then moves the result in, so that a failed build leaves the last one.
 * @param {string} target A file or folder.
 * @param {string} version
 * @param {(partial: string) => Promise<void>} build
 */
export function ensureBuilt(target, version, build) {
  const [stamp, lock, partial] = ['stamp', 'lock', 'partial'].map((kind) =>
    join(dirname(target), `.${basename(target)}.${kind}`),
  );
  const isBuilt = () => existsSync(target) && existsSync(stamp) && readFileSync(stamp, 'utf8') === version;
  return doOnce(lock, isBuilt, async () => {
    mkdirSync(dirname(target), { recursive: true });
    rmSync(partial, { recursive: true, force: true });
    await build(partial);
    if (statSync(partial).isDirectory()) rmSync(target, { recursive: true, force: true });
    renameSync(partial, target);
    writeFileSync(stamp, version);
  });
}

/**
 * @param {string} [folder] It is replaced whole.
 * @param {string} [label] Makes a build that differs by one line, for trying an upgrade.
 */
export function ensureApp(folder = APP_DIR, label = '') {
  return ensureBuilt(folder, fingerprint(APP_SOURCES) + label, async (partial) => {
    const isOurs =
      !existsSync(folder) || readdirSync(folder).length === 0 || existsSync(join(folder, 'service-worker.js'));
    if (!isOurs) throw new StepFailed(`${folder} holds something other than a build of the app.`);
    note('Building the app…');
    const env = { ...process.env, NODE_ENV: 'production', TYT_BUILD_LABEL: label };
    await orFail(runTool('vite/bin/vite.js', ['build', '--outDir', partial], { env }), 'The app could not be built.');
  });
}

export function ensureCli() {
  return ensureBuilt(CLI_FILE, fingerprint(CLI_SOURCES), async (partial) => {
    const { build } = await import('rolldown');
    const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    await build({
      cwd: ROOT,
      input: 'scripts/cli/main.ts',
      platform: 'node',
      transform: { target: 'node20.19' },
      external: (id) => Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
      // V8 folds a top-level const into the loops that read a feed, and not a var.
      output: { file: partial, format: 'esm', codeSplitting: false, topLevelVar: false, comments: { jsdoc: false } },
      logLevel: 'silent',
    }).catch((error) => {
      throw new StepFailed(`${error.message}\nThe command line could not be built.`);
    });
  });
}
