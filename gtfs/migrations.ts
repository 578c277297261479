/** Turns one version of a stored format into the next. Each names the shape that it takes. */
export type Migration = (stored: never) => unknown;

/** A format's whole history: the first turns version 1 into 2, the second 2 into 3. */
export type Migrations = readonly Migration[];

/** What a later release stored. It is sound, so it must be left as it is. */
export class NewerFormatError extends Error {
  override name = 'NewerFormatError';
}

export function latestVersion(migrations: Migrations): number {
  return migrations.length + 1;
}

/** Brings what was stored up to date, in memory. Throws a `RangeError` if `version` is no version at all. */
export function upgrade<Latest>(migrations: Migrations, version: unknown, stored: unknown): Latest {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new RangeError('It has no version.');
  }
  if (version > latestVersion(migrations)) throw new NewerFormatError(`Version ${version} is from a newer release.`);
  return migrations.slice(version - 1).reduce((data, migrate) => migrate(data as never), stored) as Latest;
}
