import { copyFile, lstat, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SITE_MANIFEST_FILE } from '../../../gtfs/site.ts';
import { orRefuse, printWarning, Refusal } from '../output/index.ts';
import { PAGE_FILE, SERVICE_WORKER_FILE, type SiteFile, type SiteFiles } from './files.ts';
import { isHashed } from './headers.ts';
import { HEADERS_FILE, HEADERS_MARK, hostRules } from './host-rules.ts';
import { type BuildListing, nextListing, readListing, RECORD_FILE } from './listing.ts';

const STAGING_FOLDER = '.time-your-trip-staging';
/** Each of these names other files, so they go in last, and the site is whole at every moment. */
const LAST_FILES = [PAGE_FILE, SERVICE_WORKER_FILE, SITE_MANIFEST_FILE];

/** Whether writing `file` at `path` would destroy something that no build wrote. */
async function isInTheWay(folder: string, path: string, file: SiteFile, owned: string[]): Promise<boolean> {
  const stats = await lstat(join(folder, path)).catch(() => null);
  if (!stats) return false;
  if (!stats.isFile()) return true;
  if (isHashed(path)) return false;
  const existing = await readFile(join(folder, path));
  if (path === HEADERS_FILE) return !existing.toString().startsWith(HEADERS_MARK);
  return !owned.includes(path) && !(file instanceof Uint8Array && existing.equals(file));
}

async function publish(folder: string, files: SiteFiles, last: BuildListing, next: BuildListing): Promise<void> {
  const staging = join(folder, STAGING_FOLDER);
  const paths = next.current.toSorted((a, b) => LAST_FILES.indexOf(a) - LAST_FILES.indexOf(b));
  const staged = (path: string): string => join(staging, encodeURIComponent(path));
  async function saveRecord(record: BuildListing): Promise<void> {
    await writeFile(staged(RECORD_FILE), `${JSON.stringify(record, null, 2)}\n`);
    await rename(staged(RECORD_FILE), join(folder, RECORD_FILE));
  }

  await mkdir(staging, { recursive: true });
  try {
    for (const [path, file] of files) {
      await (file instanceof Uint8Array ? writeFile(staged(path), file) : copyFile(file.path, staged(path)));
      await mkdir(dirname(join(folder, path)), { recursive: true });
    }
    // If this build is cut short, the next one still knows every file as its own.
    await saveRecord({ ...last, current: [...new Set([...last.current, ...next.current])] });
    for (const path of paths) await rename(staged(path), join(folder, path));
    const kept = [...next.current, ...next.previous, HEADERS_FILE];
    for (const path of [...last.current, ...last.previous]) {
      if (!kept.includes(path)) await rm(join(folder, path), { force: true });
    }
    await saveRecord(next);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

/** Writes a site into a folder that may be live, and may hold the user's own files. */
export function writeSite(folder: string, site: SiteFiles): Promise<void> {
  return orRefuse(`write the site to ${folder}`, async () => {
    const last = await readListing(folder);
    const rules = hostRules([...site.keys()]);
    const files: SiteFiles = new Map([...site, ...rules]);
    for (const [path, file] of files) {
      if (!(await isInTheWay(folder, path, file, last.current))) continue;
      if (!rules.has(path)) {
        throw new Refusal(`${join(folder, path)} is not from an earlier build. Move it, or choose another --out.`);
      }
      printWarning(`${join(folder, path)} is your own, so it is left as it is.`);
      files.delete(path);
    }
    await publish(folder, files, last, nextListing(last, [...files.keys()]));
  });
}
