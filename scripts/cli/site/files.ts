import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { Refusal } from '../output/index.ts';

/** A file too large to hold in memory. */
export interface FileOnDisk {
  path: string;
  sizeBytes: number;
  sha256: string;
  modifiedAt: number;
}

export type SiteFile = Uint8Array | FileOnDisk;

/** Keyed by address from the site's root, such as "assets/index-1a2b.js". */
export type SiteFiles = Map<string, SiteFile>;

export const PAGE_FILE = 'index.html';
export const SERVICE_WORKER_FILE = 'service-worker.js';

export function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function sizeOf(file: SiteFile): number {
  return file instanceof Uint8Array ? file.length : file.sizeBytes;
}

/** The built app, which is the same for every feed. */
export async function readApp(folder: string): Promise<Map<string, Uint8Array>> {
  if (!existsSync(join(folder, PAGE_FILE))) {
    throw new Refusal(`The app is not built: ${folder} has no ${PAGE_FILE}. In a checkout, run "npm run build".`);
  }
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  const files = new Map<string, Uint8Array>();
  for (const path of paths) files.set(relative(folder, path).replaceAll(sep, '/'), await readFile(path));
  return files;
}
