import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Extent } from './area.ts';
import { feedUrl, type LoadedFeed, loadFeed, SAMPLE } from './load.ts';

export interface FollowOptions {
  /** How often a file or folder is looked at, and how often a download is asked for again. */
  fileEveryMs: number;
  urlEveryMs: number;
  extent?: Extent;
  signal?: AbortSignal;
  onChange(feed: LoadedFeed): Promise<void>;
  onError(error: unknown): void;
}

/** Changes whenever the file, or any file in the folder, does. */
async function fingerprint(path: string): Promise<string> {
  try {
    const stats = await stat(path);
    const names = stats.isDirectory() ? await readdir(path, { recursive: true }) : [];
    const all = [stats, ...(await Promise.all(names.map((name) => stat(join(path, name)))))];
    return all.map(({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`).join();
  } catch {
    return 'unreadable';
  }
}

/** Says yes once for each change, when it has held still between two looks, so that a copy under way is left alone. */
async function settledChanges(path: string): Promise<() => Promise<boolean>> {
  let seen = await fingerprint(path);
  let tried = seen;
  return async () => {
    const before = seen;
    seen = await fingerprint(path);
    if (seen !== before || seen === tried) return false;
    tried = seen;
    return true;
  };
}

/** Loads a feed, then reports each later version that is usable and differs, until `signal` is aborted. */
export async function followFeed(feed: string, options: FollowOptions): Promise<void> {
  const isFile = feed !== SAMPLE && !feedUrl(feed);
  const isDue = isFile ? await settledChanges(feed) : async (): Promise<boolean> => true;
  const everyMs = isFile ? options.fileEveryMs : options.urlEveryMs;
  let current = await loadFeed(feed, undefined, options.extent);
  await options.onChange(current);

  async function reload(): Promise<void> {
    const next = await loadFeed(feed, current, options.extent);
    if (next === current) return;
    if (Buffer.compare(next.bytes, current.bytes) === 0) {
      next.timetable.close();
      current = { ...current, etag: next.etag };
      return;
    }
    await options.onChange(next);
    current.timetable.close();
    current = next;
  }

  async function keepFollowing(): Promise<void> {
    while (await sleep(everyMs, true, { signal: options.signal, ref: false }).catch(() => false)) {
      if (await isDue()) await reload().catch(options.onError);
    }
  }

  if (feed !== SAMPLE) void keepFollowing();
}
