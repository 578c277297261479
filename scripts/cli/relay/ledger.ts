import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../../gtfs/migrations.ts';
import type { Instant } from '../../../gtfs/types.ts';
import { causeOf, errorCode, Refusal } from '../output/refusal.ts';

const LEDGER_MIGRATIONS: Migrations = [];
const LEDGER_VERSION = latestVersion(LEDGER_MIGRATIONS);
/** Stands for every account that the file does not name. */
const ANY_ACCOUNT = '*';

/** For each address, the time up to which its requests have used the budget. */
export interface Ledger {
  paidUntil(account: string): Instant;
  record(account: string, paidUntil: Instant): void;
}

type Accounts = Record<string, Instant>;

export function memoryLedger(): Ledger {
  const accounts = new Map<string, Instant>();
  return {
    paidUntil: (account) => accounts.get(account) ?? 0,
    record: (account, paidUntil) => void accounts.set(account, paidUntil),
  };
}

/**
 * A ledger that outlives the process. It is read again before each use, so relays that share a key can share the file.
 * If the file is damaged or cannot be written, that is logged, and all accounts start as paid until `worstCase`.
 */
export function fileLedger(file: string, worstCase: Instant, log: (message: string) => void): Ledger {
  let accounts: Accounts = {};
  let isWritable = true;
  const slowly = 'Live data starts at its slow, steady rate, so that the daily budget still holds.';

  const save = (): void => {
    try {
      refuseNewer(file);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(`${file}.${process.pid}`, `${JSON.stringify({ version: LEDGER_VERSION, paidUntil: accounts })}\n`);
      renameSync(`${file}.${process.pid}`, file);
      isWritable = true;
    } catch (error) {
      if (isWritable) log(`Cannot write ${file}: ${causeOf(error)}. Choose another file with --live-state. ${slowly}`);
      isWritable = false;
    }
  };

  try {
    accounts = readAccounts(file);
  } catch (error) {
    if (error instanceof NewerFormatError) {
      throw new Refusal(`${file} is from a newer release. Upgrade, or choose another file with --live-state.`);
    }
    const isKept = attempt(() => copyFileSync(file, `${file}.damaged`)) !== null;
    log(`Cannot read ${file}: ${causeOf(error)}.${isKept ? ` It is kept as ${file}.damaged.` : ''} ${slowly}`);
    accounts = { [ANY_ACCOUNT]: worstCase };
  }
  save();
  if (!isWritable) accounts[ANY_ACCOUNT] = worstCase;

  return {
    paidUntil(account) {
      if (isWritable) accounts = { ...accounts, ...attempt(() => readAccounts(file)) };
      return Math.max(accounts[account] ?? 0, accounts[ANY_ACCOUNT] ?? 0);
    },
    record(account, paidUntil) {
      accounts[account] = paidUntil;
      if (accounts[ANY_ACCOUNT] > paidUntil) accounts[ANY_ACCOUNT] = paidUntil;
      save();
    },
  };
}

function attempt<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch {
    return null;
  }
}

/** A relay of a later release may have taken over a shared file since this one started. */
function refuseNewer(file: string): void {
  try {
    readAccounts(file);
  } catch (error) {
    if (error instanceof NewerFormatError) throw new Error('it is from a newer release', { cause: error });
  }
}

function readAccounts(file: string): Accounts {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return {};
    throw error;
  }
  const stored = attempt(() => JSON.parse(text) as { version?: unknown });
  const { paidUntil } = stored?.version
    ? upgrade<{ paidUntil?: unknown }>(LEDGER_MIGRATIONS, stored.version, stored)
    : {};
  const isSound =
    typeof paidUntil === 'object' && paidUntil !== null && Object.values(paidUntil).every(Number.isFinite);
  if (!isSound) throw new Error('it is not a record of the daily budget');
  return paidUntil as Accounts;
}
