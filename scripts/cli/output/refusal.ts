/** A fault in what the user gave or asked for. The command line prints its message, with no stack trace. */
export class Refusal extends Error {
  override name = 'Refusal';
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EADDRNOTAVAIL: 'this machine has no such address',
  EAI_AGAIN: 'the host name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut off',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
  ENETUNREACH: 'the network is unreachable',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of the path is not a folder',
  ENOTFOUND: 'the host name is not known',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ETIMEDOUT: 'the connection timed out',
  UND_ERR_CONNECT_TIMEOUT: 'the connection timed out',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection was cut off',
  UND_ERR_SOCKET: 'the connection was cut off',
};

export function errorCode(error: unknown): string | null {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : null;
}

/** Why a file or network call failed, in plain words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const known = CAUSES[errorCode(error) ?? ''];
  if (known) return known;
  return error instanceof TypeError && error.cause ? causeOf(error.cause) : error.message;
}

/** Runs a file or network call, and turns its failure into "Cannot read feed.zip: permission denied." */
export async function orRefuse<Result>(action: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`Cannot ${action}: ${causeOf(error).replace(/\.$/, '')}.`, { cause: error });
  }
}
