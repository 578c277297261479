import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode, Refusal } from '../output/refusal.ts';
import { HASHED_FOLDERS } from './headers.ts';

export const RECORD_FILE = '.time-your-trip.json';
const RECORD_VERSION = 1;

/** The files in a folder that `build` wrote, and so may replace or remove. */
export interface BuildRecord {
  version: typeof RECORD_VERSION;
  current: string[];
  /** Hashed files of the build before, which open pages may still ask for. */
  previous: string[];
}

function isPathList(value: unknown): value is string[] {
  const isInside = (path: string): boolean => path.split('/').every((part) => /^(?!\.\.?$)[^\\:]+$/.test(part));
  return Array.isArray(value) && value.every((path) => typeof path === 'string' && isInside(path));
}

export async function readRecord(folder: string): Promise<BuildRecord> {
  const path = join(folder, RECORD_FILE);
  try {
    const record = JSON.parse(await readFile(path, 'utf8')) as Partial<BuildRecord> | null;
    if (record?.version === RECORD_VERSION && isPathList(record.current) && isPathList(record.previous)) {
      return record as BuildRecord;
    }
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { version: RECORD_VERSION, current: [], previous: [] };
    if (!(error instanceof SyntaxError)) throw error;
  }
  throw new Refusal(`${path} is damaged, or from a newer release. Build into an empty folder.`);
}

/** The app and the data each keep their own last version, however often the other changes. */
export function nextRecord(last: BuildRecord, current: string[]): BuildRecord {
  const previous = HASHED_FOLDERS.flatMap((folder) => {
    const dropped = (paths: string[]): string[] =>
      paths.filter((path) => path.startsWith(`${folder}/`) && !current.includes(path));
    return dropped(dropped(last.current).length > 0 ? last.current : last.previous);
  });
  return { version: RECORD_VERSION, current, previous };
}
