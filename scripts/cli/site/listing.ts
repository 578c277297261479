import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../../gtfs/migrations.ts';
import { errorCode, Refusal } from '../output/refusal.ts';
import { HASHED_FOLDERS } from './headers.ts';

export const LISTING_FILE = '.time-your-trip.json';
const BUILD_MIGRATIONS: Migrations = [];
const LISTING_VERSION = latestVersion(BUILD_MIGRATIONS);

/** The files in a folder that `build` wrote, and so may replace or remove. */
export interface BuildListing {
  version: number;
  current: string[];
  /** Hashed files of the build before, which open pages may still ask for. */
  previous: string[];
  /** Of the files whose names have no hash, by which an edit is noticed. */
  digests?: Record<string, string>;
}

function isPathList(value: unknown): value is string[] {
  const isInside = (path: string): boolean => path.split('/').every((part) => /^(?!\.\.?$)[^\\:]+$/.test(part));
  return Array.isArray(value) && value.every((path) => typeof path === 'string' && isInside(path));
}

export async function readListing(folder: string): Promise<BuildListing> {
  const path = join(folder, LISTING_FILE);
  try {
    const stored = JSON.parse(await readFile(path, 'utf8')) as { version?: unknown } | null;
    const { current, previous, digests } = upgrade<Partial<BuildListing>>(BUILD_MIGRATIONS, stored?.version, stored);
    if (isPathList(current) && isPathList(previous)) return { version: LISTING_VERSION, current, previous, digests };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { version: LISTING_VERSION, current: [], previous: [] };
    if (![SyntaxError, RangeError, NewerFormatError].some((kind) => error instanceof kind)) throw error;
  }
  throw new Refusal(`${path} is damaged, or from a newer release. Build into an empty folder.`);
}

/** The app and the data each keep their own last version, however often the other changes. */
export function nextListing(last: BuildListing, current: string[]): BuildListing {
  const previous = HASHED_FOLDERS.flatMap((folder) => {
    const dropped = (paths: string[]): string[] =>
      paths.filter((path) => path.startsWith(`${folder}/`) && !current.includes(path));
    return dropped(dropped(last.current).length > 0 ? last.current : last.previous);
  });
  return { version: LISTING_VERSION, current, previous };
}
