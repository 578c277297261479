import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PACKAGE_DIR = fileURLToPath(new URL('..', import.meta.url));

export const APP_DIR = resolve(process.env.TYT_APP_DIR || resolve(PACKAGE_DIR, 'dist', 'app'));
