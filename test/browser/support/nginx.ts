import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { findOnPath } from '../../../scripts/bootstrap/browser.js';
import { listenOnLoopback } from '../../../scripts/harness/loopback.ts';
import { PACKAGE_DIR } from '../../../scripts/paths.ts';

export const NGINX = process.platform === 'win32' ? undefined : findOnPath('nginx');

/** Runs the configuration that the manual gives, with only its folders and ports changed. It serves `folder`/www. */
export async function startNginx(folder: string, relayUrl: string) {
  const { url, close } = await listenOnLoopback(createServer());
  close();
  const documented = readFileSync(join(PACKAGE_DIR, 'docs', 'nginx.conf'), 'utf8')
    .replace('listen 80;', `listen ${new URL(url).host};`)
    .replace('root /srv/www;', 'root www;')
    .replace('/var/cache/nginx-relay', 'cache')
    .replace('http://127.0.0.1:8081/', relayUrl);
  const temporaryFolders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const types =
    'text/html html; text/css css; application/javascript js; application/json json; application/wasm wasm;';
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; error_log stderr crit; pid nginx.pid; ${process.getuid?.() === 0 ? 'user root;' : ''} events {}
    http { access_log off; ${temporaryFolders.join(' ')} types { ${types} image/svg+xml svg; } ${documented} }`,
  );
  const child = spawn(NGINX!, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const closed = once(child, 'close');
  const stop = async () => void (child.kill(), await closed);
  process.once('exit', () => child.kill());
  await expect(() => fetch(`${url}bus/`)).toPass({ timeout: 15_000 });
  return { url: `${url}bus/`, stop };
}
