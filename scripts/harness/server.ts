import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI_FILE, ensureCli } from '../bootstrap/build.js';
import { APP_DIR, PACKAGE_DIR } from '../paths.ts';

export interface RunningServer {
  /** Ends in a slash. */
  url: string;
  /** All that it has printed. */
  log(): string;
  stop(): Promise<void>;
}

export interface CliOptions {
  appDir?: string;
  env?: Record<string, string>;
}

/** Waits until a command such as `serve` prints its address. It is ended with this process at the latest. */
export async function whenListening(child: ChildProcessWithoutNullStreams): Promise<RunningServer> {
  const kill = (): boolean => child.kill();
  process.once('exit', kill);
  const closed = once(child, 'close').finally(() => process.off('exit', kill));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      log += chunk;
      const address = /http:\/\/\S+\//.exec(String(chunk));
      if (address) resolve(address[0]);
    });
    closed.then(() => reject(new Error(`The server ended before it listened:\n${log}`)), reject);
  });
  return {
    url,
    log: () => log,
    async stop() {
      kill();
      await closed;
    },
  };
}

/** Runs the built command line, which `ensureCli` has to have brought up to date. */
export function spawnCli(args: string[], { appDir = APP_DIR, env }: CliOptions = {}): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [CLI_FILE, ...args], {
    cwd: PACKAGE_DIR,
    env: { ...process.env, TYT_APP_DIR: appDir, ...env },
  });
}

export async function startServer(args: string[], options?: CliOptions): Promise<RunningServer> {
  await ensureCli();
  return whenListening(spawnCli(args, options));
}
