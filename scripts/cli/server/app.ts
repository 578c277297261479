import { Hono } from 'hono';
import { PAGE_FILE, type SiteFiles } from '../site/files.ts';
import { plainAnswer, sendFile } from './send.ts';

export const LIVE_FOLDER = 'live/';

/**
 * Serves exactly the listed files: an address is looked up, and never becomes a path on disk.
 * The relay sets its own headers, as the page's would outweigh its answers.
 */
export function siteApp(files: () => SiteFiles, relay: Hono | null): Hono {
  const app = new Hono();
  if (relay) app.route(`/${LIVE_FOLDER}`, relay);
  app.get('*', ({ req }) => {
    const path = req.path.slice(1) || PAGE_FILE;
    const file = files().get(path);
    return file ? sendFile(req, path, file) : plainAnswer(404, 'Not found');
  });
  return app.all('*', () => plainAnswer(405, 'Method not allowed', { Allow: 'GET, HEAD' }));
}
