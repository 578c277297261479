import { join, resolve } from 'node:path';

/** The folder of real data, which is other people's and so is not in the repository. */
const folder = process.env.TYT_SHARED;

export const hasShared = Boolean(folder);

export function sharedPath(...parts: string[]) {
  return join(resolve(folder ?? 'TYT_SHARED is not set'), ...parts);
}
