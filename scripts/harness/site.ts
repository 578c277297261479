import { ensureApp } from '../bootstrap/build.js';
import { APP_DIR } from '../paths.ts';
import { type CliOptions, startServer } from './server.ts';

export interface SiteOptions extends CliOptions {
  /** As on the command line. The sample by default. */
  feed?: string;
  /** More flags for `serve`. */
  args?: string[];
}

export interface Site {
  /** Ends in a slash, and stays the same across restarts. */
  url: string;
  log(): string;
  stop(): Promise<void>;
  /** Serves again on the same port, whether stopped or not, with these options changed. */
  restart(change?: SiteOptions): Promise<void>;
  /** Serves a second real build of the app, whose page has `<html data-build="next">`. */
  publishNextBuild(): Promise<void>;
}

const NEXT_APP_DIR = `${APP_DIR}-next`;

export function ensureNextBuild(): Promise<void> {
  return ensureApp(NEXT_APP_DIR, 'next');
}

/** The real `serve`, in a process of its own on a free port. */
export async function startSite(initial: SiteOptions = {}): Promise<Site> {
  let options = initial;
  const serve = (port: string): ReturnType<typeof startServer> =>
    startServer(['serve', options.feed ?? 'sample', '--port', port, ...(options.args ?? [])], options);
  let server = await serve('0');
  const { url } = server;

  async function restart(change: SiteOptions = {}): Promise<void> {
    await server.stop();
    options = { ...options, ...change };
    server = await serve(new URL(url).port);
  }

  return {
    url,
    log: () => server.log(),
    stop: () => server.stop(),
    restart,
    async publishNextBuild() {
      await ensureNextBuild();
      await restart({ appDir: NEXT_APP_DIR });
    },
  };
}
