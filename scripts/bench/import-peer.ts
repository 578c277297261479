import { existsSync } from 'node:fs';
import { mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNpm } from '../bootstrap/install.js';
import { orFail, ROOT } from '../bootstrap/project.js';
import { printNote } from '../cli/output/index.ts';
import { measureNode, type Cost } from './import-process.ts';

export const PEER_NAME = 'node-gtfs 4.18';
/** It compiles a native module, so it stays out of the project's own install. */
const PEER_FOLDER = join(ROOT, '.cache', 'peer');

/** For `import()`. Installs node-gtfs if it is missing. */
export async function peerModuleUrl(): Promise<string> {
  const modules = join(PEER_FOLDER, 'node_modules');
  // npm writes this list last.
  if (!existsSync(join(modules, '.package-lock.json'))) {
    printNote(`Installing ${PEER_NAME} in ${PEER_FOLDER}. This can take minutes.`);
    await mkdir(PEER_FOLDER, { recursive: true });
    await writeFile(join(PEER_FOLDER, 'package.json'), '{ "private": true }\n');
    const flags = ['--ignore-scripts=false', '--no-audit', '--no-fund'];
    await orFail(runNpm(['install', 'gtfs@4.18', ...flags], PEER_FOLDER), `${PEER_NAME} could not be installed.`);
  }
  return pathToFileURL(join(modules, 'gtfs', 'dist', 'index.js')).href;
}

async function databasePath(zipPath: string): Promise<string> {
  return join(PEER_FOLDER, `${basename(zipPath, '.zip')}-${(await stat(zipPath)).size}.sqlite`);
}

/** Imports a feed afresh with node-gtfs's default settings, and keeps the database. */
export async function importWithPeer(zipPath: string): Promise<Cost & { path: string }> {
  const [moduleUrl, path] = await Promise.all([peerModuleUrl(), databasePath(zipPath)]);
  const partial = `${path}.${process.pid}.partial`;
  const config = { agencies: [{ path: zipPath }], sqlitePath: partial, verbose: false };
  const script = `const gtfs = await import(${JSON.stringify(moduleUrl)});
    await gtfs.importGtfs(${JSON.stringify(config)});
    gtfs.closeDb();`;
  try {
    printNote(`Importing ${basename(zipPath)} with ${PEER_NAME}…`);
    const cost = await measureNode(['--input-type=module', '--eval', script]);
    await rename(partial, path);
    return { ...cost, path };
  } finally {
    await Promise.all(['', '-wal', '-shm'].map((suffix) => rm(partial + suffix, { force: true })));
  }
}

/** node-gtfs's database of a feed, imported now if it was not before. */
export async function peerDatabase(zipPath: string): Promise<string> {
  const path = await databasePath(zipPath);
  return existsSync(path) ? path : (await importWithPeer(zipPath)).path;
}
