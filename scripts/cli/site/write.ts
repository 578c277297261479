import { createHash } from 'node:crypto';
import { copyFile, lstat, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SITE_MANIFEST_FILE } from '../../../gtfs/site.ts';
import { orRefuse, printWarning, Refusal } from '../output/index.ts';
import { PAGE_FILE, SERVICE_WORKER_FILE, type SiteFile, type SiteFiles } from './files.ts';
import { isHashed } from './headers.ts';
import { HEADERS_FILE, HEADERS_MARK, hostRules } from './host-rules.ts';
import { type BuildListing, nextListing, readListing, LISTING_FILE } from './listing.ts';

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

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex').slice(0, 16);

function digestsOf(files: SiteFiles): Record<string, string> {
  const editable = [...files].flatMap(([path, file]) =>
    file instanceof Uint8Array && !isHashed(path) ? [{ path, file }] : [],
  );
  return Object.fromEntries(editable.map(({ path, file }) => [path, digestOf(file)]));
}

/** The site works only with this build's files, so one that was edited is replaced, and a copy is kept. */
async function keepEdits(folder: string, last: BuildListing, next: BuildListing): Promise<void> {
  for (const path of last.current.filter((one) => last.digests?.[one])) {
    const existing = await readFile(join(folder, path)).catch(() => null);
    const digest = existing && digestOf(existing);
    if (!existing || digest === last.digests?.[path] || digest === next.digests?.[path]) continue;
    if (path === HEADERS_FILE && !next.current.includes(path)) continue;
    const copy = join(folder, `${path}.edited-${digest?.slice(0, 6)}`);
    await writeFile(copy, existing);
    printWarning(`${join(folder, path)} was edited since the last build, and is replaced. Your copy is now ${copy}.`);
  }
}

async function publish(folder: string, files: SiteFiles, last: BuildListing, next: BuildListing): Promise<void> {
  const staging = join(folder, STAGING_FOLDER);
  const paths = next.current.toSorted((a, b) => LAST_FILES.indexOf(a) - LAST_FILES.indexOf(b));
  const staged = (path: string): string => join(staging, encodeURIComponent(path));
  async function saveListing(listing: BuildListing): Promise<void> {
    await writeFile(staged(LISTING_FILE), `${JSON.stringify(listing, null, 2)}\n`);
    await rename(staged(LISTING_FILE), join(folder, LISTING_FILE));
  }

  await mkdir(staging, { recursive: true });
  try {
    for (const [path, file] of files) {
      await (file instanceof Uint8Array ? writeFile(staged(path), file) : copyFile(file.path, staged(path)));
      await mkdir(dirname(join(folder, path)), { recursive: true });
    }
    // If this build is cut short, the next one still knows every file as its own.
    await saveListing({ ...last, current: [...new Set([...last.current, ...next.current])] });
    for (const path of paths) await rename(staged(path), join(folder, path));
    const kept = [...next.current, ...next.previous, HEADERS_FILE];
    for (const path of [...last.current, ...last.previous]) {
      if (!kept.includes(path)) await rm(join(folder, path), { force: true });
    }
    await saveListing(next);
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
    const next = { ...nextListing(last, [...files.keys()]), digests: digestsOf(files) };
    await keepEdits(folder, last, next);
    await publish(folder, files, last, next);
  });
}
