import type { AppStatus, StatusRequest } from '../src/shared/update-messages.ts';
import { AppCache, type AppFile } from './app-cache.ts';
import { handleNotificationClicks } from './notification-clicks.ts';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: AppFile[] };

const app = new AppCache(self.registration.scope, self.__WB_MANIFEST);

self.addEventListener('install', (event) => event.waitUntil(app.fill()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !app.serves(request.url)) return;
  const stored = app.match(request.url).catch(() => undefined);
  event.respondWith(stored.then((response) => response ?? fetch(request)));
});

self.addEventListener('message', (event) => {
  const message = event.data as StatusRequest | { type: 'SKIP_WAITING' } | null;
  if (message?.type === 'SKIP_WAITING') event.waitUntil(self.skipWaiting());
  if (message?.type === 'STATUS') event.waitUntil(status(message).then((answer) => event.ports[0].postMessage(answer)));
});

handleNotificationClicks(self);

/** Mends the cache before answering, and clears earlier versions once no page can need them. */
async function status({ entryUrl }: StatusRequest): Promise<AppStatus> {
  const isPageCurrent = app.includes(entryUrl);
  try {
    await app.fill();
    const pages = await self.clients.matchAll({ type: 'window' });
    const { installing, waiting } = self.registration;
    if (isPageCurrent && pages.length === 1 && !installing && !waiting) await app.dropOtherVersions();
    return { isStored: true, isPageCurrent };
  } catch {
    return { isStored: false, isPageCurrent };
  }
}
