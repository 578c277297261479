import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The built app sits beside dist/cli.js, into which this is bundled. */
export const APP_DIR = resolve(process.env.TYT_APP_DIR || fileURLToPath(new URL('app', import.meta.url)));
