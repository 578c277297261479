import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../../gtfs/migrations.ts';
import type { Instant } from '../../../gtfs/types.ts';
import { causeOf, errorCode, Refusal } from '../output/refusal.ts';

const LEDGER_MIGRATIONS: Migrations = [
  ({ paidUntil }: { paidUntil: Record<string, Instant> }) => ({
    accounts: Object.fromEntries(
      Object.entries(paidUntil).map(([name, day]) => [name, { paidUntil: { day, hour: 0 }, askedAts: [] }]),
    ),
  }),
];
const LEDGER_VERSION = latestVersion(LEDGER_MIGRATIONS);
/** Stands for every account that the file does not name. */
const ANY_ACCOUNT = '*';

export interface Account {
  /** The time up to which its requests have used each budget. */
  paidUntil: { day: Instant; hour: Instant };
  /** When the agency was asked lately, oldest first. */
  askedAts: Instant[];
}

/** An account for each address. */
export interface Ledger {
  read(name: string): Account;
  record(name: string, account: Account): void;
}

type Accounts = Record<string, Account>;

const UNUSED: Account = { paidUntil: { day: 0, hour: 0 }, askedAts: [] };

export function memoryLedger(): Ledger {
  const accounts = new Map<string, Account>();
  return {
    read: (name) => accounts.get(name) ?? UNUSED,
    record: (name, account) => void accounts.set(name, account),
  };
}

/**
 * A ledger that outlives the process. It is read again before each use, so relays that share a key can share the file.
 * If the file is damaged or cannot be written, that is logged, and all accounts start as `worstCase`.
 */
export function fileLedger(file: string, worstCase: Account, log: (message: string) => void): Ledger {
  let accounts: Accounts = {};
  let isWritable = true;
  const slowly = 'Live data starts at its slow, steady rate, so that the budget still holds.';

  const save = (): void => {
    try {
      refuseNewer(file);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(`${file}.${process.pid}`, `${JSON.stringify({ version: LEDGER_VERSION, accounts })}\n`);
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
    read(name) {
      if (isWritable) accounts = { ...accounts, ...attempt(() => readAccounts(file)) };
      const [{ paidUntil, askedAts }, any] = [accounts[name] ?? UNUSED, accounts[ANY_ACCOUNT] ?? UNUSED];
      return { paidUntil: combine(Math.max, paidUntil, any.paidUntil), askedAts };
    },
    record(name, account) {
      accounts[name] = account;
      const any = accounts[ANY_ACCOUNT];
      if (any) accounts[ANY_ACCOUNT] = { ...any, paidUntil: combine(Math.min, any.paidUntil, account.paidUntil) };
      save();
    },
  };
}

function combine(choose: typeof Math.max, a: Account['paidUntil'], b: Account['paidUntil']): Account['paidUntil'] {
  return { day: choose(a.day, b.day), hour: choose(a.hour, b.hour) };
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
  try {
    const { accounts } = upgrade<{ accounts: Accounts }>(LEDGER_MIGRATIONS, stored?.version, stored);
    const times = Object.values(accounts).flatMap(({ paidUntil, askedAts }) => [
      paidUntil.day,
      paidUntil.hour,
      ...askedAts,
    ]);
    if (times.every(Number.isFinite)) return accounts;
  } catch (error) {
    if (error instanceof NewerFormatError) throw error;
  }
  throw new Error('it is not a record of the budget');
}
